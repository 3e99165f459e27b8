// Starts the report's 3D view. Where that fails, the note about it stays.
async function startViewer() {
  const byId = (id) => document.getElementById(id);
  const place = byId("viewer");
  try {
    const library = await loadViewer(byId("viewer-script"));
    place.hidden = false;
    byId("no-view").hidden = true;
    window.modelViewer = await library.mount(place, JSON.parse(byId("scene").textContent), { inch: "inch" in place.dataset });
  } catch (error) {
    console.warn(error);
    place.hidden = true;
    byId("no-view").hidden = false;
  }
}

startViewer().then(() => (document.body.dataset.ready = "yes"));
