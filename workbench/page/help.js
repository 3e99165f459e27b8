// Explains the key whose field has the focus, with a figure where the key is a piece of geometry.

import { byId, element, fill } from "./dom.js";
import { ask } from "./server.js";

const MOST_UNITS = 6;

export function startHelp(form, results) {
  const figures = new Map();
  let field = null;

  function showText() {
    if (!field) return;
    const { about, key } = field;
    const found = results.good?.found[key];
    const isRead = found?.origin === "given" && results.state === "good";
    const facts = [
      ["Read as", isRead && found.text !== field.input.value.trim() && found.text],
      ["Takes", about.units?.length > 1 ? `${about.range}; in ${about.units.slice(0, MOST_UNITS).join(", ")}` : about.range],
      ["Left out", (found?.origin === "sized" && found.how) || about.left_out],
    ];
    const listed = facts.filter(([, text]) => text).map(([name, text]) => element("div", {}, element("dt", {}, name), element("dd", {}, text)));
    fill(byId("help-text"), element("p", {}, element("code", {}, key), ` ${about.help}.`), element("dl", {}, listed));
  }

  async function showFigure() {
    const { key } = field;
    if (!figures.has(key)) figures.set(key, (await ask("GET", ["kinds", form.schema.kind, "figures", key])).svg);
    if (field.key !== key) return;
    // The server draws it from the schema alone.
    byId("help-figure").innerHTML = figures.get(key) ?? "";
    field.node.scrollIntoView({ block: "nearest" });
  }

  byId("fields").addEventListener("focusin", (event) => {
    const focused = form.fields.get(event.target.closest(".field")?.dataset.key);
    if (!focused || focused === field) return;
    field = focused;
    showText();
    showFigure().catch(() => fill(byId("help-figure")));
  });
  results.on(["numbers", "refused"], showText);
}
