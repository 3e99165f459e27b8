// The report's downloads, and its start.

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

wireTheme();
addEventListener("click", saveStep);
startViewer().then(() => (document.body.dataset.ready = "yes"));
