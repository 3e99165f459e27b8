// The 3D viewer of the report, the workbench and the verification page.
//
// IN PYTHON, all in reports/page/
//   library.viewer_script()     one classic script that defines PitchconeViewer; serve it as a file. A page that is one
//                               file holds library.packed_script(), and starts it with viewer-loader.js.
//   library.design_tokens()     tokens.css, for every page. <html data-theme="light|dark"> overrules the system's theme.
//   library.viewer_styles()     viewer.css, which touches nothing outside the viewer.
//   library.licence_notice()    text that a page with the viewer must show, say in a folded <details>.
//   packing.pack_mesh(mesh)     one part's mesh from exports.mesh.tessellate, ready for JSON.
//   scene.light_scene(machine, {part: key})   the tree, placements, colours and motion, with an empty `meshes`. Fill
//                               that with {key: packed mesh}. A key must change when its part's shape does.
//   scene.whole_scene(machine, {part: mesh})  both together.
//   scene.coloured_scene(points, colours, triangles)   one mesh or cloud, with a colour at each point.
//   deviation_scene.deviation_scene(view)   such a mesh with `layers` over it, each packed likewise. Their `style` is
//                               "dots", "lines", or "flags", which show faintly through the mesh.
//
// IN THE PAGE. Its Content-Security-Policy must allow style-src 'unsafe-inline', which three-cad-viewer needs.
//   const viewer = await PitchconeViewer.mount(element, scene, options)
//       The viewer fills the element, which must have a height. It is rejected where there is no WebGL 2.
//       options.theme   "light" or "dark"; without it, the viewer follows <html data-theme> and the system by itself.
//       options.inch    measure in inches.
//       options.tree    start with the tree shown.
//       options.wheel   "always" zooms without a click first, for a page that does not scroll.
//   await viewer.update(scene, options)
//       Keeps the camera, the hidden parts, the section, the explosion and the position of the motion. Only a model
//       that has outgrown a fitted picture, or shrunk in it, is fitted again, and one with another `up` or `eye`,
//       as another kind has, gets its own view. `meshes` need hold only the keys that
//       viewer.meshKeys() does not list; if one is missing, the promise is rejected and the last scene stays.
//       Calls are carried out in their order. `options` may be left out, or change `inch`.
//   viewer.meshKeys()           the keys of the meshes that it holds, which are those of the scene that it shows.
//   viewer.reset()              the scene's own view.
//   viewer.partAt(x, y)         the name of the part under an event's clientX and clientY, or null.
//   viewer.mark(point, from)    rings the point [x, y, z], and looks at it from the direction `from`, such as the
//                               surface's normal; without that, from outside the model. mark(null) clears it.
//   viewer.point(spot)          marks {points, normal, joined} on a coloured scene, and looks at the first point from
//                               where nothing hides it. point(null) clears it, and shows the whole model again.
//   viewer.valuesAt(x, y)       {point, values} of a coloured scene under an event's clientX and clientY, or null.
//   viewer.setTheme(theme)      as options.theme; null follows the page again.
//   viewer.dispose()

const POSITIONS_A_SECOND = 30;
const REFIT = 1.2; // the shrinking past which a new scene is fitted again
const MARK_ZOOM = 2;
const SLANT = 0.6; // of the scene's own view, in the direction from which a spot is seen
const HINTS = {
  resting: "Drag to turn. Click, then scroll to zoom.",
  active: "Drag to turn, scroll to zoom, right-drag to move.",
  distance: "Pick two faces, edges or corners. Two circles give their centre distance.",
  size: "Pick an edge for its diameter or length, or a face for its area.",
};

class ModelViewer {
  constructor(element, options) {
    this.options = { ...options };
    this.controls = makeControls();
    this.tree = new Tree(this.controls.branches, (refit) => this.showParts(refit));
    Object.assign(this, { solids: new Map(), queue: Promise.resolve(), scene: null, timer: null, side: 1, fittedView: null });
    this.stage = new Stage(this.controls.picture, this.options);
    this.controls.parts.ariaPressed = `${Boolean(options.tree)}`;
    this.wirePicture();
    this.wireBars();
    this.watch();
    element.append(this.controls.root);
  }

  update(scene, options = {}) {
    const shown = this.queue.then(() => this.show(scene, options));
    this.queue = shown.catch(() => {});
    return shown;
  }

