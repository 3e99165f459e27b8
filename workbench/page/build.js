// Runs a build, shows how far it is, and links to what it wrote.

import { byId, cautionsOf, element, fill, table } from "./dom.js";
import { say } from "./notices.js";
import { address, ask, outputAddress } from "./server.js";

const BETWEEN_LOOKS = 250; // ms
const MOST_FAILURES = 10;
const REPORT = "report.html";
const ASSEMBLY_DRAWING = "drawings/assembly.pdf";
const OPEN_IN_A_TAB = /\.(html|pdf)$/;
const ENDINGS = { cancelled: "The build was cancelled.", failed: "The build failed." };

export function startBuild(draft, results, filing, tabs) {
  let build = { state: "none", messages: [] };
  let name = null; // of the file that `build` is of
  let timer = 0;

  async function send(method, content) {
    clearTimeout(timer);
    const wasRunning = build.state === "running";
    try {
      build = await ask(method, ["files", name, "build"], content);
    } catch (failure) {
      build = { ...build, state: "failed", messages: [failure.message] };
    }
    clearTimeout(timer);
    if (build.state === "running") {
      timer = setTimeout(() => send("GET"), BETWEEN_LOOKS);
    } else {
      results.takeBuild(build.last);
      if (wasRunning) say(ENDINGS[build.state] ?? `The build is done. ${build.last?.verdict ?? ""}`);
    }
    show();
  }

  async function start() {
    if (build.state === "running") return tabs.show("files");
    if (results.state === "refused" && !results.isUnanswered) return say("Mend the input first: a design that is refused cannot be built.");
    if (!(await filing.hasFile("A build"))) return;
    tabs.show("files");
    await send("POST", draft.design);
  }

  function link(path, label, className = "") {
    const opening = OPEN_IN_A_TAB.test(path) ? { target: "_blank", rel: "noopener" } : { download: true };
    return element(`a.${className}`, { href: outputAddress(draft.file, path), title: path, ...opening }, label);
  }

  function fileTable(files) {
    const byPart = new Map();
    for (const path of files) {
      const [, folder, part, extension] = path.match(/^(\w+)\/(.+)\.(\w+)$/) ?? [];
      if (!part) continue;
      if (!byPart.has(part)) byPart.set(part, {});
      (byPart.get(part)[folder] ??= []).push(link(path, extension.toUpperCase()));
    }
    const columns = { drawings: "Drawing", parts: "Model", print: "For the printer" };
    const folders = Object.keys(columns).filter((folder) => files.some((path) => path.startsWith(`${folder}/`)));
    const rows = [...byPart].map(([part, links]) =>
      element("tr", {}, element("th", { scope: "row" }, part), folders.map((folder) => element("td.links", {}, links[folder]))),
    );
    return table(["Part", ...folders.map((folder) => columns[folder])], rows);
  }

  function lastBuild(last) {
    const { state, verdict, failures, files } = last;
    const isOld = !results.built;
    const cautions = cautionsOf(last) && ` It has ${cautionsOf(last)}.`;
    const zip = element("a.button", { href: address("files", name, "zip"), download: true }, "Download all as a zip");
    return [
      isOld && element("p.banner.caution", {}, "These files are of an earlier state of the design. Build again to renew them."),
      element("p.verdict", { "data-state": isOld ? "old" : state }, element("strong", {}, verdict), cautions, ` The files are in ${build.folder}.`),
      failures.length > 0 && element("ul.faults", {}, failures.slice(0, MOST_FAILURES).map(({ message }) => element("li", {}, message))),
      last.warnings.length > 0 && element("ul.warnings", {}, last.warnings.map((text) => element("li", {}, text))),
      element(
        "p.links",
        {},
        files.includes(REPORT) && link(REPORT, "Open the report", "button"),
        files.includes(ASSEMBLY_DRAWING) && link(ASSEMBLY_DRAWING, "Assembly drawing", "button"),
        zip,
      ),
      element("p.links", {}, files.filter((path) => !path.includes("/") && path !== REPORT).map((path) => link(path, path))),
      fileTable(files),
    ];
  }

  function show() {
    const isRunning = build.state === "running";
    const hadFocus = document.activeElement === byId(isRunning ? "build" : "cancel-build");
    byId("build").hidden = isRunning;
    byId("building").hidden = !isRunning;
    if (hadFocus) byId(isRunning ? "cancel-build" : "build").focus();
    if (isRunning) {
      byId("build-progress").value = build.done;
      byId("build-step").textContent = build.step;
    }
    const ending = { failed: "Nothing was built.", cancelled: ENDINGS.cancelled }[build.state];
    const messages = [ending, ...build.messages].filter(Boolean).join(" ");
    const waiting = isRunning
      ? `Building into ${build.folder}: ${build.step}. You can go on working meanwhile.`
      : "Build writes the models, the drawings and the report, and measures them against the calculation.";
    fill(
      byId("files"),
      messages && element(build.state === "failed" ? "p.banner.danger" : "p.banner.note", {}, messages),
      build.last ? lastBuild(build.last) : element("p.empty", {}, waiting),
    );
    byId("files").dataset.state = build.state;
  }

  function followTheFile() {
    if (!draft.file || draft.file.name === name) return;
    name = draft.file.name;
    send("GET");
  }

  byId("build").addEventListener("click", start);
  // It appears where Build was, so the second half of a double click must not count.
  byId("cancel-build").addEventListener("click", (event) => event.detail > 1 || send("DELETE"));
  draft.addEventListener("file", followTheFile);
  results.on(["numbers", "refused"], tabs.whenShown("files", show));
  // The command line may have built meanwhile.
  byId("files-tab").addEventListener("click", () => name && send("GET"));
  followTheFile();
  show();
  return start;
}
