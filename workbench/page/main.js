// Starts the page: the gallery, or the workbench of one design.

import { startBuild } from "./build.js";
import { startChecks } from "./checks.js";
import { startCompare } from "./compare.js";
import { byId } from "./dom.js";
import { Draft } from "./draft.js";
import { Filing } from "./filing.js";
import { Form } from "./form.js";
import { showGallery } from "./gallery.js";
import { startHelp } from "./help.js";
import { startModel } from "./model.js";
import { banner } from "./notices.js";
import { startPlots } from "./plots.js";
import { Results } from "./results.js";
import { ask, pageAddress } from "./server.js";
import { startSheet } from "./sheet.js";
import { startShortcuts } from "./shortcuts.js";
import { recall } from "./storage.js";
import { startSummary } from "./summary.js";
import { Tabs } from "./tabs.js";
import { startTheme } from "./theme.js";
import { startVerify } from "./verify.js";

/** Unsaved work from before a reload comes first. What the file has had since is then merged in, as ever. */
async function showDesign(session, name, newKind) {
  const unsaved = recall("draft");
  const file = name && !unsaved ? await ask("GET", ["files", name]) : null;
  const schema = await ask("GET", ["kinds", unsaved?.kind ?? file?.kind ?? newKind]);
  const draft = new Draft(unsaved ?? { kind: schema.kind, values: file?.values ?? schema.example, file });
  const results = new Results(draft);
  const form = new Form(schema, draft, results);
  const filing = new Filing(draft, results, form, session.folder);
  const tabs = new Tabs();
  byId("kind").textContent = schema.title;
  results.on(["numbers"], () => (byId("kind").textContent = results.good.summary.title));
  startHelp(form, results);
  startSummary(draft, results, form);
  startPlots(results);
  startChecks(results, tabs);
  startSheet(results, tabs);
  startCompare(draft, results, tabs);
  const partAt = startModel(results, tabs);
  startVerify(draft, results, filing, tabs, partAt, session.largest_model);
  const build = startBuild(draft, results, filing, tabs);
  startShortcuts({ draft, form, filing, tabs, build });
  results.calculate();
}

async function start() {
  startTheme();
  for (const id of ["home", "new"]) byId(id).href = pageAddress({ new: "" });
  const asked = new URLSearchParams(location.search);
  const session = await ask("GET", ["session"]);
  const name = asked.has("new") ? null : (asked.get("file") ?? session.first);
  const isDesign = Boolean(name || asked.get("new"));
  await (isDesign ? showDesign(session, name, asked.get("new")) : showGallery(session));
  document.body.dataset.view = isDesign ? "design" : "gallery";
}

start().catch((failure) => banner("start", "danger", failure.message));
