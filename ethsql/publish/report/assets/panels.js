// What each figure shows for the reader's choice: a run, and positions in its places, groups and years.
// A panel gives a title, a drawing and a table, or says why it is empty.

const MEASURES = {
  share: { name: "Share of the area’s people", of: share, format: percent, unit: "%", classes: risingClasses },
  growth: { name: "Change since the first year", of: growth, format: signedPercent, unit: "%", classes: classesAboutZero },
  people: { name: "Number of people", of: (run, ...at) => run.totals(...at), format: count, unit: "", classes: risingClasses },
  quotient: { name: "Location quotient", of: locationQuotient, format: quotient, unit: "", classes: classesAboutOne },
};

const subject = ({ run, place, group }) => `${run.groups[group].name}, ${run.places[place].name}`;
const when = ({ run, year }) => `${run.yearPrefix}${run.years[year]}${run.projected.includes(run.years[year]) ? " (projected)" : ""}`;
const series = (run, place, group) => run.years.map((year, at) => [year, run.totals(place, group, at)]);

/** The lower 95%, lower 80%, upper 80% and upper 95% limits. Everyone together has none, being an official total. */
function limits(run, place, group, year) {
  return run.limits && group !== EVERYONE ? [0, 1, 2, 3].map((at) => run.limits(place, group, at, year)) : null;
}

const between = (low, high) => `${count(low)} to ${count(high)}`;

/** The last year before the unbroken projection with which the run ends, if it ends with one. */
function lastEstimate(run) {
  if (run.years.length === 1 || !run.projected.includes(run.years.at(-1))) return undefined;
  return run.years.findLast((year) => !run.projected.includes(year)) ?? run.years[0];
}

function headline(choice) {
  const { run, place, group, year } = choice;
  const at = [run, place, group, year];
  const change = run.totals(place, group, year) - run.totals(place, group, 0);
  const ends = year > 0 && limits(...at);
  const facts = [
    [run.whose, count(run.totals(place, group, year))],
    ends && ["80% interval", between(ends[1], ends[2])],
    group !== EVERYONE && ["Share of all people here", percent(share(...at))],
    year > 0 && [`Change since ${run.years[0]}`, signedCount(change)],
    year > 0 && [`Growth since ${run.years[0]}`, signedPercent(growth(...at))],
  ];
  return { title: `${subject(choice)}, ${when(choice)}${runs.length > 1 ? `: ${run.name}` : ""}`, facts: facts.filter(Boolean) };
}

function trend(choice, width) {
  const { run, place, group, year } = choice;
  const line = { name: run.groups[group].name, colour: NAVY, dash: "none", points: series(run, place, group) };
  const ends = run.years.map((_, at) => limits(run, place, group, at));
  const bands = (ends[0] ? [["95% interval", "#dbe5ee", 0, 3], ["80% interval", PALE, 1, 2]] : []).map(
    ([name, colour, low, high]) => ({ name, colour, spans: ends.map((each, at) => [run.years[at], each[low], each[high]]) }),
  );
  const options = { marked: run.years[year], projectedFrom: lastEstimate(run), labelled: 0, fromZero: true, bands };
  return {
    title: `${run.whose} over time`,
    subtitle: `${subject(choice)}. People`,
    drawing: lineChart(width, [line], options),
    legend: bands.map(({ name, colour }) => [swatch(colour), name]),
    headings: ["Year", "People", "Share", "Basis", ...bands.map(({ name }) => name)],
    rows: line.points.map(([each, value], at) => [
      each,
      count(value),
      percent(share(run, place, group, at)),
      run.projected.includes(each) ? "Projection" : "Estimate",
      ...bands.map(({ spans }) => between(...spans[at].slice(1))),
    ]),
  };
}

function pyramid(choice, width) {
  const { run, place, group, year } = choice;
  const panel = { title: run.sexes.length > 1 ? "Age and sex" : "Age", subtitle: `${subject(choice)}, ${when(choice)}. People` };
  if (!run.byAge) return { ...panel, empty: "These figures have no ages." };
  const ages = (sex, at) => positions(run.bands).map((band) => run.byAge(place, group, sex, band, at));
  const all = run.sexes.map((name, sex) => ({ name, now: ages(sex, year), before: ages(sex, 0) }));
  const present = all.filter((side) => side.now.some(Boolean));
  if (!present.length) return { ...panel, empty: "There are no figures by age for this choice." };
  const hasOutline = year > 0 && present.every((side) => side.before.some(Boolean));
  const pair = ["Males", "Females"].map((name) => all.find((side) => side.name === name)).filter(Boolean);
  const sides = (present.some((side) => pair.includes(side)) ? pair : present).map((side, at) => ({
    ...side,
    colour: at ? "#f7a072" : "#6f9fc9",
    before: hasOutline ? side.before : null,
  }));
  const listed = all.filter((side) => pair.includes(side) || present.includes(side));
  return {
    ...panel,
    drawing: pyramidChart(width, run.bands.map((band) => band.replace(" to ", "–").replace(" and over", "+")), sides),
    legend: hasOutline ? [[stroke("#111"), `Outline: ${run.yearPrefix}${run.years[0]}`]] : [],
    headings: ["Age", ...listed.map((side) => side.name)],
    rows: run.bands.map((band, at) => [band, ...listed.map((side) => count(side.now[at]))]),
  };
}

