// The verification page: its 3D view, the rows that point into it, and the figures at the pointer.

const spots = JSON.parse(byId("spots").textContent);
const STANDINGS = { design: 0, unjudged: 4 }; // as in model/part_view.py

const signed = (number, decimals) => `${number < 0 && Number(number.toFixed(decimals)) ? "−" : "+"}${Math.abs(number).toFixed(decimals)}`;

function pointerText({ point, values: [deviation, tolerance, standing] }) {
  const place = point.map((along, axis) => `${"xyz"[axis]} ${signed(along, 1).replace("+", "")}`).join(", ");
  if (standing === STANDINGS.design) return `Not measured, at ${place}`;
  const against = standing === STANDINGS.unjudged ? "(not judged)" : `(tolerance ${Number(tolerance.toPrecision(3))})`;
  return `${signed(deviation, Math.abs(deviation) < 0.1 ? 4 : 3)} mm ${against} at ${place}`;
}

function wirePointer(viewer) {
  const output = byId("at-pointer");
  if (!output) return;
  let latest = null;
  const read = () => {
    const found = viewer.valuesAt(latest.clientX, latest.clientY);
    output.value = found ? pointerText(found) : output.defaultValue;
    latest = null;
  };
  for (const type of ["pointermove", "click"]) {
    byId("viewer").addEventListener(type, (event) => {
      if (event.buttons) return;
      if (!latest) requestAnimationFrame(read);
      latest = event;
    });
  }
}

// A second pick of the same row clears the mark.
function pick(viewer, row) {
  const key = row?.classList.contains("picked") ? undefined : row?.dataset.spot;
  for (const other of document.querySelectorAll("[data-spot]")) {
    other.classList.toggle("picked", other.dataset.spot === key);
    other.querySelector("button").ariaPressed = `${other.dataset.spot === key}`;
  }
  byId("marked").value = key ? `${row.querySelector("button").textContent.replace(/\.?$/, ".")} ${spots[key].remark}` : "";
  if (byId("at-pointer")) byId("at-pointer").value = byId("at-pointer").defaultValue;
  viewer.point(key ? spots[key] : null);
  if (key) byId("model").scrollIntoView({ block: "nearest" });
}

function wireRows(viewer) {
  for (const row of document.querySelectorAll("[data-spot]")) {
    const button = row.querySelector("button");
    button.disabled = false;
    // Dragging over a row's figures to copy them is no pick.
    row.addEventListener("click", (event) => (event.target === button || getSelection().isCollapsed) && pick(viewer, row));
    button.addEventListener("keydown", (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.key === "Escape") pick(viewer, null);
      if (!step) return;
      event.preventDefault();
      const rows = [...row.parentElement.querySelectorAll("[data-spot]")];
      const next = rows[rows.indexOf(row) + step];
      next?.querySelector("button").focus();
      if (next && !next.classList.contains("picked")) pick(viewer, next);
    });
  }
  document.body.classList.add("pointing");
}

wireTheme();
startViewer().then((viewer) => {
  if (viewer) {
    wireRows(viewer);
    wirePointer(viewer);
  }
  document.body.dataset.ready = "yes";
});
