// The 3D view and its controls.

const ASPECT = 3 / 2;
const KEY_TURN = Math.PI / 24;
const POSITIONS_A_SECOND = 30;
const byId = (id) => document.getElementById(id);

class View {
  constructor(canvas, context, model, data) {
    Object.assign(this, { canvas, model, data, waiting: false });
    this.renderer = new THREE.WebGLRenderer({ canvas, context });
    this.camera = new THREE.OrthographicCamera();
    const lamp = new THREE.DirectionalLight(0xffffff, 0.7);
    lamp.position.set(-0.4, 0.6, 1);
    this.camera.add(lamp, lamp.target);
    this.scene = new THREE.Scene().add(this.camera, new THREE.AmbientLight(0xffffff, 0.5), ...model.groups);
    this.scene.background = new THREE.Color(0xffffff);
    this.depth = 2 * model.box(new THREE.Matrix4()).getSize(new THREE.Vector3()).length();
    this.controls = new THREE.TrackballControls(this.camera, canvas);
    Object.assign(this.controls, { staticMoving: true, rotateSpeed: 3, keys: [] });
    this.controls.addEventListener("change", () => this.redraw());
    canvas.addEventListener("pointerdown", () => this.controls.handleResize(), { capture: true });
    // The trackball only notes the pointer, and moves the camera when it is asked to.
    for (const type of ["pointermove", "wheel"]) addEventListener(type, () => this.controls.update(), { passive: true });
    canvas.addEventListener("keydown", (event) => this.press(event));
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  resize() {
    const width = Math.round(Math.max(this.canvas.clientWidth * devicePixelRatio, 900));
    if (width === this.canvas.width) return;
    this.renderer.setSize(width, Math.round(width / ASPECT), false);
    this.draw();
  }

  draw() {
    this.renderer.render(this.scene, this.camera);
  }

  // At most once a frame, however fast the slider moves.
  redraw() {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.draw();
    });
  }

  reset() {
    this.camera.up.set(...this.data.up);
    this.camera.position.set(...this.data.eye);
    this.camera.lookAt(0, 0, 0);
    this.fit();
  }

  fit() {
    const { camera, controls } = this;
    const box = this.model.box(new THREE.Matrix4().makeRotationFromQuaternion(camera.quaternion).invert());
    if (box.isEmpty()) return;
    const size = box.getSize(new THREE.Vector3());
    const top = 0.55 * Math.max(size.y, size.x / ASPECT);
    box.getCenter(controls.target).applyQuaternion(camera.quaternion);
    camera.position.set(0, 0, this.depth).applyQuaternion(camera.quaternion).add(controls.target);
    Object.assign(camera, { top, bottom: -top, right: top * ASPECT, left: -top * ASPECT, far: 2 * this.depth, zoom: 1 });
    // The trackball pans by the camera's distance. This keeps the model under the pointer.
    controls.panSpeed = (this.canvas.clientWidth || 900) / this.depth;
    this.changed();
  }

  press(event) {
    const { camera, controls } = this;
    const arrow = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const zoom = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (!(arrow || zoom) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (zoom) {
      camera.zoom *= zoom;
    } else if (event.shiftKey) {
      const step = new THREE.Vector3(...arrow, 0).applyQuaternion(camera.quaternion).setLength(camera.top / camera.zoom / 8);
      camera.position.sub(step);
      controls.target.sub(step);
    } else {
      const axis = arrow[0] ? camera.up.clone() : new THREE.Vector3(1, 0, 0).applyQuaternion(camera.quaternion);
      const turn = new THREE.Quaternion().setFromAxisAngle(axis.normalize(), (arrow[1] - arrow[0]) * KEY_TURN);
      camera.position.sub(controls.target).applyQuaternion(turn).add(controls.target);
      camera.up.applyQuaternion(turn);
    }
    this.changed();
  }

  changed() {
    this.camera.updateProjectionMatrix();
    this.controls.update();
    this.redraw();
  }
}

function wireSlider(view, angles) {
  const slider = byId("angle");
  const move = () => {
    const text = `${angles[slider.valueAsNumber]}°`.replace("-", "−");
    byId("angle-text").value = text;
    slider.setAttribute("aria-valuetext", text);
    view.model.moveTo(slider.valueAsNumber);
    view.redraw();
  };
  let timer = null;
  let way = 1;
  // A stroke that starts below zero swings back. A turn starts again.
  const advance = () => {
    if (angles[0] < 0 && angles[slider.valueAsNumber + way] === undefined) way = -way;
    slider.value = (slider.valueAsNumber + way) % angles.length;
    move();
  };
  const run = (yes) => {
    clearInterval(timer);
    timer = yes ? setInterval(() => view.waiting || advance(), 1000 / POSITIONS_A_SECOND) : null;
    byId("run").textContent = yes ? "Stop" : "Run";
  };
  byId("run").addEventListener("click", () => run(timer === null));
  slider.addEventListener("input", () => {
    run(false);
    move();
  });
  move();
}

function wireParts(view) {
  const { parts } = view.model;
  const boxes = [...document.querySelectorAll("#shown li input")];
  const show = () => {
    const hidesSomething = byId("see-through").checked && parts.some((part, at) => boxes[at].checked && !part.casing);
    parts.forEach((part, at) => part.show(boxes[at].checked, part.casing && hidesSomething));
    view.redraw();
  };
  const choose = (wanted) => {
    boxes.forEach((box, at) => (box.checked = wanted(at)));
    show();
    view.fit();
  };
  byId("shown").addEventListener("change", show);
  byId("show-all").addEventListener("click", () => choose(() => true));
  document.querySelectorAll("#shown li button").forEach((button, own) => {
    button.addEventListener("click", () => choose((at) => at === own));
  });
  show();
}

async function startViewer() {
  const canvas = byId("view");
  // The kept buffer is what gets printed.
  const options = { antialias: true, preserveDrawingBuffer: true };
  const context = canvas.getContext("webgl2", options) ?? canvas.getContext("webgl", options);
  if (!context || !window.DecompressionStream) return;
  byId("no-view").hidden = true;
  byId("viewer").hidden = false;
  const data = JSON.parse(byId("scene").textContent);
  const model = new Model(data, await inflated(data.store));
  model.moveTo(byId("angle").valueAsNumber);
  const view = new View(canvas, context, model, data);
  wireSlider(view, data.angles);
  wireParts(view);
  byId("reset").addEventListener("click", () => view.reset());
  view.reset();
  view.resize();
}

startViewer().then(() => (document.body.dataset.ready = "yes"));
