// Keeps the numbers up with the draft. The numbers come first, and what needs trials follows by itself.

import { Latest } from "./server.js";

const AFTER_A_KEYSTROKE = 30; // ms
// Most values are bad while they are half typed, so a fault waits this long for the next keystroke.
const BEFORE_A_FAULT = 300;

/** It sends "pending" at each change, then "numbers" or "refused", and later "advice". A build sends "built". */
export class Results extends EventTarget {
  good = null; // the last numbers
  design = null; // that they are of
  state = "pending"; // or "good", or "refused"
  faults = [];
  isUnanswered = false; // it was the server that failed, and not the input
  advice = null; // null while it is searched for
  #lastBuild = null;
  #numbers = new Latest("numbers");
  #advice = new Latest("advice");
  #timer = 0;

  constructor(draft) {
    super();
    this.draft = draft;
    draft.addEventListener("values", () => this.calculate());
  }

  calculate() {
    this.#numbers.drop();
    this.#advice.drop();
    this.#tell("pending", "pending");
    this.#after(AFTER_A_KEYSTROKE, () => this.#ask(this.draft.design));
  }

  /** The last build, if it is of the design that the form holds. */
  get built() {
    return this.state !== "refused" && this.good && this.good.fingerprint === this.#lastBuild?.fingerprint ? this.#lastBuild : null;
  }

  takeBuild(lastBuild) {
    this.#lastBuild = lastBuild;
    this.#tell("built", this.state);
  }

  #after(delay, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }

  async #ask(design) {
    let good;
    try {
      good = await this.#numbers.ask(design);
    } catch (failure) {
      this.#after(this.good ? BEFORE_A_FAULT : 0, () => this.#refuse(design, failure));
    }
    if (!good) return;
    Object.assign(this, { good, design, faults: [], advice: null });
    this.#tell("numbers", "good");
    if (good.summary.failures.length || good.summary.warnings.length) this.#advise(design);
  }

  #refuse(design, failure) {
    this.isUnanswered = !failure.faults.length;
    this.faults = failure.faults.length ? failure.faults : [{ key: "", message: failure.message, rivals: [] }];
    this.#tell("refused", "refused");
    if (failure.faults.length) this.#advise(design);
  }

  async #advise(design) {
    try {
      const advice = await this.#advice.ask(design);
      if (!advice) return;
      this.advice = advice;
    } catch (failure) {
      if (this.state === "good") this.advice = { error: failure.message };
      else if (failure.faults.length) this.faults = failure.faults;
    }
    this.#tell("advice", this.state);
  }

  #tell(event, state) {
    this.state = state;
    document.body.dataset.results = state;
    this.dispatchEvent(new Event(event));
  }

  on(events, listener) {
    for (const event of events) this.addEventListener(event, listener);
  }
}
