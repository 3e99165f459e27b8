// Keeps a design aside, and shows how the current one differs from it.

import { button, byId, element, fill, plural, table, withUnit } from "./dom.js";
import { say } from "./notices.js";
import { Latest } from "./server.js";
import { recall, remember } from "./storage.js";

const ABSENT = "–";
const REFUSED = "Mend the input first: a design that is refused cannot be kept.";

const valueCell = (row) =>
  element("td.number", {}, row ? [withUnit(row.text, row.unit), row.origin === "sized" && element("small", {}, "sized")] : ABSENT);

const marginCell = (row) =>
  element(row?.ok === false ? "td.number.bad" : "td.number", {}, row ? [row.text, element("small", {}, withUnit(row.actual, row.unit))] : ABSENT);

function rowsOf(title, differences, cell) {
  if (!differences.length) return [];
  const lines = differences.map(({ name, a, b }) => element("tr", {}, element("th", { scope: "row" }, name), cell(a), cell(b)));
  return [element("tr.group", {}, element("th", { colspan: 3, scope: "rowgroup" }, title)), lines];
}

function comparisonOf({ a, b, inputs, sizes, margins, other_values, same }) {
  const verdicts = [a, b].map((side) => element(`td.number.${{ failed: "bad", passed: "good", unrated: "quiet" }[side.state]}.wraps`, {}, side.verdict));
  const alone = (side, name) => [...side.warnings.map(({ message }) => message), ...side.not_rated.map((gap) => `Not rated: ${gap}.`)]
    .map((text) => element("li", {}, element("b", {}, `Only the ${name} design. `), text));
  const rows = [
    element("tr", {}, element("th", { scope: "row" }, "Verdict"), verdicts),
    rowsOf("Inputs", inputs, valueCell),
    rowsOf("Sizes", sizes, valueCell),
    rowsOf("Margins", margins, marginCell),
  ];
  const rest = other_values.length > 0 && `${plural(other_values.length, "other value")} of the sheet ${other_values.length === 1 ? "differs" : "differ"}.`;
  return [
    table(["What differs", ["Kept"], ["Current"]], rows),
    element("ul.warnings", {}, alone(a, "kept"), alone(b, "current")),
    element("p.quiet", {}, same ? "The two are the same. Change a value to see what it does." : rest),
  ];
}

export function startCompare(draft, results, tabs) {
  const requests = new Latest("compare");
  let kept = recall("kept");

  function keep(design) {
    kept = design;
    remember("kept", kept);
    tabs.badge("compare", kept ? "1" : "");
    refresh();
  }

  function keepCurrent() {
    if (results.state === "refused") return say(REFUSED);
    keep(draft.design);
    say("This design is kept aside. Change a value, and look under Compare.");
  }

  function swap() {
    if (results.state === "refused") return say(REFUSED);
    const earlier = kept;
    keep(draft.design);
    draft.replace(earlier.values);
  }

  const refresh = tabs.whenShown("compare", async () => {
    byId("compare-tools").hidden = !kept;
    if (!kept || !results.design) {
      requests.drop();
      const invitation = "Keep a design aside, then change it. This tab shows the inputs, sizes and margins of both.";
      return fill(byId("comparison"), element("div.empty", {}, element("p", {}, invitation), button("Keep this design aside", keepCurrent)));
    }
    try {
      const comparison = await requests.ask({ ...results.design, kept });
      if (comparison) fill(byId("comparison"), comparisonOf(comparison));
    } catch (failure) {
      fill(byId("comparison"), element("p.fault", {}, failure.message));
    }
  });

  byId("keep").addEventListener("click", keepCurrent);
  byId("swap").addEventListener("click", swap);
  byId("forget").addEventListener("click", () => keep(null));
  results.on(["numbers"], refresh);
  keep(kept);
}
