// The picture. Only this file, viewer-camera.js, viewer-coloured.js and viewer-measure.js know three-cad-viewer.
//
// The library draws, cuts, picks and measures. The parts are placed here, because its own animation interpolates, and
// cannot run while the model is exploded.

const EXPLODED = 1.2; // how far a part moves when fully exploded, over its distance from the middle
const FAINT = 0.12; // the opacity of a casing that is seen through
const SECTION_INSET = 1e-4; // of the model's size; a face that lay in the plane itself would flicker
const FAINT_EDGE_COLOUR = 0x8391a3; // it shows on light and on dark
const EDGE_COLOUR = 0x151a21;
const MEASURE_COLOURS = { light: 0x1c2430, dark: 0xf2f5f9 };
const MARK_COLOUR = 0xff00c8;
const MARK_SIZE = 0.045; // its radius, over half the picture's height
const LIGHTS = { ambientIntensity: 1, directIntensity: 1.25, metalness: 0.25, roughness: 0.6 };
const SIZE_BEFORE_LAYOUT = { cadWidth: 600, height: 400 };
const NO_OWN_CONTROLS = { tools: false, glass: true, treeWidth: 0, studioTool: false, zebraTool: false, theme: "light" };

const poseOf = (topRows) => new Matrix4().set(...topRows, 0, 0, 0, 1);
const colourOf = (shares) => new THREE.Color().setRGB(...shares, THREE.SRGBColorSpace);

class Stage {
  constructor(picture, options) {
    this.picture = picture;
    this.canvas = document.createElement("canvas");
    // The kept buffer is what gets printed.
    if (!this.canvas.getContext("webgl2", { antialias: true, stencil: true, preserveDrawingBuffer: true })) {
      throw new Error("This browser has not started WebGL 2.");
    }
    const holder = picture.appendChild(document.createElement("div"));
    const settings = { ...SIZE_BEFORE_LAYOUT, ...NO_OWN_CONTROLS };
    this.display = new Display(holder, settings);
    // It takes a canvas, but warns of an unknown option if it can list that one.
    this.cad = new Viewer(this.display, Object.defineProperty(settings, "canvas", { value: this.canvas }), null);
    // Without the focus it gets no keys, one of which would start its studio and ask the internet for a picture.
    holder.removeAttribute("tabindex");
    this.display.showHelp(false);
    this.cad.setPickHandler(false);
    this.cad.copyPointUnderCursor = () => false;
    this.cad.pickingController.hoverPreselectActive = () => this.tool !== null;
    Object.assign(this, { tool: null, section: null, copies: [], layers: [], frame: null, keptShaders: new Set() });
    wordResults(this.cad, options);
    this.drawOnDemand();
    this.listen();
  }

  // The library draws at every call, and without pause while it measures. Here it draws once after a change.
  drawOnDemand() {
    const draw = this.cad.update;
    this.cad.setLoopReason = () => {};
    this.cad.toggleAnimationLoop = () => this.cad.controls.addChangeListener(this.cad.update);
    this.cad.update = () => {
      this.frame ??= requestAnimationFrame(() => {
        this.frame = null;
        if (!this.cad.ready) return;
        this.mark?.scale.setScalar(MARK_SIZE * this.view.reach);
        this.mark?.quaternion.copy(this.view.turn);
        adjustDots(this.layers, this.size, this.view.turn, this.pixelsInMm);
        this.cad.directLight.position.copy(this.cad.camera.getPosition());
        this.cad.directLight.target.position.copy(this.view.target).add(this.lampOffset());
        this.cad.directLight.target.updateMatrixWorld();
        draw(true, false);
        this.keepShaders();
      });
    };
  }

  // The lamp stands at the camera. Aimed down and to the right, it gives faces that are alike different shades.
  lampOffset() {
    return new Vector3(0.3, -0.5, 0).applyQuaternion(this.view.turn).multiplyScalar(this.cad.camera.camera_distance);
  }

