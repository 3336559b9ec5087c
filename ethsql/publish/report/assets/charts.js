// The kinds of chart, as Vega-Lite specifications. Each is laid out for the width it will have, so text is never shrunk.
// A reader's words go only into data and parameters, never into an expression or a field's name.

document.head.append(html("script", {}, `(() => { "use strict"; ${await inflated(source.library).text()}\n})()`));

const STYLE = {
  font: FONT,
  aria: false,
  background: null,
  view: { stroke: null },
  axis: { title: null, labelFontSize: 13, labelColor: QUIET, gridColor: "#dde2e8", domain: false, ticks: false, labelPadding: 6, labelLimit: 0, labelLineHeight: 13 },
  text: { fontSize: 13, color: INK },
};
const BRIEF = "abs(datum.value) >= 1e6 ? format(abs(datum.value) / 1e6, '~g') + 'm' : format(abs(datum.value), ',~f')";
const PERCENT = "format(abs(datum.value), '~f') + '%'";

const amount = (field, more) => ({ field, type: "quantitative", ...more });
const asGiven = (field) => ({ field, type: "nominal", scale: null, legend: null });
const layer = (values, mark, encoding) => values.length > 0 && { data: { values }, mark, encoding };
const TIP = { tooltip: { field: "tip" } };

function chart(width, height, layers, names = []) {
  return {
    width, height, padding: 2, autosize: { type: "fit-x", contains: "padding" },
    params: [{ name: "names", value: names }], layer: layers.flat().filter(Boolean),
  };
}

/** An SVG element, and a function to call when it is no longer shown. */
async function drawn(specification) {
  // The panel describes the chart, and its table has the figures.
  const holder = html("div", { "aria-hidden": true });
  // `ast` has expressions interpreted, since the page forbids scripts made from text.
  const { finalize } = await vegaEmbed(holder, specification, { config: STYLE, renderer: "svg", ast: true, actions: false, defaultStyle: false });
  return { holder, drawing: holder.querySelector("svg"), finalize };
}

/** Figures by year. `lines` and `stack` have a name, colour and points { year, value, text }; `bands` have { year, low, high }. */
function timeChart(width, { lines = [], bands = [], stack = [], projected, marked, percent = false, zero = true }) {
  const years = [...new Set([...lines, ...stack].flatMap(({ points }) => points.map(({ year }) => year)))].sort((a, b) => a - b);
  const [first, last] = years.length > 1 ? [years[0], years.at(-1)] : [years[0] - 1, years[0] + 1];
  const across = width - 70, fraction = (year) => (year - first) / (last - first);
  const every = [1, 2, 5, 10, 20, 50].find((step) => (step / (last - first)) * across >= 42) ?? 100;
  const apart = years.every((year, at) => !at || (fraction(year) - fraction(years[at - 1])) * across >= 42);
  const calendar = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const values = apart ? years : calendar.filter((year) => (year - (every > 2 ? 0 : first)) % every === 0);
  const x = amount("year", { scale: { domain: [first, last], nice: false }, axis: { values, format: "d", grid: false, labelFlush: false } });
  const y = (field) => amount(field, { stack: null, scale: { zero, nice: 5 }, axis: { tickCount: 5, labelExpr: percent ? PERCENT : BRIEF } });
  const rows = (series) => series.flatMap(({ name, colour, dash = DASHES[0], points }, key) =>
    points.map((point) => ({ ...point, key, colour, dash, tip: `${name}, ${point.year}: ${point.text}` })));

  const stacked = stack.map((part, at) => ({
    ...part,
    points: part.points.map((point, year) => {
      const low = sum(stack.slice(0, at).map(({ points }) => points[year].value));
      return { ...point, low, high: low + point.value };
    }),
  }));
  const areas = { x, y: y("low"), y2: { field: "high" }, color: asGiven("colour"), detail: { field: "key" } };

  const shaded = projected.filter((year) => year >= first && year <= last);
  const begins = projected.findLast((year) => year <= last && !projected.includes(year - 1));
  const edge = Math.max(first, begins - 0.5), parts = ["Projected", `from ${begins} →`];
  // On a phone the label takes two lines, so that it fits on one side of the edge or the other.
  const label = width < 400 ? parts : [parts.join(" ")], lift = 13 * label.length;
  const roomy = (1 - fraction(edge)) * across > textWidth(label.at(-1));
  const stretches = shaded.filter((year) => !shaded.includes(year - 1)).map((year) => ({
    year: Math.max(first, year - 0.5),
    end: Math.min(last, shaded.find((later) => later >= year && !shaded.includes(later + 1)) + 0.5),
  }));
  const boundary = shaded.length ? [{ year: edge, label }] : [];
  const chosen = rows(lines).filter(({ year }) => year === marked);

  return chart(width, Math.min(290, Math.max(210, width * 0.5)), [
    layer(stretches, { type: "rect", color: "#1c2733", opacity: 0.06 }, { x, x2: { field: "end" } }),
    layer(rows([...bands, ...stacked]), years.length > 1 ? "area" : { type: "bar", width: 40 }, areas),
    layer(boundary, { type: "rule", color: QUIET, strokeDash: [3, 3], y: -lift - 10, y2: "height" }, { x }),
    layer(boundary, { type: "text", y: -lift - 3, lineHeight: 13, align: roomy ? "left" : "right", dx: roomy ? 5 : -5, color: QUIET }, { x, text: { field: "label" } }),
    layer(rows(lines), { type: "line", strokeWidth: 2.5 }, { x, y: y("value"), color: asGiven("colour"), strokeDash: asGiven("dash"), detail: { field: "key" } }),
    layer(chosen, { type: "circle", size: 70, opacity: 1 }, { x, y: y("value"), color: asGiven("colour") }),
    layer(
      [...rows(stacked).map((row) => ({ ...row, value: (row.low + row.high) / 2 })), ...rows(lines)],
      { type: "circle", size: 300, opacity: 0 },
      { x, y: y("value"), ...TIP },
    ),
  ]);
}

