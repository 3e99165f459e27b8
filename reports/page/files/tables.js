// Finds rows in the long tables, and folds them. Paper gets every row.
"use strict";

function narrow(section, words, origin) {
  let found = 0;
  for (const group of section.querySelectorAll("details[data-name]")) {
    const rows = [...group.querySelectorAll("tbody tr")];
    for (const row of rows) {
      const text = `${group.dataset.name}.${[...row.cells].map((cell) => cell.textContent).join(" ")}`.toLowerCase();
      row.hidden = !words.every((word) => text.includes(word)) || (origin !== "" && row.dataset.origin !== origin);
    }
    const left = rows.filter((row) => !row.hidden).length;
    group.hidden = left === 0;
    group.open ||= words.length > 0 || origin !== "";
    found += left;
  }
  return found;
}

for (const tools of document.querySelectorAll(".tools")) {
  const section = tools.closest("section");
  tools.hidden = false;
  tools.addEventListener("input", () => {
    const words = tools.querySelector("input").value.toLowerCase().split(/\s+/).filter(Boolean);
    const found = narrow(section, words, tools.querySelector("select")?.value ?? "");
    tools.querySelector("output").value = found === 1 ? "1 row" : `${found} rows`;
  });
  for (const button of tools.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      for (const group of section.querySelectorAll("details")) group.open = Boolean(button.dataset.open);
    });
  }
}

addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  const filtered = document.querySelectorAll("details[hidden], tr[hidden]");
  const setAside = (yes) => {
    for (const group of folded) group.open = !yes;
    for (const one of filtered) one.hidden = yes;
  };
  setAside(false);
  addEventListener("afterprint", () => setAside(true), { once: true });
});
