// Keeps the 3D model up with the numbers. It always follows them, and never holds them up.

import { button, byId, fill } from "./dom.js";
import { Latest, address } from "./server.js";

const ROOM_FOR_THE_TREE = 860; // px

function loadViewer() {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address("page", "viewer.js") });
    script.onload = () => resolve(globalThis.PitchconeViewer);
    script.onerror = () => reject(new Error("Its script could not be loaded."));
    document.head.append(script);
  });
}

/** Gives a function that names the part under a point of the window. */
export function startModel(results, tabs) {
  const requests = new Latest("model");
  let library = null;
  let viewer = null;
  let meshes = {}; // of the last scene, by key
  let waiting = null; // the answer that is not drawn yet
  let isDrawing = false;

  function showState(state, ...text) {
    byId("model").dataset.state = state;
    fill(byId("model-state"), text);
  }

  async function request() {
    const held = meshes;
    waiting = null;
    showState("pending", "Modelling…");
    library ??= loadViewer();
    try {
      const answer = await requests.ask({ ...results.design, known: Object.keys(held) });
      if (!answer) return;
      const all = { ...held, ...answer.scene.meshes };
      meshes = Object.fromEntries(answer.scene.parts.map((part) => [part.mesh, all[part.mesh]]));
      waiting = { scene: { ...answer.scene, meshes }, inch: answer.inch };
      drawWhenShown();
    } catch (failure) {
      showState("failed", `The model could not be made. ${failure.message} `, button("Try again", request));
    }
  }

  async function draw() {
    // Drawing takes the page's one thread, which the numbers of a later keystroke need first.
    if (!waiting || isDrawing || results.state === "pending") return;
    const answer = waiting;
    const { scene, inch } = answer;
    isDrawing = true;
    try {
      const tree = byId("viewer").clientWidth >= ROOM_FOR_THE_TREE;
      if (viewer) await viewer.update(scene, { inch });
      else viewer = await (await library).mount(byId("viewer"), scene, { inch, tree, wheel: "always" });
      if (waiting === answer) showState("shown");
    } catch (error) {
      showState("failed", `There is no 3D view, but all else works. ${error.message}`);
    }
    isDrawing = false;
    if (waiting === answer) waiting = null;
    else drawWhenShown();
  }

  const drawWhenShown = tabs.whenShown("model", draw);
  results.on(["numbers"], request);
  results.on(["refused"], () => (results.good ? drawWhenShown() : showState("none", "The model follows once the input is mended.")));
  return (x, y) => viewer?.partAt(x, y);
}