  meshKeys() {
    return [...this.solids.keys()];
  }

  reset() {
    this.fit(turnFrom(this.scene.eye, this.scene.up));
  }

  partAt(x, y) {
    return this.stage.partAt(x, y);
  }

  mark(point, from) {
    const { stage } = this;
    stage.setMark(point);
    if (!point) return;
    const target = new Vector3(...point);
    const outwards = from ? new Vector3(...from) : target.clone().sub(stage.box.getCenter(new Vector3()));
    const turn = outwards.lengthSq() ? turnFrom(outwards, this.scene.up) : stage.view.turn;
    stage.view = { target, turn, reach: stage.fitted(turn).reach / MARK_ZOOM };
  }

  point(spot) {
    const { stage } = this;
    const points = (spot?.points ?? []).map((point) => new Vector3(...point));
    stage.setTouches(points, spot?.joined);
    stage.setMark(spot?.points[0] ?? null);
    this.controls.view.value = "";
    if (!spot) return this.fit();
    const normal = new Vector3(...spot.normal).normalize();
    const outwards = points[0].clone().sub(stage.box.getCenter(new Vector3())).projectOnPlane(normal);
    const aside = new Vector3(...this.scene.eye).projectOnPlane(normal).normalize().addScaledVector(outwards.normalize(), 1.5).normalize();
    // A length runs along its normal, so it is seen from the side.
    const wanted = normal.clone().addScaledVector(aside, spot.joined ? 1 / SLANT : SLANT).normalize();
    const turn = turnFrom(clearSight(stage.layers[0].object, points[0], normal, wanted, stage.size), this.scene.up);
    const ends = points.slice(0, spot.joined ? 2 : 1);
    const target = new Box3().setFromPoints(ends).getCenter(new Vector3());
    const [, girth] = stage.box.getSize(new Vector3()).toArray().sort((first, second) => first - second);
    const near = Math.min(stage.fitted(turn).reach / MARK_ZOOM, 1.5 * girth);
    const holdsLength = SPARE * target.distanceTo(ends[0]) * Math.max(1, stage.cad.height / stage.cad.cadWidth);
    stage.view = { target, turn, reach: Math.max(near, holdsLength) };
  }

  valuesAt(x, y) {
    const ray = this.stage.rayAt(x, y);
    return ray && valuesAlong(ray, this.stage.layers, this.stage.pixelsInMm);
  }

  setTheme(theme) {
    this.options.theme = theme;
    this.controls.root.style.colorScheme = theme ?? "";
    this.stage.setTheme(theme ?? document.documentElement.dataset.theme ?? (this.darkSystem.matches ? "dark" : "light"));
  }

  dispose() {
    this.disposed = true;
    this.run(false);
    for (const observer of this.observers) observer.disconnect();
    this.darkSystem.onchange = null;
    this.stage.dispose();
    this.controls.root.remove();
  }

  async solidsOf(scene) {
    const keys = [...new Set((scene.parts ?? []).map((part) => part.mesh))];
    const missing = keys.filter((key) => !this.solids.has(key) && !Object.hasOwn(scene.meshes, key));
    if (missing.length) throw new Error(`The scene lacks the meshes ${missing.join(", ")}.`);
    return new Map(await Promise.all(keys.map(async (key) => [key, this.solids.get(key) ?? (await solidOf(scene.meshes[key]))])));
  }

  async show(scene, options) {
    const { stage } = this;
    const solids = await this.solidsOf(scene);
    const coloured = scene.coloured && (await Promise.all([scene.coloured, ...(scene.layers ?? [])].map(colouredOf)));
    if (this.disposed) return;
    const before = this.scene;
    const view = before && stage.view;
    const wasFitted = before && this.isFitted();
    Object.assign(this.options, options);
    Object.assign(this, { scene, solids });
    this.layOut();
    if (coloured) {
      this.run(false);
      stage.showColoured(coloured);
    } else {
      stage.showMachine(scene, solids);
      this.takeUpMachine(before);
    }
    this.setTheme(this.options.theme ?? null);
    if (`${before?.up} ${before?.eye}` !== `${scene.up} ${scene.eye}`) return this.reset();
    stage.view = view;
    const needed = stage.fitted(view.turn);
    // A pair grows away from its pinion, so its middle moves too.
    const shift = needed.target.clone().sub(view.target).applyQuaternion(view.turn.clone().invert());
    const farthest = needed.reach / SPARE + Math.max(Math.abs(shift.x) / stage.aspect, Math.abs(shift.y));
    if (wasFitted && (farthest > view.reach || needed.reach < view.reach / REFIT)) this.fit(view.turn);
  }

