// Builds elements. Text goes in as text, so nothing that a user typed can become markup.

export const byId = (id) => document.getElementById(id);

/** `tag` may carry classes, as in "td.number". An attribute called "onclick" is a listener. */
export function element(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const made = document.createElement(name);
  made.classList.add(...classes.filter(Boolean));
  for (const [attribute, value] of Object.entries(attributes)) {
    if (attribute.startsWith("on")) made.addEventListener(attribute.slice(2), value);
    else if (value !== false && value != null) made.setAttribute(attribute, value === true ? "" : value);
  }
  return fill(made, ...children);
}

/** Children that are false, null or empty are left out, and lists are flattened. */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return parent;
}

export function button(label, onclick, attributes = {}) {
  return element("button", { type: "button", onclick, ...attributes }, label);
}

export function icon(name) {
  return byId("icons").content.querySelector(`[data-icon="${name}"]`).cloneNode(true);
}

/** `columns` are headings; one that is a list, as ["Actual"], is of numbers and stands right. */
export function table(columns, rows) {
  const headings = columns.map((column) => element(Array.isArray(column) ? "th.number" : "th", { scope: "col" }, column));
  return element("table", {}, element("thead", {}, element("tr", {}, headings)), element("tbody", {}, rows));
}

export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** What to read before trusting a verdict, such as "2 warnings, 1 not rated". */
export function cautionsOf({ warnings, not_rated }) {
  const counts = [warnings.length && plural(warnings.length, "warning"), not_rated.length && `${not_rated.length} not rated`];
  return counts.filter(Boolean).join(", ");
}

export const withUnit = (text, unit) => (!unit || unit === "°" ? `${text}${unit ?? ""}` : `${text}\u00a0${unit}`);

/** Whether the text has every word of the search. */
export function matches(search, text) {
  const plain = (words) => words.toLowerCase().replace(/[._]/g, " ");
  return plain(search).split(/\s+/).every((word) => plain(text).includes(word));
}