  // three.js drops a shader with its last material, and the next scene would wait for it to be compiled again.
  keepShaders() {
    for (const shader of this.cad.renderer.info.programs) {
      if (!this.keptShaders.has(shader)) shader.usedTimes += 1;
      this.keptShaders.add(shader);
    }
  }

  listen() {
    const { picture, canvas, cad } = this;
    const first = { capture: true };
    picture.addEventListener("pointerdown", () => cad.ready && cad.controls.handleResize(), first);
    picture.addEventListener("click", () => picture.focus({ preventScroll: true }));
    // A click may come before the frame that would have found what lies under it.
    picture.addEventListener("mouseup", () => this.tool && cad.pickingController.handleIdHover(), first);
    for (const type of ["mouseup", "mousemove", "keyup"]) picture.addEventListener(type, () => this.tool && cad.update());
    canvas.addEventListener("webglcontextrestored", cad.update);
  }

  get view() {
    return viewOf(this.cad);
  }

  set view(view) {
    aim(this.cad, view);
  }

  get size() {
    return this.box.getSize(new Vector3()).length();
  }

  get pixelsInMm() {
    return this.cad.height / 2 / this.view.reach;
  }

  get aspect() {
    return this.cad.cadWidth / this.cad.height;
  }

  // The view that holds all that is shown.
  fitted(turn) {
    const shown = this.layers.length ? this.layers : this.copies.filter(({ object }) => object.visible);
    return shown.length ? viewRound(shown, turn, this.aspect) : { ...this.view, turn };
  }

  // Whether the size has changed.
  resize() {
    const { clientWidth: width, clientHeight: height } = this.picture;
    if (!this.cad.ready || !width || !height || (width === this.cad.cadWidth && height === this.cad.height)) return false;
    const view = this.view;
    this.cad.resizeCadView(width, 0, height, true);
    this.view = view;
    return true;
  }

  showMachine(scene, solids) {
    this.motions = scene.motions.map((motion) => new Float32Array(bytesOf(motion).buffer));
    const copies = scene.parts.flatMap((part) =>
      part.copies.map(({ pose, motion }) => ({ part, motion, pose: poseOf(pose), ...solids.get(part.mesh) })),
    );
    const box = new Box3();
    for (const copy of copies) box.union(copy.box.clone().applyMatrix4(copy.pose));
    const middle = box.getCenter(new Vector3());
    const entries = copies.map(({ part, shape }, number) => ({
      id: `/model/${number}`,
      name: `${number}`,
      type: "shapes",
      subtype: "solid",
      shape,
      color: `#${colourOf(part.colour).getHexString()}`,
      state: [1, 1],
    }));
    this.render(entries, box);
    copies.forEach((copy, number) => {
      copy.object = this.cad.nestedGroup.groups[entries[number].id];
      copy.outwards = copy.box.getCenter(new Vector3()).applyMatrix4(copy.pose).sub(middle).multiplyScalar(EXPLODED);
      copy.pickLayers = copy.object.children.map((child) => [child, child.layers.mask]);
      copy.markers = copy.object.children.filter((child) => child.isPoints || child === copy.object.edges);
      copy.outline = this.outlineOf(copy.shape);
      copy.object.add(copy.outline);
    });
    this.copies = copies;
  }

