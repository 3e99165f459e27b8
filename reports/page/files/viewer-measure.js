// Words the results of three-cad-viewer's measuring, which are bare numbers in mm, in the design's units.

const MM_IN_AN_INCH = 25.4;
const TOOLS = { distance: "DistanceMeasurement", size: "PropertiesMeasurement" };

// A length, or with `power` 2 an area. The decimals are those that the packed mesh still has.
function lengthText(mm, inch, power = 1) {
  const number = inch ? mm / MM_IN_AN_INCH ** power : mm;
  const decimals = (inch ? 4 : 2) - (power - 1);
  const figure = (Number(number.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−");
  return `${figure} ${inch ? "in" : "mm"}${power === 2 ? "²" : ""}`;
}

function wordResults(cad, options) {
  const backend = cad.meshBackend;
  const measureDistance = backend.distance.bind(backend);
  const measureSize = backend.properties.bind(backend);
  const length = (mm, power) => lengthText(mm, options.inch, power);
  const byAxis = (word, sizes) => Object.fromEntries(sizes.map((size, axis) => [`${word} ${"XYZ"[axis]}`, length(size)]));
  const worded = (answer, rows) => ({ ...answer, result: [rows] });
  const sizesOf = (path) => Object.assign({}, ...measureSize(path).result);

  // Two circles are measured between their centres. The library would take an arc's centroid, as at a keyway.
  backend.distance = (first, second, centroids) => {
    const answer = measureDistance(first, second, centroids);
    if (!answer) return null;
    const found = Object.assign({}, ...answer.result);
    const ends = [first, second].map(sizesOf);
    const circles = ends.every((end) => end.diameter);
    if (circles) [answer.refpoint1, answer.refpoint2] = ends.map((end) => end.center);
    const apart = answer.refpoint1.map((place, axis) => Math.abs(place - answer.refpoint2[axis]));
    const name = circles ? "Between centres" : centroids ? "Between centroids" : "Least distance";
    const rows = { [name]: length(Math.hypot(...apart)), ...byAxis("Along", apart) };
    // The library also gives an angle to a curved face or edge, where it means nothing.
    const straight = [first, second].every((path) => [PLANE, LINE].includes(backend.getProvider().resolve(path).geomType));
    if (straight && "angle" in found) rows.Angle = `${found.angle.toFixed(2)}°`;
    return worded(answer, rows);
  };

  backend.properties = (path) => {
    const answer = measureSize(path);
    if (!answer) return null;
    const found = Object.assign({}, ...answer.result);
    if (found.xyz) return worded(answer, byAxis("At", found.xyz));
    if (found.diameter) return worded(answer, { Diameter: length(found.diameter), ...byAxis("Centre", found.center) });
    const size = "area" in found ? { Area: length(found.area, 2) } : { Length: length(found.length) };
    return worded(answer, { ...size, ...byAxis("Along", found.bb.size) });
  };
}