  takeUpMachine(before) {
    const { scene, controls } = this;
    const position = controls.position.valueAsNumber;
    const moved = before?.angles?.length === scene.angles.length && position !== before.start;
    controls.driver.textContent = scene.driver;
    controls.position.max = scene.angles.length - 1;
    controls.position.value = moved ? position : scene.start;
    if (before?.section !== scene.section) controls.axis.selectedIndex = scene.section;
    if (scene.angles.length === 1) this.run(false);
    this.tree.fill(scene.parts);
    this.rangeSection();
    this.place();
    this.cut();
    this.chooseTool();
  }

  // Shows the controls that the scene and the pressed buttons call for.
  layOut() {
    const { scene, controls } = this;
    const machine = !scene.coloured;
    for (const name of ["parts", "section", "distance", "size", "motionBar"]) controls[name].hidden = !machine;
    controls.tree.hidden = !machine || !isPressed(controls.parts);
    controls.sectionBar.hidden = !machine || !isPressed(controls.section);
    controls.motion.hidden = !machine || scene.angles.length === 1;
    controls.seeThroughRow.hidden = !machine || !scene.parts.some((part) => part.casing);
    this.hint();
  }

  hint(text) {
    this.controls.hint.textContent = text ?? HINTS[this.stage.tool ?? (this.takesWheel() ? "active" : "resting")];
  }

  takesWheel() {
    const { picture, root } = this.controls;
    return this.options.wheel === "always" || document.activeElement === picture || document.fullscreenElement === root;
  }

  fit(turn = this.stage.view.turn) {
    this.fittedView = this.stage.fitted(turn);
    this.stage.view = this.fittedView;
  }

  // Whether the user has neither zoomed nor moved the picture since it was fitted.
  isFitted() {
    const { target, reach } = this.stage.view;
    return Math.abs(reach - this.fittedView.reach) + target.distanceTo(this.fittedView.target) < 1e-6 * reach;
  }

  place() {
    const { position, angle, spread } = this.controls;
    angle.value = `${this.scene.angles[position.valueAsNumber]}°`.replace("-", "−");
    position.ariaValueText = angle.value;
    this.stage.place(position.valueAsNumber, spread.valueAsNumber);
  }

  run(yes) {
    const { position, run } = this.controls;
    let way = 1;
    // A stroke that starts below zero swings back. A turn starts again.
    const advance = () => {
      const { angles } = this.scene;
      if (angles[0] < 0 && angles[position.valueAsNumber + way] === undefined) way = -way;
      position.value = (position.valueAsNumber + way) % angles.length;
      this.place();
    };
    clearInterval(this.timer);
    this.timer = yes ? setInterval(() => this.stage.frame === null && advance(), 1000 / POSITIONS_A_SECOND) : null;
    run.textContent = yes ? "Stop" : "Run";
  }

  showParts(refit) {
    const { tree, controls } = this;
    const hidesSomething = this.scene.parts.some((part) => tree.isShown(part) && !part.casing);
    const seeThrough = controls.seeThrough.checked && hidesSomething && !isPressed(controls.section);
    this.stage.setLooks((part) => (!tree.isShown(part) ? "hidden" : part.casing && seeThrough ? "faint" : "solid"));
    if (refit) this.fit();
  }

  // The slider spans the model. With `afresh`, the plane goes through the origin, as most axes do.
  rangeSection(afresh = !isPressed(this.controls.section)) {
    const { axis, place } = this.controls;
    const [min, max] = [this.stage.box.min, this.stage.box.max].map((corner) => corner.getComponent(axis.selectedIndex));
    const margin = (max - min) / 20;
    const start = min + margin < 0 && max - margin > 0 ? 0 : (min + max) / 2;
    const value = afresh ? start : place.valueAsNumber;
    Object.assign(place, { min, max, value });
    if (afresh) this.side = new Vector3(0, 0, 1).applyQuaternion(this.stage.view.turn).getComponent(axis.selectedIndex) < 0 ? -1 : 1;
  }

