// The map. Its ramps are ColorBrewer's (Brewer and Harrower), which colour-blind readers can order.

const RISING = ["#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84"];
const BELOW = ["#b35806", "#f1a340", "#fee0b6"], NEITHER = "#e9e9e9", ABOVE = ["#d8daeb", "#998ec3", "#542788"];
const NO_FIGURE = "#ffffff";
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Round numbers near these fractions of the way through the values. */
function quantileBreaks(values, fractions) {
  const sorted = values.filter((value) => value > 0).sort((a, b) => a - b);
  const near = (digits) => [
    ...new Set(fractions.map((part) => Number(sorted[Math.floor(part * sorted.length)].toPrecision(digits)))),
  ];
  if (!sorted.length) return [];
  return [1, 2].map(near).find((breaks) => breaks.length === fractions.length) ?? near(3);
}

function risingClasses(values) {
  const breaks = quantileBreaks(values, [0.2, 0.4, 0.6, 0.8, 0.9, 0.96]);
  const colours = positions([0, ...breaks]).map((at) => RISING[Math.round((at * 6) / (breaks.length || 1))]);
  return { breaks, colours };
}

function classesAboutZero(values) {
  const found = quantileBreaks(values.map(Math.abs), [0.25, 0.6, 0.88]);
  const sizes = found.length === 3 ? found : [1, 2, 5].map((multiple) => multiple * (found[0] ?? 1));
  return { breaks: [...sizes.map((size) => -size).reverse(), ...sizes], colours: [...BELOW, NEITHER, ...ABOVE] };
}

const classesAboutOne = () => ({ breaks: [0.25, 0.5, 0.8, 1.25, 2, 4], colours: [...BELOW, NEITHER, ...ABOVE] });
const classOf = ({ breaks }, value) => breaks.filter((limit) => value >= limit).length;

/** Only the classes from the lowest value to the highest. */
function mapLegend(classes, values, unit) {
  const known = values.filter((value) => value !== null).map((value) => classOf(classes, value));
  const limits = classes.breaks.map(numberFormat({ maximumSignificantDigits: 3 }, unit));
  const name = (at) =>
    !limits.length ? `0${unit}`
    : at === 0 ? `Under ${limits[0]}`
    : at === limits.length ? `${limits.at(-1)} and over`
    : `${limits[at - 1]} to ${limits[at]}`;
  const shown = positions(classes.colours).filter((at) => known.some((one) => one <= at) && known.some((one) => one >= at));
  const entries = shown.map((at) => [swatch(classes.colours[at]), name(at)]);
  return values.includes(null) ? [...entries, [swatch(NO_FIGURE), "No figure"]] : entries;
}

/** `areas` have a place, a path, a value and a text. Choosing one, by pointer or arrow key, calls `choose`. */
function mapChart(width, map, areas, classes, chosen, choose) {
  const [across, down] = map.size, top = map.labels.length ? 14 : 0;
  const zoom = Math.min(width / across, (areas.length < 30 ? 340 : 470) / down);
  const left = (width - across * zoom) / 2;
  const shapes = areas.map(({ place, path, value, text }) => {
    const fill = value === null ? NO_FIGURE : classes.colours[classOf(classes, value)];
    const edge = value === null ? { style: "stroke: #76828f" } : {};
    const shape = svg("path", { d: path, fill, class: "area", "data-place": place, ...edge }, tip(text));
    shape.addEventListener("click", () => choose(place));
    return shape;
  });
  // Black on white shows against any fill.
  const d = areas.filter(({ place }) => chosen.includes(place)).map(({ path }) => path).join("");
  const outlines = d && [["#fff", chosen.length > 1 ? 3 : 5], ["#111", 1.8]].map(([colour, weight]) =>
    svg("path", { d, class: "outline", stroke: colour, "stroke-width": weight / zoom }),
  );
  const columns = new Set(map.labels.map(({ at }) => at[0])).size;
  const labels = map.labels.map(({ text, at: [x, y] }) =>
    words(left + x * zoom, top + y * zoom - 6, shortened(text, (1.04 * across * zoom) / columns)),
  );
  const frame = { transform: `translate(${left},${top}) scale(${zoom})`, "stroke-width": 0.7 / zoom };
  const drawing = canvas(width, top + down * zoom, svg("g", frame, shapes, outlines), labels);
  drawing.setAttribute("tabindex", 0);
  drawing.addEventListener("keydown", (event) => {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const from = Math.max(0, areas.findIndex(({ place }) => chosen.includes(place)));
    const next = chosen.length === 1 ? neighbour(shapes, from, ARROWS[event.key]) : from;
    choose(areas[next].place);
    document.querySelector("#map .plot svg").focus();
  });
  return drawing;
}

/** The nearest shape in a direction, by preference straight ahead, or else the same one. */
function neighbour(shapes, from, [east, south]) {
  const centres = shapes.map((shape) => shape.getBBox()).map((box) => [box.x + box.width / 2, box.y + box.height / 2]);
  const distances = centres.map(([x, y]) => {
    const dx = x - centres[from][0], dy = y - centres[from][1];
    const ahead = dx * east + dy * south;
    return ahead > 2 ? ahead + 2 * Math.abs(dx * south + dy * east) : Infinity;
  });
  const nearest = distances.reduce((least, distance) => Math.min(least, distance));
  return nearest < Infinity ? distances.indexOf(nearest) : from;
}
