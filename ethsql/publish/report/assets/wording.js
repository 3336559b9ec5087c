// Figures and names as a reader sees them. A figure is { text, values }: its words, and its numbers for sorting and CSV.

const formats = new Map();
function figure(value, { decimals = 0, signed = false, suffix = "" } = {}) {
  if (value === null) return { text: "n/a", values: [null] };
  const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: signed ? "exceptZero" : "negative" };
  const key = `${decimals}${signed}`;
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat("en-GB", options));
  const digits = formats.get(key).format(value);
  return { text: digits.replace("-", "−") + suffix, values: [Number(digits.replaceAll(",", ""))], exact: value };
}

function span(ends, shown) {
  if (!ends) return { text: "n/a", values: [null, null] };
  const [low, high] = ends.map(shown);
  return { text: `${low.text} to ${high.text}`, values: [...low.values, ...high.values] };
}

// No figure has more digits than its range supports.
const countTo = (step, value, signed) => ({ ...figure(nearest(value, step), { signed }), exact: value });
const percentTo = (step, value, signed) =>
  value === null ? figure(null) : { ...figure(nearest(value, step), { decimals: step < 1 ? 1 : 0, suffix: "%", signed }), exact: value };

function growthUnit(view) {
  if (changeUnit(view) <= Math.max(1, people(start(view)) / 1000)) return 0.1;
  return range(view) && growth(view) >= 100 ? 10 : 1;
}

const shown = {
  people: (cell) => countTo(unit(cell), people(cell)),
  range: (cell, level) => span(range(cell, level), (end) => countTo(unit(cell), end)),
  share: (cell) => percentTo(shareUnit(cell), share(cell)),
  shareRange: (cell, level) => span(shareRange(cell, level), (end) => percentTo(shareUnit(cell), end)),
  change: (view) => countTo(changeUnit(view), change(view), true),
  growth: (view) => percentTo(growthUnit(view), growth(view), true),
  quotient: (cell) => figure(locationQuotient(cell), { decimals: 2 }),
};

const inWords = (items) => new Intl.ListFormat("en-GB").format(items);
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const placeName = ({ run, place }) => run.places[place].label;
// In a sentence it is "the North West", but "North Yorkshire".
const thePlace = (cell) => (/^region:/.test(cell.run.places[cell.place].key) && /^(North|South|East|West) /.test(placeName(cell)) ? "the " : "") + placeName(cell);
const groupName = ({ run, group }) => run.groups[group].name;
const yearName = ({ run, year }) => `${run.yearPrefix}${run.years[year]}`;
const when = (cell) => `${yearName(cell)}${isProjected(cell) ? " (projected)" : ""}`;
const period = (view) => (view.from < view.year ? `${yearName(start(view))} to ${when(view)}` : when(view));
const allYears = (view) => period({ ...view, from: 0, year: view.run.years.length - 1 });
const subject = (cell) => `${groupName(cell)}, ${placeName(cell)}`;
const viewName = (view) => `${subject(view)}, ${when(view)}${runs.length > 1 ? `: ${view.run.name}` : ""}`;

/** Such as "the Indian group", to follow "people in". */
const groupPhrase = ({ run, group }) => run.groups[group].phrase;
