// The viewer's buttons, sliders and tree. They are the browser's own controls, so the keyboard works them.

const MOST_ROWS_UNFOLDED = 16;
const VIEWS = { "+X": [1, 0, 0], "−X": [-1, 0, 0], "+Y": [0, 1, 0], "−Y": [0, -1, 0], "+Z": [0, 0, 1], "−Z": [0, 0, -1] };

// Children that are strings become text, never markup.
function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const button = (text, properties = {}) => make("button", { type: "button", ...properties }, text);
const toggle = (text, title) => button(text, { title, ariaPressed: "false" });
const slider = (properties) => make("input", { type: "range", autocomplete: "off", value: 0, ...properties });
const tickBox = () => make("input", { type: "checkbox", checked: true, autocomplete: "off" });
const isPressed = (element) => element.ariaPressed === "true";
const plainName = (name) => name.replaceAll(/[_.]/g, " ");
const leafKey = (part) => JSON.stringify([part.within, part.name]);

function makeControls() {
  const viewOptions = Object.keys(VIEWS).map((name) => make("option", { value: name }, `From ${name}`));
  const controls = {
    parts: toggle("Parts", "Show or hide parts, by sub-assembly"),
    section: toggle("Section", "Cut the model with a plane"),
    distance: toggle("Distance", "Measure between two faces, edges or corners"),
    size: toggle("Size", "Measure one edge or face"),
    view: make("select", { ariaLabel: "View" }, make("option", { value: "", hidden: true }, "View"), ...viewOptions),
    fit: button("Fit", { title: "Fit what is shown into the picture" }),
    reset: button("Reset view"),
    enlarge: button("Full screen", { hidden: !document.fullscreenEnabled }),
    axis: make("select", {}, ...[..."XYZ"].map((name) => make("option", {}, name))),
    place: slider({ ariaLabel: "Place of the section", step: "any" }),
    placeText: make("output", { ariaLive: "off" }),
    flip: button("Other side"),
    showAll: button("Show all"),
    seeThrough: tickBox(),
    branches: make("ul"),
    picture: make("div", { className: "viewer-picture", tabIndex: 0, role: "application" }),
    hint: make("p", { className: "viewer-hint" }),
    run: button("Run"),
    driver: make("span"),
    position: slider(),
    angle: make("output", { ariaLive: "off" }),
    spread: slider({ max: 1, step: 0.02 }),
  };
  const { parts, section, distance, size, view, fit, reset, enlarge, axis, place, placeText, flip } = controls;
  const bar = (...children) => make("div", { className: "viewer-bar" }, ...children);
  const group = (name, ...children) => make("div", { className: `viewer-group viewer-${name}` }, ...children);
  controls.picture.ariaLabel = "3D view. The arrows turn it, Shift and the arrows move it, and plus and minus zoom.";
  controls.sectionBar = bar(make("label", {}, "Plane across", axis), group("place", place, placeText), flip);
  controls.seeThroughRow = make("label", {}, controls.seeThrough, "See through casings");
  controls.tree = make("div", { className: "viewer-tree", role: "group", ariaLabel: "Parts shown" });
  controls.tree.append(controls.showAll, controls.seeThroughRow, controls.branches);
  controls.motion = group("motion", controls.run, make("label", {}, controls.driver, controls.position), controls.angle);
  controls.motionBar = bar(controls.motion, group("explode", make("label", {}, "Explode", controls.spread)));
  controls.root = make(
    "div",
    { className: "viewer" },
    bar(parts, section, distance, size, make("span", { className: "viewer-gap" }), view, fit, reset, enlarge),
    controls.sectionBar,
    make("div", { className: "viewer-middle" }, controls.tree, controls.picture, controls.hint),
    controls.motionBar,
  );
  return controls;
}

// The sub-assemblies and their parts, each with a box that hides it. What the user chose outlasts a new scene.
class Tree {
  constructor(list, onChange) {
    Object.assign(this, { list, onChange, hidden: new Set(), unfolded: new Map(), parts: [], boxes: [] });
  }

  isShown(part) {
    return !this.hidden.has(leafKey(part));
  }

  fill(parts) {
    const outline = JSON.stringify(parts.map((part) => [leafKey(part), part.copies.length, part.colour]));
    this.parts = parts;
    if (outline === this.outline) return;
    this.outline = outline;
    this.boxes = [];
    this.list.replaceChildren(...this.rowsOf(parts, 0));
    this.tick();
  }

  rowsOf(parts, depth) {
    const groups = Map.groupBy(parts, (part) => part.within[depth] ?? part);
    // A level that holds everything says nothing.
    if (groups.size === 1 && depth < parts[0].within.length) return this.rowsOf(parts, depth + 1);
    return [...groups].map(([name, members]) => (members.length === 1 ? this.leaf(members[0]) : this.branch(name, members, depth)));
  }

  leaf(part) {
    const swatch = make("span", { className: "viewer-swatch" });
    swatch.style.background = colourOf(part.colour).getStyle();
    // Within its own component, a part goes without that component's name.
    const name = plainName(part.name.startsWith(`${part.within[0]}.`) ? part.name.slice(part.within[0].length + 1) : part.name);
    const row = this.row(part.name, [part], swatch, name);
    if (part.copies.length > 1) row.firstChild.append(make("span", { className: "viewer-count" }, `× ${part.copies.length}`));
    return make("li", {}, row);
  }

  branch(name, members, depth) {
    const key = JSON.stringify(members[0].within.slice(0, depth + 1));
    const list = make("ul", {}, ...this.rowsOf(members, depth + 1));
    const fold = button("›", { ariaLabel: `Parts of ${plainName(name)}` });
    const unfold = (yes) => {
      this.unfolded.set(key, yes);
      fold.ariaExpanded = `${yes}`;
      list.hidden = !yes;
    };
    fold.addEventListener("click", () => unfold(list.hidden));
    unfold(this.unfolded.get(key) ?? this.parts.length <= MOST_ROWS_UNFOLDED);
    const row = this.row(`${plainName(name)} group`, members, plainName(name));
    row.prepend(fold);
    return make("li", {}, row, list);
  }

  row(name, members, ...label) {
    const box = Object.assign(tickBox(), { ariaLabel: name });
    const only = button("only", { className: "viewer-only", ariaLabel: `Only ${name}` });
    const keys = new Set(members.map(leafKey));
    box.addEventListener("change", () => this.choose((part) => (keys.has(leafKey(part)) ? box.checked : this.isShown(part)), false));
    only.addEventListener("click", () => this.choose((part) => keys.has(leafKey(part)), true));
    this.boxes.push([box, members]);
    return make("div", { className: "viewer-row" }, make("label", { title: name }, box, ...label), only);
  }

  choose(wanted, refit) {
    this.hidden = new Set(this.parts.filter((part) => !wanted(part)).map(leafKey));
    this.tick();
    this.onChange(refit);
  }

  tick() {
    for (const [box, members] of this.boxes) {
      const shown = members.filter((part) => this.isShown(part)).length;
      box.checked = shown === members.length;
      box.indeterminate = shown > 0 && !box.checked;
    }
  }
}
