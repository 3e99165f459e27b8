// The plots, which the server draws as it does for the report.

import { byId, element, fill } from "./dom.js";

export function startPlots(results) {
  results.on(["numbers"], () => {
    const groups = results.good.plots.map(({ title, figures }) => {
      const charts = element("div.plot-row");
      // The server's template has escaped every text in them.
      charts.innerHTML = figures.join("");
      return element("section", {}, element("h3", {}, title), charts);
    });
    fill(byId("plots"), groups.length ? groups : element("p.empty", {}, "This design has no plots."));
  });
}
