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
  const limits = classes.breaks.map((limit) => limit.toLocaleString("en-GB", { maximumSignificantDigits: 3 }).replace("-", "−") + unit);
  const name = (at) =>
    !limits.length ? `0${unit}`
    : at === 0 ? `Under ${limits[0]}`
    : at === limits.length ? `${limits.at(-1)} and over`
    : `${limits[at - 1]} to ${limits[at]}`;
  const used = positions(classes.colours).filter((at) => known.some((one) => one <= at) && known.some((one) => one >= at));
  const entries = used.map((at) => [swatch(classes.colours[at]), name(at)]);
  return values.includes(null) ? [...entries, [swatch(NO_FIGURE), "No figure"]] : entries;
}

/** The box round some paths, as the browser measures it. */
function extent(paths) {
  const probe = document.body.appendChild(canvas(0, 0, svg("path", { d: paths.join("") })));
  const box = probe.firstChild.getBBox();
  probe.remove();
  return box;
}

/** `areas` have a place, a path, a value and a text. A click on one calls `choose`. */
function mapChart(width, map, areas, classes, chosen, choose) {
  const isWhole = areas.length === Object.keys(map.paths).length;
  const box = isWhole ? { x: 0, y: 0, width: map.size[0], height: map.size[1] } : extent(areas.map(({ path }) => path));
  const zoom = Math.min((width - 6) / box.width, (areas.length < 30 ? 300 : 470) / box.height);
  const room = (box.width * zoom) / new Set(map.labels.map(({ at }) => at[0])).size;
  const names = isWhole ? map.labels.map(({ text, at }) => ({ at, lines: wrapped(text, room, 11) })) : [];
  const left = (width - box.width * zoom) / 2, top = 3 + 12 * Math.max(0, ...names.map(({ lines }) => lines.length));
  const shapes = areas.map(({ place, path, value, text }) => {
    const fill = value === null ? NO_FIGURE : classes.colours[classOf(classes, value)];
    const paint = { fill, stroke: value === null ? "#76828f" : "#fff", "fill-rule": "evenodd" };
    return svg("path", { d: path, class: "area", ...paint, onclick: () => choose(place) }, svg("title", {}, text));
  });
  // Black on white shows against any fill.
  const d = areas.filter(({ place }) => chosen.includes(place)).map(({ path }) => path).join("");
  const outlines = d && [["#fff", chosen.length > 1 ? 3 : 5], ["#111", 1.8]].map(([colour, weight]) =>
    svg("path", { d, fill: "none", stroke: colour, "stroke-width": weight / zoom, "stroke-linejoin": "round", "pointer-events": "none" }),
  );
  const labels = names.map(({ lines, at: [x, y] }) => lines.map((line, at) =>
    words(left + x * zoom, top + y * zoom - 12 * (lines.length - 1 - at), line, 11, { stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" })));
  const frame = { transform: `translate(${left - box.x * zoom},${top - box.y * zoom}) scale(${zoom})`, "stroke-width": 0.7 / zoom };
  return canvas(width, Math.ceil(top + box.height * zoom + 3), svg("g", frame, shapes, outlines), labels);
}

/** The position of the nearest area in a direction from the chosen one, by preference straight ahead, or else its own. */
function neighbour(drawing, areas, chosen, [east, south]) {
  const from = Math.max(0, areas.findIndex(({ place }) => chosen.includes(place)));
  if (chosen.length !== 1) return from;
  const boxes = [...drawing.querySelectorAll(".area")].map((shape) => shape.getBBox());
  const centres = boxes.map((box) => [box.x + box.width / 2, box.y + box.height / 2]);
  const distances = centres.map(([x, y]) => {
    const dx = x - centres[from][0], dy = y - centres[from][1];
    const ahead = dx * east + dy * south;
    return ahead > 2 ? ahead + 2 * Math.abs(dx * south + dy * east) : Infinity;
  });
  const least = distances.reduce((best, distance) => Math.min(best, distance));
  return least < Infinity ? distances.indexOf(least) : from;
}
