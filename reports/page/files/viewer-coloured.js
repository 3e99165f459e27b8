// A mesh or a cloud with a colour at each point, and the layers over it. See `layers` in viewer.js.

const LEAST_DOT = 4; // pixels
const DOT_OVERLAP = 1.5; // a dot's width over the spacing, so that dots close up to a surface
const WIDEST_SPACING = 1 / 150; // of the model's size; dots that lie farther apart stay dots
const LIFT = 1 / 500; // of the model's size: how far under the mesh a dot still shows
const HIDDEN_FLAG = { most: 0.3, least: 0.06, inAll: 300 }; // opacities; many flags would veil what lies before them
const DIMMED = 0xc4c4c4; // under the lamps, a face that looks at the camera then has the legend's colour
const ROUND = "if (length(gl_PointCoord - 0.5) > 0.5) discard;";
const PICK_REACH = 4; // pixels
const SIGHTS = 48; // directions from which a place may be looked at

async function colouredOf(packed) {
  const { points, box, triangles, colours, values } = await unpacked(packed);
  const linear = Float32Array.from({ length: 256 }, (_, level) => new THREE.Color(level << 16).r);
  const geometry = new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(points, 3));
  if (colours.length) geometry.setAttribute("color", new THREE.BufferAttribute(Float32Array.from(colours, (level) => linear[level]), 3));
  if (triangles.length) geometry.setIndex(new THREE.BufferAttribute(triangles, 1));
  const style = packed.style ?? (triangles.length ? "mesh" : "dots");
  const { spacing = 0, units = [] } = packed;
  return { points, box, style, spacing, units, values: new Int32Array(values.buffer), object: LAYER_MAKERS[style](geometry) };
}

function dotsOf(geometry, looks = {}) {
  const paint = new THREE.PointsMaterial({ vertexColors: true, size: LEAST_DOT, sizeAttenuation: false, ...looks });
  paint.onBeforeCompile = (shader) => (shader.fragmentShader = shader.fragmentShader.replace("void main() {", `$& ${ROUND}`));
  return new THREE.Points(geometry, paint);
}

const LAYER_MAKERS = {
  mesh(geometry) {
    const behindLines = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    const skin = new THREE.MeshLambertMaterial({ color: DIMMED, vertexColors: true, flatShading: true, side: THREE.DoubleSide, ...behindLines });
    return new THREE.Mesh(geometry, skin);
  },
  lines: (geometry) => new THREE.LineSegments(geometry, new THREE.LineBasicMaterial({ color: EDGE_COLOUR, transparent: true, opacity: 0.55 })),
  dots: dotsOf,
  flags(geometry) {
    const { most, least, inAll } = HIDDEN_FLAG;
    const opacity = Math.max(least, Math.min(most, inAll / geometry.attributes.position.count));
    return dotsOf(geometry).add(dotsOf(geometry, { depthTest: false, transparent: true, opacity }));
  },
};

// Before each frame. Dots grow with the zoom, and move towards the camera, which a parallel view does not show.
// Lines and flags move as far as the dots, so that they stay in sight.
function adjustDots(layers, size, turn, pixelsInMm) {
  const dots = layers.find((layer) => layer.style === "dots");
  const apart = Math.min(dots?.spacing ?? 0, WIDEST_SPACING * size);
  if (dots) dots.object.material.size = Math.max(LEAST_DOT, DOT_OVERLAP * apart * pixelsInMm);
  for (const { object, style } of layers) {
    const lifts = { mesh: 0, dots: 1, lines: dots ? 2 : 0, flags: dots ? 2 : 1 }[style];
    object.position.set(0, 0, lifts * Math.max(apart, LIFT * size)).applyQuaternion(turn);
  }
}

// The `values` where the ray first meets a layer: between a triangle's corners, or at a dot. Flags give none.
function valuesAlong(ray, layers, pixelsInMm) {
  const measured = layers.filter((layer) => layer.values.length && layer.style !== "flags");
  const hits = measured.flatMap((layer) => {
    ray.params.Points.threshold = Math.max(PICK_REACH, layer.object.material.size / 2 || 0) / pixelsInMm;
    return ray.intersectObject(layer.object, false).slice(0, 1).map((hit) => ({ ...hit, layer }));
  });
  const [hit] = hits.sort((first, second) => first.distance - second.distance);
  if (!hit) return null;
  const { values, units, points } = hit.layer;
  const rows = hit.face ? [hit.face.a, hit.face.b, hit.face.c] : [hit.index];
  const weights = hit.face ? hit.barycoord.toArray() : [1];
  const between = (column) => rows.reduce((sum, row, corner) => sum + weights[corner] * values[row * units.length + column], 0);
  const nearest = rows[weights.indexOf(Math.max(...weights))];
  // A column without a unit holds kinds, between which nothing lies.
  const found = units.map((unit, column) => (unit ? unit * between(column) : values[nearest * units.length + column]));
  return { point: hit.face ? hit.point.toArray() : [...points.subarray(3 * hit.index, 3 * hit.index + 3)], values: found };
}

// The direction nearest to `wanted` from which the mesh does not hide the point; or `wanted`, if there is none.
function clearSight(mesh, point, normal, wanted, size) {
  const evenly = Array.from({ length: SIGHTS }, (_, number) =>
    new Vector3().setFromSphericalCoords(1, Math.acos(1 - (2 * number + 1) / SIGHTS), number * Math.PI * (3 - Math.sqrt(5))),
  );
  const ways = [wanted, ...evenly.sort((first, second) => second.dot(wanted) - first.dot(wanted)), normal];
  const ray = new THREE.Raycaster();
  ray.near = LIFT * size;
  const isClear = (way) => {
    ray.set(point, way);
    return !ray.intersectObject(mesh, false).length;
  };
  return ways.find((way) => way.dot(normal) > 0.15 && isClear(way)) ?? wanted;
}
