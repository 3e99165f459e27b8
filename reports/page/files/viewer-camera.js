// Aims three-cad-viewer's camera. A view is a target, a turn, and the mm that half the picture's height shows.

const KEY_TURN = Math.PI / 24;
const KEY_ZOOM = 1.25;
const KEY_PAN = 1 / 8; // of half the picture's height
const SPARE = 1.12; // the picture's size over the model's
const MOST_POINTS = 4000; // of each copy, when the picture is fitted round them
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// The camera's turn when it looks from the direction `eye`, with `up` as near to upright as can be.
function turnFrom(eye, up) {
  const from = new Vector3(...eye).normalize();
  const upright = [up, [0, 0, 1], [0, 1, 0]].map((axis) => new Vector3(...axis)).find((axis) => Math.abs(axis.dot(from)) < 0.999);
  return new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(from, new Vector3(), upright));
}

function viewOf(cad) {
  const camera = cad.camera.getCamera();
  return { target: cad.controls.getTarget().clone(), turn: camera.quaternion.clone(), reach: camera.top / camera.zoom };
}

function aim(cad, { target, turn, reach }) {
  const camera = cad.camera.getCamera();
  camera.quaternion.copy(turn);
  camera.up.set(0, 1, 0).applyQuaternion(turn);
  camera.position.set(0, 0, cad.camera.camera_distance).applyQuaternion(turn).add(target);
  camera.zoom = camera.top / reach;
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
  cad.controls.getTarget().copy(target);
  cad.update();
}

// The view with this turn that just holds the things, each of which has points and an object that places them.
function viewRound(things, turn, aspect) {
  const intoCamera = new Matrix4().makeRotationFromQuaternion(turn).invert();
  const box = new Box3();
  const point = new Vector3();
  for (const { points, object } of things) {
    object.updateWorldMatrix(true, false);
    const matrix = intoCamera.clone().multiply(object.matrixWorld);
    const stride = 3 * Math.ceil(points.length / 3 / MOST_POINTS);
    for (let at = 0; at < points.length; at += stride) box.expandByPoint(point.fromArray(points, at).applyMatrix4(matrix));
  }
  const size = box.getSize(new Vector3());
  const reach = (SPARE * Math.max(size.y, size.x / aspect)) / 2 || 1;
  return { target: box.getCenter(new Vector3()).applyQuaternion(turn), turn, reach };
}

// The view after a key, or null if the key means nothing here.
function viewAfter(event, { target, turn, reach }, up) {
  if (event.ctrlKey || event.metaKey || event.altKey) return null;
  const zoom = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM }[event.key];
  if (zoom) return { target, turn, reach: reach / zoom };
  const arrow = ARROWS[event.key];
  if (!arrow) return null;
  if (event.shiftKey) {
    const step = new Vector3(...arrow, 0).applyQuaternion(turn).setLength(KEY_PAN * reach);
    return { target: target.clone().sub(step), turn, reach };
  }
  const axis = arrow[0] ? new Vector3(...up) : new Vector3(1, 0, 0).applyQuaternion(turn);
  const step = new Quaternion().setFromAxisAngle(axis.normalize(), (arrow[1] - arrow[0]) * KEY_TURN);
  return { target, turn: step.multiply(turn), reach };
}