/** The names of rows, wrapped to leave room for the bars, and the axis on which row n is at n. */
function rowAxis(width, rows, least) {
  const names = rows.map(({ name }) => wrapped(name, Math.min(200, width * 0.42)));
  const step = Math.max(least, 13 * Math.max(...names.map((lines) => lines.length)) + 4);
  const labelFontWeight = { condition: { test: { field: "value", oneOf: [-1, ...positions(rows).filter((at) => rows[at].strong)] }, value: 700 }, value: 400 };
  const axis = { values: positions(rows), labelExpr: "names[datum.value]", grid: false, labelOverlap: false, labelFontWeight, labelOffset: { expr: "-6.5 * (length(names[datum.value]) - 1)" } };
  const y = amount("row", { scale: { domain: [rows.length - 0.5, -0.5], nice: false, zero: false }, axis });
  return { names, step, y, height: step * rows.length };
}

/** A named bar for each row, with its text beside it. A row may have a range `ends`, and a mark at `before`. */
function barChart(width, rows, least = 22) {
  const { names, step, y, height } = rowAxis(width, rows, least);
  const values = rows.map(({ name, value, text, colour, ends, before = null }, row) => ({
    row, colour, text, before, value: value ?? 0, zero: 0, low: ends?.[0], high: ends?.[1], tip: `${name}: ${text}`,
    reach: Math.max(0, value, ends?.[1] ?? 0, before),
  }));
  const x = (field) => amount(field, { stack: null, axis: null, scale: { nice: false } });
  return chart(width, height, [
    layer(values, { type: "bar", orient: "horizontal", size: Math.min(step, least) * 0.7 }, { y, x: x("zero"), x2: { field: "value" }, color: asGiven("colour"), ...TIP }),
    layer([{ zero: 0 }], { type: "rule", color: "#76828f" }, { x: x("zero") }),
    layer(values.filter(({ high }) => high !== undefined), { type: "rule", color: INK, strokeWidth: 1.5 }, { y, x: x("low"), x2: { field: "high" } }),
    layer(values.filter(({ before }) => before !== null), { type: "tick", orient: "vertical", color: PLUM, opacity: 1, thickness: 2.5, size: least * 0.85 }, { y, x: x("before") }),
    layer(values, { type: "text", align: "left", dx: 6 }, { y, x: x("reach"), text: { field: "text" } }),
  ], names);
}

