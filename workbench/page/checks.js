// Every check of the design with its margin, the tightest first.

import { byId, element, fill, matches, table } from "./dom.js";

export function marginBar({ share, ok }) {
  if (share === null) return null;
  const bar = element(ok ? "span.margin-bar" : "span.margin-bar.past", { "aria-hidden": "true" });
  bar.style.setProperty("--share", `${100 * Math.min(Math.abs(share), 1)}%`);
  return bar;
}

function checkRow(margin) {
  return element(
    margin.ok ? "tr" : "tr.failed",
    {},
    element("th", { scope: "row", title: margin.id }, margin.name),
    [margin.actual, margin.limit].map((text) => element("td.number", {}, text)),
    element("td", {}, margin.unit),
    element("td.number", {}, margin.text, marginBar(margin) ?? element("span.no-bar")),
    element(margin.ok ? "td.good" : "td.bad", {}, margin.ok ? "ok" : "FAILED"),
  );
}

export function startChecks(results, tabs) {
  const show = tabs.whenShown("checks", () => {
    const margins = results.good?.summary.margins ?? [];
    const found = margins.filter(({ id, name }) => matches(byId("find-check").value, `${id} ${name}`));
    fill(byId("check-list"), table(["Check", ["Actual"], ["Limit"], "Unit", ["Margin"], "Result"], found.map(checkRow)));
  });
  byId("find-check").addEventListener("input", show);
  results.on(["numbers"], () => {
    tabs.badge("checks", results.good.summary.failures.length || "");
    show();
  });
}
