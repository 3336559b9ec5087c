// Elements and colours. Every name reaches the page as text, never as markup.

// From the Government Analysis Function's palette, whose colours differ in lightness as well as hue.
const NAVY = "#12436d", TEAL = "#28a197", PLUM = "#801650", ORANGE = "#f46a25", GREY = "#3d3d3d", LILAC = "#a285d1";
const PALE = "#9db7cf", PALEST = "#dbe5ee", INK = "#1c2733", QUIET = "#55616e";
const SERIES = [NAVY, TEAL, PLUM, ORANGE, LILAC, GREY];
const LINES = [NAVY, ORANGE, TEAL, PLUM, GREY, LILAC];
const DASHES = [[1, 0], [9, 4], [2, 3], [12, 4, 2, 4], [5, 5]];
const FONT = getComputedStyle(document.body).fontFamily;

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}
const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const canvas = (width, height, ...children) => svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, children);
const words = (x, y, text, size = 13, style = {}) =>
  svg("text", { x, y, "font-family": FONT, "font-size": size, fill: QUIET, ...style }, text);

const ruler = document.createElement("canvas").getContext("2d");
function textWidth(text, size = 13) {
  ruler.font = `bold ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Lines that fit the room. A word that is too long for one is broken, and nothing is dropped. */
function wrapped(text, room, size) {
  const fits = (line) => textWidth(line.trimEnd(), size) <= room;
  const pieces = text.split(/(?<= )/).flatMap((word) => (fits(word) ? [word] : [...word]));
  const lines = [""];
  for (const piece of pieces) {
    if (lines.at(-1) && !fits(lines.at(-1) + piece)) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

const swatch = (colour) =>
  canvas(14, 14, svg("rect", { width: 14, height: 14, rx: 2, fill: colour, stroke: "#76828f", "stroke-width": 0.5 }));
const stroke = (colour, dash = DASHES[0]) =>
  canvas(28, 14, svg("path", { d: "M0,7h28", stroke: colour, "stroke-width": 2.5, "stroke-dasharray": dash.join(" ") }));
const notch = (colour) => canvas(6, 14, svg("path", { d: "M3,0v14", stroke: colour, "stroke-width": 2.5 }));
