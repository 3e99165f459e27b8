// Lays a kind's fields out: the main keys first, then the sections. It also searches them.

import { button, byId, element, fill, icon, matches, plural } from "./dom.js";
import { Field } from "./field.js";
import { say } from "./notices.js";
import { Latest, ask } from "./server.js";
import { rowOf, withoutRow } from "./values.js";

const ROW = ".N.";
const UNKNOWN = { choices: [], help: "This kind has no such key", is_unknown: true };
const MOST_UNKNOWN = 30;
// With more sections than this in use, they all start folded.
const MOST_OPEN = 3;

function unfold(node) {
  for (let section = node.closest("details"); section; section = section.parentNode.closest("details")) section.open = true;
}

export class Form {
  fields = new Map();
  #sections = [];
  #lists = [];
  #unknown;
  #alsoFound = [];

  constructor(schema, draft, results) {
    Object.assign(this, { schema, draft, results });
    this.#unknown = this.#section("Unknown keys", [], true);
    const mainKeys = /^inch/i.test(draft.values.units) ? schema.main_in_inches : schema.main;
    const main = this.#section("Main", mainKeys.map((key) => this.#field(key, schema.fields[key], "name").node), true);
    const others = schema.sections.map((section) => this.#nodeOf(section)).filter(Boolean);
    fill(byId("fields"), this.#unknown.node, main.node, others);
    this.#showValues();
    const used = this.#sections.filter((section) => !section.node.open && section.node.querySelector(".given"));
    if (used.length <= MOST_OPEN) for (const section of used) section.node.open = true;

    for (const event of ["values", "file"]) draft.addEventListener(event, () => this.#showValues());
    results.on(["numbers", "refused", "advice"], () => this.#showResults());
    const searches = new Latest("kinds", schema.kind, "search");
    byId("search").addEventListener("input", () => this.#search(searches));
    byId("search").addEventListener("keydown", (event) => this.#onSearchKey(event));
    byId("given-only").addEventListener("change", () => this.#filter());
  }

  /** Unfolds its section, and lifts a search that hides it. */
  reveal(key, takesFocus = true) {
    const field = this.fields.get(key);
    if (!field) return;
    if (field.node.hidden) {
      byId("search").value = "";
      byId("given-only").checked = false;
      this.#filter();
    }
    unfold(field.node);
    field.node.scrollIntoView({ block: "nearest" });
    if (takesFocus) field.input.focus();
  }

  nameOf(key) {
    const about = this.fields.get(key)?.about;
    return about?.name && !/\.\d+\./.test(key) ? about.name : key;
  }

  #field(key, about, naming = "label") {
    const field = new Field(key, about, about[naming] ?? key, this.draft, () => this.#pin(key));
    field.showFound(this.results.good?.found[key]);
    this.fields.set(key, field);
    return field;
  }

  /** At the value that the field shows, which is that of the last good design. */
  async #pin(key) {
    try {
      const settings = await ask("POST", ["pin"], { ...this.results.design, key });
      const stillOpen = Object.keys(settings).filter((name) => this.draft.values[name] === undefined);
      if (!stillOpen.includes(key)) return;
      this.draft.set(Object.fromEntries(stillOpen.map((name) => [name, settings[name]])));
      const others = stillOpen.filter((name) => name !== key).map((name) => this.nameOf(name));
      if (others.length) say(`Pinned with it, so that the design stays as it is: ${others.join("; ")}.`);
    } catch (failure) {
      if (!failure.dropped) say(failure.message);
    }
  }

  #section(title, children, open = false) {
    const count = element("span.count");
    const body = element("div", {}, children);
    const node = element("details", { open }, element("summary", {}, element("span", {}, title), count), body);
    const section = { title, node, body, count };
    this.#sections.push(section);
    return section;
  }

  /** A component of a larger kind has sections of its own. */
  #nodeOf(section) {
    if (section.is_list) return this.#list(section).node;
    const rest = section.keys.filter((key) => !this.fields.has(key));
    const fields = rest.map((key) => this.#field(key, this.schema.fields[key]).node);
    const children = [...fields, ...section.sections.map((inner) => this.#nodeOf(inner)).filter(Boolean)];
    return children.length ? this.#section(section.title, children).node : null;
  }

  #list({ title, path, keys }) {
    const add = button("Add a row", () => this.#addRow(list), { class: "add-row" });
    const list = Object.assign(this.#section(title, [add]), { path, keys, add, rows: [] });
    this.#lists.push(list);
    return list;
  }

  #addRow(list) {
    this.#showRows(list, list.rows.length + 1);
    list.rows.at(-1).querySelector("input, select").focus();
  }

  #removeRow(list, number) {
    const count = list.rows.length - 1;
    this.draft.replace(withoutRow(this.draft.values, list.path, number));
    this.#showRows(list, count);
    list.add.focus();
  }

  #showRows(list, count) {
    const keysOf = (number) => list.keys.map((key) => key.replace(ROW, `.${number}.`));
    while (list.rows.length > count) {
      for (const key of keysOf(list.rows.length)) this.fields.delete(key);
      list.rows.pop().remove();
    }
    while (list.rows.length < count) {
      const number = list.rows.length + 1;
      const title = `Remove row ${number}`;
      const remove = button(icon("clear"), () => this.#removeRow(list, number), { class: "icon", title, "aria-label": title });
      const fields = keysOf(number).map((key, index) => this.#field(key, this.schema.fields[list.keys[index]]).node);
      const row = element("fieldset.row", {}, element("legend", {}, `Row ${number}`, remove), fields);
      list.rows.push(row);
      list.add.before(row);
    }
    list.add.disabled = count >= this.schema.most_rows;
  }

  #showValues() {
    const keys = Object.keys(this.draft.values);
    for (const list of this.#lists) {
      const given = keys.map((key) => rowOf(key, list.path)).filter((row) => row <= this.schema.most_rows);
      // A row that is being typed in stays, even while it is empty.
      const inUse = list.rows.findIndex((row) => row.contains(document.activeElement)) + 1;
      this.#showRows(list, Math.max(inUse, ...given));
    }
    for (const [key, field] of this.fields) {
      if (field.about.is_unknown && !field.isGiven && document.activeElement !== field.input) {
        field.node.remove();
        this.fields.delete(key);
      }
    }
    const room = MOST_UNKNOWN - this.#unknown.body.childElementCount;
    for (const key of keys.filter((key) => !this.fields.has(key)).slice(0, room)) {
      this.#unknown.body.append(this.#field(key, UNKNOWN).node);
    }
    this.#unknown.node.hidden = !this.#unknown.body.childElementCount;
    for (const field of this.fields.values()) field.showValue();
    this.#showCounts();
  }

  #showResults() {
    const { faults, good } = this.results;
    const isAtTheLastKey = faults.some((fault) => fault.key === this.draft.lastKey);
    for (const [key, field] of this.fields) {
      field.showFound(good?.found[key]);
      // A value can spoil another key, whose field may be far out of sight.
      const echoes = key === this.draft.lastKey && !isAtTheLastKey && !this.results.isUnanswered;
      const shown = faults.filter((fault) => fault.key === key || (echoes && fault === faults[0]));
      field.showFaults(shown.map((fault) => (fault.key === key ? fault.message : this.faultText(fault))), this.#waysOut(field, shown));
    }
    for (const { key } of faults) if (this.fields.has(key)) unfold(this.fields.get(key).node);
    this.#showCounts();
  }

  /** Of keys that cannot stand together, the user mostly wants the one that was typed last. */
  #waysOut(field, faults) {
    const clashes = faults.map((fault) => [fault.key, ...fault.rivals]).filter((keys) => keys.includes(field.key));
    const others = [...new Set(clashes.flat())].filter((key) => key !== field.key);
    return others.map((other) =>
      button(`Leave out ${this.nameOf(other).toLowerCase()}`, () => {
        this.draft.set({ [other]: null });
        field.input.focus();
      }),
    );
  }

  faultText(fault) {
    return fault.key ? `${this.nameOf(fault.key)}: ${fault.message}` : fault.message;
  }

  #showCounts() {
    for (const { node, count } of this.#sections) {
      const given = node.querySelectorAll(".given").length;
      const faults = node.querySelectorAll("[aria-invalid]").length;
      count.textContent = faults ? plural(faults, "fault") : given ? `${given} given` : "";
      count.classList.toggle("bad", faults > 0);
    }
  }

  /** The words themselves are found at once. The server then adds the keys that go by other words too. */
  async #search(searches) {
    const words = byId("search").value.trim();
    this.#alsoFound = [];
    this.#filter();
    if (!words) return searches.drop();
    const found = await searches.ask({ words }).catch(() => null);
    if (!found) return;
    this.#alsoFound = found.keys;
    this.#filter();
  }

  #filter() {
    const search = byId("search").value.trim();
    const givenOnly = byId("given-only").checked;
    const isNarrowed = Boolean(search) || givenOnly;
    const fits = (key, about) =>
      matches(search, `${key} ${about.name ?? ""} ${about.help}`) || this.#alsoFound.includes(key.replace(/\.\d+\./, ROW));
    for (const [key, field] of this.fields) field.node.hidden = !fits(key, field.about) || (givenOnly && !field.isGiven);
    for (const section of this.#sections) {
      // A list without rows has no fields yet, and is found by its keys.
      const mayGetOne = !givenOnly && section.keys?.some((key) => fits(key, this.schema.fields[key]));
      section.node.hidden = !mayGetOne && !section.node.querySelector(".field:not([hidden])");
      if (isNarrowed) section.wasOpen ??= section.node.open;
      section.node.open = isNarrowed || (section.wasOpen ?? section.node.open);
      if (!isNarrowed) section.wasOpen = undefined;
    }
    byId("no-match").hidden = this.#sections.some((section) => !section.node.hidden);
  }

  #onSearchKey(event) {
    if (event.key !== "Enter" && event.key !== "ArrowDown") return;
    event.preventDefault();
    byId("fields").querySelector("details[open] .field:not([hidden]) :is(input, select)")?.focus();
  }
}
