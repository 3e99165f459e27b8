// The calculation sheet: every value with its formula, the numbers put in, and its source.

import { byId, element, fill, matches, table, withUnit } from "./dom.js";
import { Latest } from "./server.js";

const COLUMNS = ["Value", ["Result"], "Working"];

export function startSheet(results, tabs) {
  const requests = new Latest("sheet");
  const unfolded = new Set();
  let sheet = { sections: [], sources: [] };

  const sourceOf = (row) => sheet.sources[row.source - 1] ?? "";

  function valueRow(row) {
    const working = [row.pitch && `Diametral pitch ${row.pitch}`, row.numbers, sourceOf(row)].map((text) => text && element("small", {}, text));
    const origin = row.origin !== "computed" && element("span.origin", { "data-origin": row.origin }, row.origin);
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, row.name.replaceAll("_", " ")),
      element("td.number", {}, withUnit(row.result, row.unit)),
      element("td", {}, origin, origin && " ", row.formula, working),
    );
  }

  function section({ name, rows }, search) {
    const found = rows.filter((row) => matches(search, `${name}.${row.name} ${row.formula} ${sourceOf(row)}`));
    if (!found.length) return null;
    const heading = element("summary", {}, element("span", {}, name), element("span.count", {}, `${found.length}`));
    const node = element("details", { open: Boolean(search) || unfolded.has(name) }, heading);
    // A machine has over a thousand rows, so only those that show are made.
    const showRows = () => {
      if (node.open && node.childElementCount === 1) node.append(table(COLUMNS, found.map(valueRow)));
    };
    heading.addEventListener("click", () => unfolded[node.open ? "delete" : "add"](name));
    node.addEventListener("toggle", showRows);
    showRows();
    return node;
  }

  function show() {
    const search = byId("find-value").value.trim();
    const sections = sheet.sections.map((members) => section(members, search)).filter(Boolean);
    fill(byId("value-list"), sections.length ? sections : element("p.empty", {}, "No value has these words."));
  }

  const refresh = tabs.whenShown("sheet", async () => {
    if (!results.design) return;
    try {
      const answer = await requests.ask(results.design);
      if (!answer) return;
      sheet = answer;
      show();
    } catch (failure) {
      fill(byId("value-list"), element("p.fault", {}, failure.message));
    }
  });
  byId("find-value").addEventListener("input", show);
  results.on(["numbers"], refresh);
}
