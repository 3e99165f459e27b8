// The design as it stands in the page: its values, their history, and how they differ from the file's.

import { differingItems, differingKeys, withItems, withSettings } from "./values.js";

const MOST_STEPS = 500;
const PAUSE = 1200; // ms without a keystroke, after which typing starts a new step of undo

/** It sends "values" when they change, and "file" when only what is known of the file does. */
export class Draft extends EventTarget {
  #past = [];
  #future = [];
  #typing = { key: null, time: 0 };

  /** `file` is the server's last word of the file, or null before the first save. */
  constructor({ kind, values, file = null, conflicts = [], start = values }) {
    super();
    Object.assign(this, { kind, values, file, start });
    this.conflicts = new Set(conflicts); // items that both the page and an editor have changed
    this.lastKey = null;
  }

  toJSON() {
    return { ...this.design, file: this.file, conflicts: [...this.conflicts], start: this.start };
  }

  get design() {
    return { kind: this.kind, values: this.values };
  }

  get unsavedKeys() {
    return differingKeys(this.values, this.file?.values ?? this.start);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  type(key, value) {
    const goesOn = this.#typing.key === key && performance.now() - this.#typing.time < PAUSE;
    if (this.#step(withSettings(this.values, { [key]: value }), key, goesOn)) {
      this.#typing = { key, time: performance.now() };
    }
  }

  /** One step of undo, however many keys it sets. */
  set(settings) {
    this.#step(withSettings(this.values, settings), Object.keys(settings)[0]);
  }

  replace(values) {
    this.#step(values, null);
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** Takes the changes that the file has had since it held `seen`, but for those that would replace an unsaved one. */
  follow(file, seen = this.file.values) {
    const mine = differingItems(this.values, seen);
    const theirs = [...differingItems(file.values, seen)];
    for (const item of theirs) if (mine.has(item)) this.conflicts.add(item);
    this.file = file;
    const taken = theirs.filter((item) => !mine.has(item));
    this.replace(withItems(this.values, file.values, taken));
    this.#tell("file");
    return taken;
  }

  settle(item, takesTheFiles) {
    this.conflicts.delete(item);
    if (takesTheFiles) this.replace(withItems(this.values, this.file.values, [item]));
    this.#tell("file");
  }

  #step(values, key, joinsTheLast = false) {
    if (!differingKeys(values, this.values).length) return false;
    if (!joinsTheLast) this.#past = [...this.#past.slice(-MOST_STEPS), this.values];
    this.#future = [];
    this.#show(values, key);
    return true;
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.values);
    const values = from.pop();
    this.#show(values, differingKeys(values, this.values)[0]);
  }

  #show(values, key) {
    this.values = values;
    this.lastKey = key;
    this.#typing = { key: null, time: 0 };
    this.#tell("values");
  }

  #tell(event) {
    const differing = differingItems(this.values, this.file?.values ?? this.values);
    this.conflicts = new Set([...this.conflicts].filter((item) => differing.has(item)));
    this.dispatchEvent(new Event(event));
  }
}