function groups(choice, width) {
  const { run, place, group, year } = choice;
  const kind = run.groups[group === EVERYONE ? 1 : group].kind;
  const shown = positions(run.groups).filter((each) => run.groups[each].kind === kind);
  const bars = shown.map((each) => ({
    name: run.groups[each].name,
    value: share(run, place, each, year),
    colour: group === EVERYONE || each === group ? NAVY : PALE,
    strong: each === group,
  }));
  return {
    title: "Ethnic groups",
    subtitle: `${run.places[place].name}, ${when(choice)}. Share of all people`,
    drawing: barChart(width, bars, percent, Math.max(width < 420 ? 29 : 24, Math.min(40, 440 / bars.length))),
    headings: ["Group", "People", "Share", `Growth since ${run.years[0]}`],
    rows: shown.map((each, at) => [
      bars[at].name,
      count(run.totals(place, each, year)),
      percent(bars[at].value),
      signedPercent(growth(run, place, each, year)),
    ]),
  };
}

function components(choice, width) {
  const { run, place, group, year } = choice;
  const panel = { title: "Components of change", subtitle: `${subject(choice)}, year to ${when(choice)}. People` };
  if (!run.flows) return { ...panel, empty: "This run has no components of change." };
  if (!run.componentYears.includes(run.years[year])) {
    return { ...panel, empty: `There are none for this year. They start in ${run.componentYears[0]}.` };
  }
  const bars = run.components.map((name, component) => {
    const value = run.flows(place, group, component, year);
    return { name, value, colour: value < 0 ? ORANGE : NAVY };
  });
  if (year > 0 && run.years[year - 1] === run.years[year] - 1) {
    const value = run.totals(place, group, year) - run.totals(place, group, year - 1);
    bars.push({ name: "Net change", value, colour: GREY, strong: true });
  }
  const isWider = run.places[place].areas.length > 1;
  return {
    ...panel,
    drawing: barChart(width, bars, signedCount, 30),
    footnote: isWider ? "Internal migration includes moves between the areas that make up this one." : "",
    headings: ["Component", "People"],
    rows: bars.map(({ name, value }) => [name, signedCount(value)]),
  };
}

function map(choice, width, choosePlace) {
  const { run, place, group, year } = choice;
  const measure = MEASURES[choice.measure];
  const name = measure.name.replace("the first year", `${run.yearPrefix}${run.years[0]}`);
  const areas = run.places[run.whole].areas.map((each) => {
    const { code, name: areaName } = run.places[each];
    const value = measure.of(run, each, group, year);
    return { place: each, name: areaName, path: run.map.paths[code], value, text: `${areaName}: ${measure.format(value)}` };
  });
  // The classes suit the first and last years together, so that a colour means the same in every year.
  const ends = [0, run.years.length - 1].flatMap((at) => areas.map((area) => measure.of(run, area.place, group, at)));
  const classes = measure.classes(ends.filter((value) => value !== null));
  const drawn = areas.filter((area) => area.path);
  const chosen = place === run.whole ? [] : run.places[place].areas;
  const notes = [
    run.map.isTiles && "Each hexagon is one area, whatever its size or position.",
    choice.measure === "quotient" && `Above 1, the group’s share is larger than in ${run.places[run.whole].name}.`,
    run.map.missing.length > 0 && `Not on the map, but in the table: ${run.map.missing.join("; ")}.`,
  ];
  return {
    title: "Across the areas",
    subtitle: `${run.groups[group].name}, ${when(choice)}. ${name}`,
    drawing: mapChart(width, run.map, drawn, classes, chosen, choosePlace),
    role: "application",
    hint: "The arrow keys choose an area.",
    legend: mapLegend(classes, drawn.map((area) => area.value), measure.unit),
    footnote: notes.filter(Boolean).join(" "),
    headings: ["Area", name],
    rows: areas.map((area) => [area.name, measure.format(area.value)]),
  };
}

function scenarios(choice, width) {
  const placeKey = choice.run.places[choice.place].key, groupKey = choice.run.groups[choice.group].key;
  const found = runs.map((run, at) => ({
    run,
    place: run.whose === choice.run.whose ? run.places.findIndex(({ key }) => key === placeKey) : -1,
    group: run.groups.findIndex(({ key }) => key === groupKey),
    colour: SERIES[at % SERIES.length],
    dash: DASHES[at % DASHES.length],
  }));
  const lines = found
    .filter(({ place, group }) => place >= 0 && group >= 0)
    .map((line) => ({ ...line, name: line.run.name, points: series(line.run, line.place, line.group) }));
  const absent = runs.filter((run) => !lines.some((line) => line.run === run)).map((run) => run.name);
  const years = [...new Set(lines.flatMap((line) => line.run.years))].sort((a, b) => a - b);
  const gaps = absent.length ? ` There are no figures for this area and group in: ${absent.join(", ")}.` : "";
  const marked = choice.run.years[choice.year];
  const figure = (line, year) => count(line.points.find(([each]) => each === year)?.[1] ?? null);
  return {
    title: "Runs side by side",
    subtitle: `${subject(choice)}. People`,
    drawing: lineChart(width, lines, { marked }),
    legend: lines.map((line) => [stroke(line.colour, line.dash), `${line.name}: ${figure(line, marked)} in ${marked}`]),
    footnote: `The axis spans only the figures shown.${gaps}`,
    headings: ["Year", ...lines.map((line) => line.name)],
    rows: years.map((year) => [year, ...lines.map((line) => figure(line, year))]),
  };
}

// Each has a figure of the same id in page.html.
const PANELS = { trend, pyramid, map, groups, components, scenarios };