/** A bar of 100% for each row, divided into its `parts`. */
function mixChart(width, rows) {
  const { names, y, height } = rowAxis(width, rows, Math.min(56, Math.max(34, 250 / rows.length)));
  const across = width - Math.max(...names.flat().map((line) => textWidth(line))) - 30;
  const values = rows.flatMap(({ name, parts }, row) => parts.map((part, at) => {
    const low = sum(parts.slice(0, at).map(({ value }) => value)), text = `${Math.round(part.value)}%`;
    return {
      row, low, high: low + part.value, middle: low + part.value / 2, colour: part.colour,
      text: (part.value / 100) * across > textWidth(text) + 2 ? text : "",
      ink: [NAVY, PLUM, GREY].includes(part.colour) ? "#fff" : "#000",
      tip: `${name}, ${part.name}: ${part.text}`,
    };
  }));
  const x = (field) => amount(field, { stack: null, scale: { domain: [0, 100] }, axis: { values: [0, 50, 100], labelExpr: PERCENT } });
  return chart(width, height, [
    layer(values, { type: "bar", orient: "horizontal", size: 26, stroke: "#fff" }, { y, x: x("low"), x2: { field: "high" }, color: asGiven("colour"), ...TIP }),
    layer(values, "text", { y, x: x("middle"), text: { field: "text" }, color: asGiven("ink") }),
  ], names);
}

/** Bars for each side's `bars`, and an outline for its `outline`, on one scale, with the youngest lowest. */
function pyramidChart(width, bands, sides, percent) {
  const height = 280, every = height / bands.length < 3 ? 10 : Math.ceil((14 * bands.length) / height);
  const direction = (side) => (sides.length === 2 && side === 0 ? -1 : 1);
  const largest = Math.max(1e-9, ...sides.flatMap(({ bars, outline }) => [...bars, ...outline].map(({ exact }) => exact)));
  // Where there is room for only one tick a side, it is the largest round number that fits.
  const power = 10 ** Math.floor(Math.log10(largest)), only = Math.floor(largest / power) * power;
  const ticks = width < 400 ? { values: [-only, 0, only] } : { tickCount: Math.floor(width / 90) };
  const x = amount("value", {
    stack: null,
    scale: { domain: [sides.length === 2 ? -largest : 0, largest], nice: false },
    axis: { ...ticks, labelExpr: percent ? PERCENT : BRIEF, labelFlush: 24 },
  });
  const values = positions(bands).filter((band) => band % every === 0).map((band) => band + 0.5);
  const y = amount("age", { scale: { domain: [0, bands.length], nice: false }, axis: { values, grid: false, labelOverlap: false, labelExpr: "names[floor(datum.value)]" } });
  const bars = sides.flatMap(({ name, colour, bars: own }, side) => own.map(({ exact, text }, band) => ({
    age: band + 0.05, top: band + 0.95, zero: 0, value: direction(side) * exact, colour, tip: `${name}, ${bands[band]}: ${text}`,
  })));
  const corners = sides.flatMap(({ outline }, side) => outline.flatMap(({ exact }, band) =>
    [0, 1].map((up) => ({ side, age: band + up, value: direction(side) * exact, order: 2 * band + up }))));
  const headings = sides.map(({ name }, side) => ({ name, value: (direction(side) * largest) / 2 }));
  return chart(width, height, [
    layer(bars, "rect", { x, x2: { field: "zero" }, y, y2: { field: "top" }, color: asGiven("colour"), ...TIP }),
    layer(corners, { type: "line", color: "#111", strokeWidth: 1.5 }, { x, y, order: amount("order"), detail: { field: "side" } }),
    layer(headings, { type: "text", y: -10, fontWeight: 700 }, { x, text: { field: "name" } }),
  ], bands);
}
