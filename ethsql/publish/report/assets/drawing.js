// Elements, numbers and scales. Every name reaches the page as text, never as markup.

// From the Government Analysis Function's palette, whose colours differ in lightness as well as hue.
const NAVY = "#12436d", TEAL = "#28a197", PLUM = "#801650", ORANGE = "#f46a25", GREY = "#3d3d3d";
const PALE = "#9db7cf";
const SERIES = [NAVY, ORANGE, TEAL, PLUM, GREY, "#a285d1"];
const DASHES = ["none", "9 4", "2 4", "12 4 2 4", "5 5"];

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}
const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const tip = (text) => svg("title", {}, text);
const words = (x, y, text, anchor = "start", style = "") =>
  svg("text", { x, y, dy: "0.35em", "text-anchor": anchor, class: style }, text);
const rule = (x1, y1, x2, y2, style) => svg("line", { x1, y1, x2, y2, class: style });
const canvas = (width, height, ...children) => svg("svg", { viewBox: `0 0 ${width} ${height}` }, children);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `bold 13px ${getComputedStyle(document.body).fontFamily}`;
const textWidth = (text) => ruler.measureText(text).width;
const widest = (texts) => Math.max(0, ...texts.map(textWidth));

function shortened(text, room) {
  let kept = text;
  while (kept.length > 1 && textWidth(kept === text ? kept : `${kept}…`) > room) kept = kept.slice(0, -1);
  return kept === text ? text : `${kept}…`;
}

/** A name that ends at `x`, on two lines if one is too long. */
function rowName(x, y, name, style) {
  if (textWidth(name) <= x) return words(x, y, name, "end", style);
  const parts = name.split(" "), half = Math.ceil(parts.length / 2);
  const lines = [parts.slice(0, half), parts.slice(half)].map((line) => line.join(" ")).filter(Boolean);
  return lines.map((line, at) => words(x, y + 13 * at - 6.5 * (lines.length - 1), shortened(line, x), "end", style));
}

function numberFormat(options, unit = "") {
  const formatter = new Intl.NumberFormat("en-GB", { signDisplay: "negative", ...options });
  return (value) => (value === null ? "n/a" : formatter.format(value).replace("-", "−") + unit);
}
const decimals = (places) => ({ minimumFractionDigits: places, maximumFractionDigits: places });
const count = numberFormat(decimals(0));
const signedCount = numberFormat({ ...decimals(0), signDisplay: "exceptZero" });
const percent = numberFormat(decimals(1), "%");
const signedPercent = numberFormat({ ...decimals(1), signDisplay: "exceptZero" }, "%");
const quotient = numberFormat(decimals(2));
const brief = numberFormat({ notation: "compact", maximumSignificantDigits: 4 });

const positions = (list) => list.map((_, position) => position);
const scale = (low, high, from, to) => (value) =>
  high === low ? (from + to) / 2 : from + ((value - low) / (high - low)) * (to - from);

/** Round numbers that span `low` to `high` in about `most` steps. */
function ticks(low, high, most) {
  const rough = Math.max((high - low) / most, high / 1000, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough);
  const first = Math.floor(low / step), steps = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({ length: steps + 1 }, (_, index) => (first + index) * step);
}

const swatch = (colour) =>
  canvas(14, 14, svg("rect", { width: 14, height: 14, rx: 2, fill: colour, stroke: "#76828f", "stroke-width": 0.5 }));
const stroke = (colour, dash = "none") =>
  canvas(32, 14, svg("path", { d: "M0,7h32", stroke: colour, "stroke-width": 2.5, "stroke-dasharray": dash }));

function table(headings, rows) {
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, headings.map((heading) => html("th", { scope: "col" }, heading)))),
    html(
      "tbody",
      {},
      rows.map(([name, ...cells]) =>
        html("tr", {}, html("th", { scope: "row" }, String(name)), cells.map((cell) => html("td", {}, cell))),
      ),
    ),
  );
}
