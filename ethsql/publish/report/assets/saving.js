// A panel as a picture for a slide, or as a CSV file. Each says what it is and where it came from, as it will travel alone.

const PICTURE = { width: 880, margin: 28, sharpness: 2 };

function download(blob, panel, extension) {
  const name = `${source.label} ${panel.title} ${panel.subtitle}`.toLowerCase().match(/[\p{L}\p{N}]+/gu).join("-").slice(0, 100);
  const link = html("a", { href: URL.createObjectURL(blob), download: `${name}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function credit({ run }) {
  return `${run.credit}${runs.length > 1 ? ` Variant: ${run.name}.` : ""}`;
}

/** The range of the figure that the view is about, in words, for a chart that may not draw it. */
function rangeNote(view) {
  const cell = range(view) ? view : focus(view);
  if (!range(cell)) return "These figures have no range of their own.";
  return `${subject(cell)}, ${yearName(cell)}: ${shown.people(cell).text} people, with an ${RANGE} of ${shown.range(cell).text}. The truth should lie inside such a range four times in five.`;
}

async function picture(panel, view) {
  const { width, margin } = PICTURE, room = width - 2 * margin, parts = [];
  let top = margin - 8;

  function write(text, size, style) {
    for (const line of text ? wrapped(text, room, size) : []) parts.push(words(margin, (top += size * 1.35), line, size, style));
  }

  function place(drawing, x, y) {
    parts.push(svg("g", { transform: `translate(${x},${y})` }, drawing.cloneNode(true)));
  }

  write(source.notices.join(" "), 13, { fill: "#a11d00", "font-weight": 700 });
  write(panel.title, 24, { fill: INK, "font-weight": 700 });
  write(panel.subtitle, 16);
  const { drawing, finalize } = await drawingOf(panel.draw(room));
  place(drawing, margin, top + 16);
  top += Number(drawing.getAttribute("height")) + 24;
  finalize?.();

  let left = width;
  for (const [mark, name] of (panel.legend ?? []).filter(Boolean)) {
    const indent = Number(mark.getAttribute("width")) + 6, length = indent + textWidth(name) + 12;
    if (left + length > width - margin) [left, top] = [margin, top + 20];
    place(mark, left, top - 12);
    parts.push(words(left + indent, top, name));
    left += length;
  }
  top += 10;
  for (const note of [panel.footnote, rangeNote(view), credit(view)]) write(note, 12);
  const height = Math.ceil(top + margin);
  return canvas(width, height, svg("rect", { width, height, fill: "#fff" }), parts);
}

const markup = (drawing) => new XMLSerializer().serializeToString(drawing);

const SAVERS = {
  async png(panel, view) {
    const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(markup(await picture(panel, view)))}` });
    await image.decode();
    const sheet = html("canvas", { width: image.width * PICTURE.sharpness, height: image.height * PICTURE.sharpness });
    sheet.getContext("2d").drawImage(image, 0, 0, sheet.width, sheet.height);
    return new Promise((done) => sheet.toBlob(done));
  },
  svg: async (panel, view) => new Blob([markup(await picture(panel, view))], { type: "image/svg+xml" }),
  csv(panel, view) {
    const about = [["Table", `${panel.title}. ${panel.subtitle}`], ["Source", credit(view)], ["Warning", source.notices.join(" ")]];
    return new Blob([csvOf(panel.table, about.filter(([, text]) => text))], { type: "text/csv" });
  },
};

async function save(kind, panel, view) {
  download(await SAVERS[kind](panel, view), panel, kind);
}
