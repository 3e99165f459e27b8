// The theme and the 3D view of the report and of the verification page.

const byId = (id) => document.getElementById(id);

function wireTheme() {
  const root = document.documentElement;
  const darkSystem = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : darkSystem.matches);
  const mark = () => (byId("theme").ariaPressed = `${isDark()}`);
  byId("theme").addEventListener("click", () => {
    root.dataset.theme = isDark() ? "light" : "dark";
    mark();
  });
  darkSystem.addEventListener("change", mark);
  mark();
}

// Gives the viewer, if the page has one. Where it fails, the note about it stays.
async function startViewer() {
  const place = byId("viewer");
  if (!place) return;
  const show = (yes) => {
    place.hidden = !yes;
    byId("no-view").hidden = yes;
  };
  show(true);
  try {
    const library = await loadViewer(byId("viewer-script"));
    window.modelViewer = await library.mount(place, JSON.parse(byId("scene").textContent), { inch: "inch" in place.dataset });
    return window.modelViewer;
  } catch (error) {
    console.warn(error);
    show(false);
  }
}
