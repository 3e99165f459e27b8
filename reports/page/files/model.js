// Builds the parts from what scene.py stored.
"use strict";

function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

async function inflated(base64) {
  const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// The store has each column's steps from row to row, with the sign in the lowest bit, one byte of each at a time.
function unpacked(store, { at, rows, columns }) {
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

function shapeOf(store, mesh) {
  const places = Float32Array.from(unpacked(store, mesh.vertices), (steps, at) => mesh.origin[at % 3] + steps * mesh.step);
  const position = new THREE.BufferAttribute(places, 3);
  const joined = (corners) =>
    new THREE.BufferGeometry().setAttribute("position", position).setIndex(new THREE.BufferAttribute(unpacked(store, corners), 1));
  return { position, faces: joined(mesh.triangles), creases: joined(mesh.creases) };
}

function poseOf(topRows) {
  return new THREE.Matrix4().set(...topRows, 0, 0, 0, 1);
}

class Part {
  constructor({ colour, casing, copies }, shape, groups) {
    this.casing = casing;
    this.position = shape.position;
    // The offset keeps the creases in front of their own faces.
    const offset = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    this.skin = new THREE.MeshPhongMaterial({ color: new THREE.Color(...colour), flatShading: true, ...offset });
    this.lines = new THREE.LineBasicMaterial({ color: 0x10151c, transparent: true });
    this.copies = copies.map(({ pose, motion }) => {
      const copy = new THREE.Mesh(shape.faces, this.skin).add(new THREE.LineSegments(shape.creases, this.lines));
      copy.matrixAutoUpdate = false;
      copy.matrix = poseOf(pose);
      groups[motion].add(copy);
      return copy;
    });
  }

  show(visible, faint) {
    for (const copy of this.copies) copy.visible = visible;
    Object.assign(this.skin, { transparent: faint, opacity: faint ? 0.13 : 1, depthWrite: !faint, needsUpdate: true });
    this.lines.opacity = faint ? 0.22 : 0.6;
  }
}

class Model {
  constructor(data, store) {
    const shapes = data.meshes.map((mesh) => shapeOf(store, mesh));
    this.motions = data.motions.map((motion) => new Float32Array(bytesOf(motion).buffer));
    this.groups = this.motions.map(() => Object.assign(new THREE.Group(), { matrixAutoUpdate: false }));
    this.parts = data.parts.map((part) => new Part(part, shapes[part.mesh], this.groups));
  }

  moveTo(position) {
    this.groups.forEach((group, number) => {
      group.matrix = poseOf(this.motions[number].subarray(12 * position, 12 * position + 12));
      group.updateMatrixWorld(true);
    });
  }

  // Round the parts that are shown, in the frame that `into` leads to.
  box(into) {
    const box = new THREE.Box3();
    const point = new THREE.Vector3();
    for (const { position, copies } of this.parts) {
      for (const copy of copies.filter((one) => one.visible)) {
        const matrix = into.clone().multiply(copy.matrixWorld);
        for (let at = 0; at < position.count; at++) {
          box.expandByPoint(point.fromBufferAttribute(position, at).applyMatrix4(matrix));
        }
      }
    }
    return box;
  }
}