  cut() {
    const { section, axis, place, placeText } = this.controls;
    placeText.value = lengthText(place.valueAsNumber, this.options.inch);
    place.ariaValueText = placeText.value;
    this.stage.setSection(isPressed(section) ? { axis: axis.selectedIndex, place: place.valueAsNumber, side: this.side } : null);
    this.showParts(false);
  }

  chooseTool() {
    const tool = Object.keys(TOOLS).find((name) => isPressed(this.controls[name])) ?? null;
    this.stage.setTool(tool);
    this.controls.picture.classList.toggle("measuring", tool !== null);
    this.hint();
  }

  // Measuring is of the assembled machine at rest.
  pressTool(tool) {
    const { controls } = this;
    for (const name of Object.keys(TOOLS)) controls[name].ariaPressed = `${name === tool && !isPressed(controls[name])}`;
    if (tool && isPressed(controls[tool])) {
      this.run(false);
      controls.spread.value = 0;
      this.explode();
    }
    this.chooseTool();
  }

  explode() {
    const wasFitted = this.isFitted();
    this.place();
    if (wasFitted) this.fit();
  }

  wirePicture() {
    const { picture } = this.controls;
    picture.addEventListener("wheel", (event) => this.takesWheel() || event.stopPropagation(), { capture: true, passive: true });
    for (const type of ["focus", "blur"]) picture.addEventListener(type, () => this.hint());
    picture.addEventListener("click", (event) => {
      if (!this.stage.tool) this.hint(this.partAt(event.clientX, event.clientY));
    });
    picture.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !this.stage.tool) picture.blur();
      const view = viewAfter(event, this.stage.view, this.scene.up);
      if (!view) return;
      event.preventDefault();
      this.stage.view = view;
    });
  }

  wireBars() {
    const { controls } = this;
    const on = (name, type, action) => controls[name].addEventListener(type, () => this.scene && action());
    const press = (name) => {
      controls[name].ariaPressed = `${!isPressed(controls[name])}`;
      this.layOut();
    };
    on("parts", "click", () => press("parts"));
    on("section", "click", () => {
      press("section");
      this.rangeSection(true);
      this.cut();
    });
    on("axis", "change", () => {
      this.rangeSection(true);
      this.cut();
    });
    on("place", "input", () => this.cut());
    on("flip", "click", () => {
      this.side = -this.side;
      this.cut();
    });
    for (const tool of Object.keys(TOOLS)) on(tool, "click", () => this.pressTool(tool));
    on("view", "change", () => {
      this.fit(turnFrom(VIEWS[controls.view.value], this.scene.up));
    });
    on("picture", "pointerdown", () => (controls.view.value = ""));
    on("fit", "click", () => this.fit());
    on("reset", "click", () => {
      controls.view.value = "";
      this.reset();
    });
    on("enlarge", "click", () => (document.fullscreenElement ? document.exitFullscreen() : controls.root.requestFullscreen()));
    on("showAll", "click", () => this.tree.choose(() => true, true));
    on("seeThrough", "change", () => this.showParts(false));
    on("run", "click", () => this.run(this.timer === null));
    on("position", "input", () => {
      this.run(false);
      this.place();
    });
    on("spread", "input", () => {
      this.pressTool(null);
      this.explode();
    });
  }

  watch() {
    const followTheme = () => this.scene && this.setTheme(this.options.theme);
    const sizes = new ResizeObserver(() => {
      const wasFitted = this.fittedView && this.isFitted();
      if (this.stage.resize() && wasFitted) this.fit();
    });
    const themes = new MutationObserver(followTheme);
    sizes.observe(this.controls.picture);
    themes.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    this.observers = [sizes, themes];
    this.darkSystem = matchMedia("(prefers-color-scheme: dark)");
    this.darkSystem.onchange = followTheme;
  }
}

globalThis.PitchconeViewer = {
  async mount(element, scene, options = {}) {
    const viewer = new ModelViewer(element, options);
    try {
      await viewer.update(scene);
    } catch (error) {
      viewer.dispose();
      throw error;
    }
    return viewer;
  },
};
