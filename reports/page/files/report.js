// The report's theme, downloads and 3D view.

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

// From a disk, a browser would show a STEP file as text. See downloads.py.
async function saveStep(event) {
  const link = event.target.closest('a[href$=".step"]');
  if (!link || location.protocol !== "file:" || event.altKey) return;
  event.preventDefault();
  const path = decodeURIComponent(link.getAttribute("href"));
  const copy = JSON.parse(byId("copies").textContent)[path];
  if (!copy) {
    // A path on Windows starts with its drive.
    byId("beside").querySelector("code").textContent = decodeURIComponent(link.pathname).replace(/^\/(?=\w:)/, "");
    byId("beside").showModal();
    return;
  }
  const href = URL.createObjectURL(new Blob([await inflated(copy)], { type: "model/step" }));
  Object.assign(document.createElement("a"), { href, download: path.split("/").at(-1) }).click();
}

// Where it fails, the note about it stays.
async function startViewer() {
  const place = byId("viewer");
  const show = (yes) => {
    place.hidden = !yes;
    byId("no-view").hidden = yes;
  };
  show(true);
  try {
    const library = await loadViewer(byId("viewer-script"));
    window.modelViewer = await library.mount(place, JSON.parse(byId("scene").textContent), { inch: "inch" in place.dataset });
  } catch (error) {
    console.warn(error);
    show(false);
  }
}

wireTheme();
addEventListener("click", saveStep);
startViewer().then(() => (document.body.dataset.ready = "yes"));
