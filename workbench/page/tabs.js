// The tabs of the middle pane.

import { byId } from "./dom.js";

const MOVES = { ArrowLeft: -1, ArrowRight: 1 };

export class Tabs {
  current = "model";
  #buttons = [...byId("tabs").querySelectorAll("[role=tab]")];
  #waiting = new Map();

  constructor() {
    this.names = this.#buttons.map((tab) => tab.getAttribute("aria-controls"));
    this.#buttons.forEach((tab, index) => {
      tab.addEventListener("click", () => this.show(this.names[index]));
      tab.addEventListener("keydown", (event) => {
        if (event.key in MOVES) this.show(this.names.at((index + MOVES[event.key]) % this.names.length), true);
      });
    });
    this.show(this.current);
  }

  show(name, takesFocus = false) {
    this.current = name;
    byId("stage").dataset.tab = name;
    this.#buttons.forEach((tab, index) => {
      const isCurrent = this.names[index] === name;
      Object.assign(tab, { ariaSelected: String(isCurrent), tabIndex: isCurrent ? 0 : -1 });
      byId(this.names[index]).classList.toggle("current", isCurrent);
      if (isCurrent && takesFocus) tab.focus();
    });
    const waiting = this.#waiting.get(name);
    this.#waiting.delete(name);
    waiting?.();
  }

  /** Gives a function that calls `refresh` at once if the tab shows, and else when it next does. */
  whenShown(name, refresh) {
    return () => (this.current === name ? refresh() : this.#waiting.set(name, refresh));
  }

  badge(name, text) {
    this.#buttons[this.names.indexOf(name)].querySelector(".badge").textContent = text;
  }
}
