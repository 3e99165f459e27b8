// Unpacks what packing.py packed, into the faces, edges and corners that three-cad-viewer draws and measures.

const { Box3, Matrix4, Quaternion, Vector3 } = THREE;

// three-cad-viewer takes Open CASCADE's numbers for the types of faces and edges.
const PLANE = 0;
const LINE = 0;
const CIRCLE = 1;
const OTHER_TYPE = -1;
const ROUNDING = 3; // how far a point may lie off its plane, line or circle, in steps of the mesh's grid
const FEWEST_ON_A_CIRCLE = 5; // fewer points may lie on one by chance

function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

// The store has each column's steps from row to row, with the sign in the lowest bit, one byte of each at a time.
function tableOf(store, { at, rows, columns }) {
  const count = rows * columns;
  const numbers = new Uint32Array(count);
  for (let column = 0; column < columns; column++) {
    for (let row = 0, sum = 0; row < rows; row++, at++) {
      const step = store[at] | (store[at + count] << 8) | (store[at + 2 * count] << 16) | (store[at + 3 * count] << 24);
      sum += (step >>> 1) ^ -(step & 1);
      numbers[row * columns + column] = sum;
    }
  }
  return numbers;
}

async function unpacked(packed) {
  const stream = new Blob([bytesOf(packed.store)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const store = new Uint8Array(await new Response(stream).arrayBuffer());
  const tables = Object.fromEntries(Object.entries(packed.tables).map(([name, place]) => [name, tableOf(store, place)]));
  const points = new Float32Array(tables.vertices.length);
  for (let at = 0; at < points.length; at++) points[at] = packed.origin[at % 3] + tables.vertices[at] * packed.step;
  return { ...tables, points, box: new Box3().setFromArray(points), tolerance: ROUNDING * packed.step };
}

// Each face gets vertices of its own, so that it is shaded smoothly up to a sharp edge.
function facesOf({ points, triangles, face_sizes: sizes, tolerance }) {
  const lastFace = new Int32Array(points.length / 3).fill(-1);
  const renumbered = new Uint32Array(points.length / 3);
  const corners = new Uint32Array(triangles.length);
  const places = [];
  const firstVertices = [];
  let corner = 0;
  sizes.forEach((size, face) => {
    firstVertices.push(places.length / 3);
    for (const end = corner + 3 * size; corner < end; corner++) {
      const point = triangles[corner];
      if (lastFace[point] !== face) {
        lastFace[point] = face;
        renumbered[point] = places.length / 3;
        places.push(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
      }
      corners[corner] = renumbered[point];
    }
  });
  const vertices = new Float32Array(places);
  const normals = normalsOf(vertices, corners);
  const types = firstVertices.map((first, face) =>
    typeOfFace(vertices, normals, first, firstVertices[face + 1] ?? vertices.length / 3, tolerance),
  );
  return { vertices, normals, triangles: corners, triangles_per_face: sizes, face_types: types };
}

// Weighted by area, so that a sliver does not tilt them. The shader brings them to a length of 1.
function normalsOf(vertices, corners) {
  const normals = new Float32Array(vertices.length);
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  for (let corner = 0; corner < corners.length; corner += 3) {
    a.fromArray(vertices, 3 * corners[corner]);
    b.fromArray(vertices, 3 * corners[corner + 1]).sub(a);
    c.fromArray(vertices, 3 * corners[corner + 2]).sub(a);
    b.cross(c);
    for (let side = 0; side < 3; side++) {
      const at = 3 * corners[corner + side];
      a.fromArray(normals, at).add(b).toArray(normals, at);
    }
  }
  return normals;
}

function typeOfFace(vertices, normals, first, end, tolerance) {
  const normal = new Vector3();
  const point = new Vector3();
  for (let at = first; at < end; at++) normal.add(point.fromArray(normals, 3 * at));
  if (normal.lengthSq() === 0) return OTHER_TYPE;
  const level = normal.normalize().dot(point.fromArray(vertices, 3 * first));
  for (let at = first; at < end; at++) {
    if (Math.abs(normal.dot(point.fromArray(vertices, 3 * at)) - level) > tolerance) return OTHER_TYPE;
  }
  return PLANE;
}

// The runs of vertices that the segments between two faces form. A closed run ends where it starts.
function chainsOf(segments) {
  const next = new Map();
  for (let at = 0; at < segments.length; at += 2) next.set(segments[at], segments[at + 1]);
  const ends = new Set(next.values());
  const starts = [...next.keys()];
  const chains = [];
  for (const start of [...starts.filter((vertex) => !ends.has(vertex)), ...starts]) {
    if (!next.has(start)) continue;
    const chain = [start];
    for (let vertex = start; next.has(vertex); vertex = chain.at(-1)) {
      chain.push(next.get(vertex));
      next.delete(vertex);
    }
    chains.push(chain);
  }
  return chains;
}

function typeOfEdge(points, tolerance) {
  const [first] = points;
  const offset = new Vector3();
  const along = points.at(-1).clone().sub(first).normalize();
  if (along.lengthSq() && points.every((point) => offset.subVectors(point, first).cross(along).length() <= tolerance)) return LINE;
  if (points.length < FEWEST_ON_A_CIRCLE) return OTHER_TYPE;
  const [b, c] = [1, 2].map((third) => points[Math.floor((third * points.length) / 3)].clone().sub(first));
  const axis = b.clone().cross(c);
  const toCentre = c.clone().multiplyScalar(b.lengthSq()).addScaledVector(b, -c.lengthSq()).cross(axis).divideScalar(2 * axis.lengthSq());
  axis.normalize();
  const onCircle = (point) => {
    offset.subVectors(point, first).sub(toCentre);
    return Math.hypot(offset.length() - toCentre.length(), offset.dot(axis)) <= tolerance;
  };
  return points.every(onCircle) ? CIRCLE : OTHER_TYPE;
}

function edgesOf({ points, segments, edge_sizes: sizes, tolerance }) {
  const pointOf = (vertex) => new Vector3().fromArray(points, 3 * vertex);
  const edges = [];
  const counts = [];
  const types = [];
  const corners = new Set();
  let at = 0;
  for (const size of sizes) {
    for (const chain of chainsOf(segments.subarray(at, at + 2 * size))) {
      const run = chain.map(pointOf);
      for (let end = 1; end < run.length; end++) edges.push(...run[end - 1], ...run[end]);
      counts.push(run.length - 1);
      types.push(typeOfEdge(run, tolerance));
      if (chain[0] !== chain.at(-1)) corners.add(chain[0]).add(chain.at(-1));
    }
    at += 2 * size;
  }
  const cornerPoints = new Float32Array([...corners].flatMap((vertex) => pointOf(vertex).toArray()));
  return { edges: new Float32Array(edges), segments_per_edge: counts, edge_types: types, obj_vertices: cornerPoints };
}

async function solidOf(packed) {
  const mesh = await unpacked(packed);
  return { points: mesh.points, box: mesh.box, shape: { ...facesOf(mesh), ...edgesOf(mesh) } };
}