  // The library's edges can be picked, but each segment is a strip of triangles, which is slow without a graphics card.
  outlineOf(shape) {
    const geometry = new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(shape.edges, 3));
    const ink = new THREE.LineBasicMaterial({ transparent: true, depthWrite: false, clippingPlanes: this.cad.clipping.clipPlanes });
    return Object.assign(new THREE.LineSegments(geometry, ink), { renderOrder: 999 });
  }

  // The edges and corners that can be picked are there only for measuring.
  showMarkers() {
    for (const { markers, look } of this.copies) {
      for (const marker of markers) marker.visible = this.tool !== null && look === "solid";
    }
    this.cad.idPicker?.setDirty();
  }

  showColoured(layers) {
    this.render([], layers.reduce((box, layer) => box.union(layer.box), new Box3()));
    this.layers = layers;
    this.cad.scene.add(...layers.map((layer) => layer.object));
  }

  render(parts, box) {
    this.setTool(null);
    this.cad.clear();
    Object.assign(this, { box, copies: [], layers: [], mark: null, touches: null, section: null });
    // The library sizes its cut faces and the camera's depth by this box, so it must hold the exploded model too.
    const { min, max } = box.clone().expandByScalar((EXPLODED * box.getSize(new Vector3()).length()) / 2 || 1);
    const bb = { xmin: min.x, xmax: max.x, ymin: min.y, ymax: max.y, zmin: min.z, zmax: max.z };
    const looks = { ...LIGHTS, edgeColor: EDGE_COLOUR };
    this.cad.render({ version: 3, id: "/model", name: "model", parts, bb }, looks, { control: "trackball", clipObjectColors: true });
    this.cad.orientationMarker.setVisible(true);
    this.resize();
  }

  // `spread` runs from 0, assembled, to 1.
  place(position, spread) {
    const moves = this.motions.map((motion) => poseOf(motion.subarray(12 * position, 12 * position + 12)));
    const matrix = new Matrix4();
    for (const { object, pose, motion, outwards } of this.copies) {
      matrix.multiplyMatrices(moves[motion], pose).decompose(object.position, object.quaternion, new Vector3());
      object.position.addScaledVector(outwards, spread);
      object.updateMatrixWorld();
    }
    this.changed();
  }

  // `lookOf` gives "solid", "faint" or "hidden" for a part.
  setLooks(lookOf) {
    for (const copy of this.copies) {
      const { object } = copy;
      copy.look = lookOf(copy.part);
      const faint = copy.look === "faint";
      object.visible = copy.look !== "hidden";
      object.alpha = faint ? FAINT : 1;
      object.setTransparent(false);
      object.front.renderOrder = faint ? 1000 : 0;
      copy.outline.material.color.set(faint ? FAINT_EDGE_COLOUR : EDGE_COLOUR);
      copy.outline.material.opacity = faint ? 0.35 : 0.7;
      // Only the first layer is drawn. The others are for picking, which must reach through a faint casing.
      for (const [child, layers] of copy.pickLayers) child.layers.mask = faint ? layers & 1 : layers;
    }
    this.showMarkers();
    this.changed();
  }

  // Cuts away what lies past `place` along `axis`, on the `side` 1 or −1. Null ends the section.
  setSection(section) {
    const { cad } = this;
    if (Boolean(section) !== Boolean(this.section)) cad.setActiveTab(section ? "clip" : "tree");
    this.section = section;
    if (section) {
      const { axis, place, side } = section;
      cad.setClipNormal(0, new Vector3().setComponent(axis, -side).toArray());
      cad.clipping.setConstant(0, side * (place - cad.bbox.center()[axis]) - SECTION_INSET * cad.bb_radius);
      for (const unused of [1, 2]) cad.clipping.setConstant(unused, 4 * cad.bb_radius);
    }
    this.changed();
  }

  // "distance", "size" or null.
  setTool(tool) {
    const { cad } = this;
    if (cad.ready) {
      cad.clearSelection();
      cad.pickingController.clearHover();
    }
    cad.cadTools.disable();
    if (tool) cad.cadTools.enable(TOOLS[tool]);
    cad.setSelectionInput(tool !== null);
    this.tool = tool;
    this.showMarkers();
    cad.update();
  }

  setTheme(theme) {
    this.cad.setTheme(theme);
    for (const tool of [this.cad.cadTools.distanceMeasurement, this.cad.cadTools.propertiesMeasurement]) {
      tool.measurementLineColor = MEASURE_COLOURS[theme];
      tool.connectingLineColor = MEASURE_COLOURS[theme];
    }
  }

  // A measurement holds only while the parts stand as they stood.
  changed() {
    if (this.tool) this.cad.clearSelection();
    if (this.section) this.trimCaps();
    this.cad.idPicker.setDirty();
    this.cad.update();
  }

  // The library paints each cut face through a stencil, on a square as large as the scene. One round the part is quicker.
  trimCaps() {
    for (const { solid, capMeshes } of this.cad.clipping._capUnits) {
      const [cap] = capMeshes;
      cap.updateMatrixWorld(true);
      const intoCap = cap.matrixWorld.clone().invert().multiply(solid.matrixWorld);
      const { min, max } = solid.shapeGeometry.boundingBox.clone().applyMatrix4(intoCap);
      const corners = cap.geometry.attributes.position;
      corners.set([min.x, max.y, 0, max.x, max.y, 0, min.x, min.y, 0, max.x, min.y, 0]);
      corners.needsUpdate = true;
    }
  }

  // Through a point of the window, or null if that lies outside the picture.
  rayAt(x, y) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const point = new THREE.Vector2((2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height);
    if (!this.cad.ready || !(Math.abs(point.x) <= 1 && Math.abs(point.y) <= 1)) return null;
    const ray = new THREE.Raycaster();
    ray.setFromCamera(point, this.cad.camera.getCamera());
    return ray;
  }

  // The nearest solid part under a point of the window, or else the nearest faint one.
  partAt(x, y) {
    const ray = this.rayAt(x, y);
    if (!ray) return null;
    const uncut = (hit) => !this.section || this.cad.clipping.clipPlanes[0].distanceToPoint(hit.point) >= 0;
    const nearest = (look) => {
      // Where a part is cut, the ray meets it from the inside.
      const copies = this.copies.filter((copy) => copy.look === look);
      const sides = copies.flatMap(({ object }) => (this.section ? [object.front, object.back] : [object.front]));
      const hit = ray.intersectObjects(sides, false).find(uncut);
      return hit && copies.find(({ object }) => object === hit.object.parent);
    };
    return (nearest("solid") ?? nearest("faint"))?.part.name ?? null;
  }

  // A ring that faces the camera and shows through the model. Null takes it away.
  setMark(point) {
    if (!this.mark) {
      const paint = new THREE.MeshBasicMaterial({ color: MARK_COLOUR, depthTest: false, transparent: true });
      this.mark = new THREE.Mesh(new THREE.RingGeometry(0.7, 1, 32), paint);
      this.mark.add(new THREE.Mesh(new THREE.CircleGeometry(0.15, 12), paint));
      this.mark.traverse((piece) => (piece.renderOrder = 2000));
      this.cad.scene.add(this.mark);
    }
    this.mark.visible = point !== null;
    if (point) this.mark.position.set(...point);
    this.cad.update();
  }

  // Dots that show through the model, and if they are `joined` a line from the first to the second.
  setTouches(points, joined) {
    this.touches?.removeFromParent();
    this.touches?.geometry.dispose();
    const geometry = new THREE.BufferGeometry().setFromPoints(points);
    const looks = { color: MARK_COLOUR, depthTest: false, transparent: true };
    this.touches = new THREE.Points(geometry, new THREE.PointsMaterial({ ...looks, size: 6, sizeAttenuation: false }));
    if (joined) this.touches.add(new THREE.Line(new THREE.BufferGeometry().setFromPoints(points.slice(0, 2)), new THREE.LineBasicMaterial(looks)));
    this.touches.traverse((piece) => (piece.renderOrder = 2000));
    this.cad.scene.add(this.touches);
  }

  dispose() {
    this.setTool(null);
    this.cad.dispose();
    this.display.dispose();
    cancelAnimationFrame(this.frame);
    this.cad.renderer.forceContextLoss();
  }
}
