// Finds rows in the whole report, folds its lists, and follows links into them. Paper gets every row.
"use strict";

const every = (selector, within = document) => [...within.querySelectorAll(selector)];
const rowTexts = new Map();
let foldedBeforeFinding = null;

// With the name of its group, and the source that it cites by number.
function textOf(row) {
  if (!rowTexts.has(row)) {
    const group = row.closest("[data-name]")?.dataset.name ?? "";
    const cells = [...(row.cells ?? [row])].map((cell) => cell.textContent);
    const sources = every('a[href^="#source-"]', row).map((link) => link.title);
    rowTexts.set(row, `${group}.${[...cells, ...sources].join(" ")}`.toLowerCase());
  }
  return rowTexts.get(row);
}

function narrow(text, origin) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const rows = every("[data-row]");
  for (const row of rows) {
    const otherOrigin = origin !== "" && "origin" in row.dataset && row.dataset.origin !== origin;
    row.hidden = otherOrigin || !words.every((word) => textOf(row).includes(word));
  }
  const isEmpty = (group) => !group.querySelector("[data-row]:not([hidden])");
  for (const group of every("[data-group]:not([data-row])")) group.hidden = (words.length > 0 || origin !== "") && isEmpty(group);
  for (const section of every("main > section")) section.hidden = words.length > 0 && isEmpty(section);
  document.body.classList.toggle("finding", words.length > 0);
  const found = rows.filter((row) => !row.hidden).length;
  byId("found").value = words.length ? `${found} found` : "";
  byId("nothing-found").hidden = found > 0;
}

// What is found is unfolded, and folded again afterwards.
function find() {
  const text = byId("find").value.trim();
  const origin = byId("origin").value;
  narrow(text, origin);
  if (text || origin) {
    foldedBeforeFinding ??= every("main details:not([open])");
    for (const group of every(text ? "main details" : "#sheet details[data-name]")) group.open = true;
  } else {
    for (const group of foldedBeforeFinding ?? []) group.open = false;
    foldedBeforeFinding = null;
  }
}

// Makes sure that what a link leads to is neither folded nor filtered away.
function reveal(hash) {
  const target = byId(decodeURIComponent(hash.slice(1)));
  if (target && (target.closest("[hidden]") || (byId("find").value && target.closest("#first-screen, #plots")))) {
    byId("find").value = "";
    byId("origin").value = "";
    find();
  }
  target?.closest("details")?.setAttribute("open", "");
}

function markSection() {
  const links = every("nav a");
  const reached = links.filter((link) => {
    const { top, height } = byId(link.hash.slice(1)).getBoundingClientRect();
    return height > 0 && top < innerHeight / 3;
  });
  for (const link of links) link.ariaCurrent = link === reached.at(-1) ? "true" : null;
}

for (const tools of every(".tools")) tools.hidden = false;
for (const button of every("button[data-open]")) {
  button.addEventListener("click", () => {
    for (const group of every("details", button.closest("section"))) group.open = Boolean(button.dataset.open);
  });
}
byId("origin").addEventListener("input", find);
byId("find").addEventListener("input", () => {
  find();
  scrollTo(0, 0);
  markSection();
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input[type=search], select")) return;
  event.preventDefault();
  byId("find").select();
});
addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (link) reveal(link.hash);
});
addEventListener("scroll", markSection, { passive: true });
markSection();

addEventListener("beforeprint", () => {
  const folded = every("main details:not([open])");
  narrow("", "");
  for (const group of folded) group.open = true;
  const restore = () => {
    narrow(byId("find").value, byId("origin").value);
    for (const group of folded) group.open = false;
  };
  addEventListener("afterprint", restore, { once: true });
});
