// Verifies a model, a scan or a sheet of readings that is dropped on a part, or chosen for it.

import { button, byId, element, fill, table, withUnit } from "./dom.js";
import { say } from "./notices.js";
import { ask, outputAddress } from "./server.js";
import { differingKeys, same } from "./values.js";

const ANY_PART = ""; // a sheet of readings names its parts itself
const TONES = ["bad", "warned", "ok", "quiet"]; // in the order of the rows

function findingRow(row) {
  const limits = row.least === row.most ? row.nominal : `${row.least} to ${row.most}`;
  return element(
    row.tone === "bad" ? "tr.failed" : "tr",
    {},
    element("th", { scope: "row" }, row.name, element("small", {}, row.dimension)),
    element("td.number", {}, limits),
    element("td.number", {}, row.measured && withUnit(row.measured, row.unit), row["±"] && element("small", {}, `± ${row["±"]}`)),
    element(`td.${row.tone}`, {}, row.result),
  );
}

/** `partAt` gives the part of the model that lies under a point of the window, if any. */
export function startVerify(draft, results, filing, tabs, partAt, largestFile) {
  const outcome = byId("verified");
  let parts = [];
  let count = 0;
  let verifiedDesign = null;
  let verifiedState = "";

  function showFindings(name, found) {
    const lines = TONES.flatMap((tone) => found.rows.filter((row) => row.tone === tone)).map(findingRow);
    verifiedState = found.state === "partial" ? "unrated" : found.state;
    const report = found.report && outputAddress(draft.file, `verify/${found.report}`);
    fill(
      outcome,
      element("h3", {}, found.part ? `${name}, as ${found.part}` : name),
      element("p.banner.caution", { id: "verified-old", hidden: true }, "The design has changed since this was verified."),
      element("p.verdict", {}, element("strong", {}, `${found.headline}.`), ` ${found.verdict}`),
      found.warnings.length > 0 && element("ul.warnings", {}, found.warnings.map((text) => element("li", {}, text))),
      report && element("p.links", {}, element("a.button", { href: report, target: "_blank", rel: "noopener" }, "Open the report")),
      lines.length > 0 && table(["Dimension", ["Limits"], ["Measured"], "Result"], lines),
    );
    markIfOld();
  }

  function markIfOld() {
    if (!byId("verified-old")) return;
    const isOld = differingKeys(verifiedDesign.values, draft.values).length > 0;
    byId("verified-old").hidden = !isOld;
    outcome.querySelector(".verdict").dataset.state = isOld ? "old" : verifiedState;
  }

  function showFailure(name, message) {
    fill(outcome, element("h3", {}, name), element("p.banner.danger", {}, `Not verified. ${message}`));
  }

  async function verify(file, part) {
    if (!(await filing.hasFile("Verifying"))) return;
    tabs.show("verify");
    const number = ++count;
    if (file.size > largestFile) return showFailure(file.name, `It is larger than ${largestFile} bytes. Give a smaller one.`);
    const path = ["files", draft.file.name, "verify"];
    const cancel = () => {
      count++;
      fill(outcome);
      ask("DELETE", path).catch(() => {});
    };
    fill(outcome, element("p.searching", {}, `Measuring ${file.name}… `, button("Cancel", cancel)));
    const { design } = draft;
    const options = Object.fromEntries(new FormData(byId("verify-options")));
    try {
      const found = await ask("POST", path, new Blob([JSON.stringify({ ...design, ...options, part, name: file.name }), "\n", file]));
      if (number !== count) return;
      verifiedDesign = design;
      showFindings(file.name, found);
    } catch (failure) {
      if (number === count) showFailure(file.name, failure.message);
    }
  }

  function choose(part) {
    const picker = byId("verify-file");
    picker.value = "";
    picker.onchange = () => picker.files.length && verify(picker.files[0], part);
    picker.click();
  }

  function showParts() {
    if (same(parts, results.good.parts)) return;
    parts = results.good.parts;
    const target = (part) => button(part || "Readings of any part", () => choose(part), { "data-part": part });
    fill(byId("verify-parts"), [...parts, ANY_PART].map(target));
  }

  function partUnder(event) {
    const target = event.target.closest?.("[data-part]");
    return target ? target.dataset.part : ((tabs.current === "model" && partAt(event.clientX, event.clientY)) || ANY_PART);
  }

  function showHint(event) {
    const hint = byId("drop-hint");
    hint.hidden = !event;
    if (!event) return;
    const part = partUnder(event);
    hint.textContent = part ? `Verify as ${part}` : "Drop a model on its part, or readings anywhere";
    hint.style.translate = `${event.clientX + 16}px ${event.clientY + 20}px`;
  }

  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    if (event.target.closest?.("[aria-controls=verify]")) tabs.show("verify");
    showHint(event);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || showHint(null));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showHint(null);
    const { files } = event.dataTransfer;
    if (files.length === 1) verify(files[0], partUnder(event));
    else say("Drop one file at a time.");
  });
  results.on(["numbers"], showParts);
  draft.addEventListener("values", markIfOld);
}
