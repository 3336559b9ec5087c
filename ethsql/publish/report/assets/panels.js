// What each figure shows of a view. A panel has a title, a subtitle, a table, and `draw` for a given width, or else says
// why it is `empty`. One that has no place in this view is null.

const RANGE = "80% range";
const rangeColumns = [80, 95].map((level) => [`${level}% range`, (cell) => shown.range(cell, level)]);
const eachYear = (view) => positions(view.run.years).map((year) => ({ ...view, year }));
const yearOf = ({ run, year }) => run.years[year];
const lineKey = ({ name, colour, dash }) => [stroke(colour, dash), name];
const areaKey = ({ name, colour }) => [swatch(colour), name];
const styleOf = (at) => ({ colour: LINES[at % LINES.length], dash: DASHES[at % DASHES.length] });
const calendarOf = (view) => ({ projected: view.run.projected, marked: yearOf(view) });

function series(view, format, name, style) {
  const points = eachYear(view).map((cell) => [cell, format(cell)]).filter(([, { exact }]) => exact !== undefined);
  return { name, ...style, points: points.map(([cell, { exact, text }]) => ({ year: yearOf(cell), value: exact, text })) };
}

/** No band, if no year has a range. A year that has none is drawn as a point. */
function band(view, level, colour, [value, ends] = [people, range]) {
  const points = eachYear(view).map((cell) => {
    const [low, high] = ends(cell, level) ?? [value(cell), value(cell)];
    return { year: yearOf(cell), low, high };
  });
  return points.some(({ low, high }) => high > low) ? [{ name: `${level}% range`, colour, points }] : [];
}

/** A row for each year of any of the views, and columns for the first and then one for each of the others. */
function yearTable(view, columns, others, format, heading) {
  const years = [...new Set([view, ...others].flatMap(({ run }) => run.years))].sort((a, b) => a - b);
  const inYear = (each, cell) => (year) => {
    const at = each.run.years.indexOf(year), found = cell({ ...each, year: Math.max(0, at) });
    return at >= 0 ? found : found.values ? { text: "n/a", values: found.values.map(() => null) } : "";
  };
  return tabulate(years, ["Year", String], ...columns.filter(Boolean).map(([name, cell]) => [name, inYear(view, cell)]),
    ...others.map((each) => [heading(each), inYear(each, format)]));
}

function trend(view) {
  const others = variants(view);
  const lines = [view, ...others].map((each, at) =>
    series(each, shown.people, others.length ? each.run.name : groupName(view), styleOf(at)));
  const bands = [...band(view, 95, PALEST), ...band(view, 80, PALE)];
  // Everyone is shown in groups, unless those would hide a range or a variant.
  const few = view.group === EVERYONE && !others.length && !bands.length ? fewGroups(view.run).map((group) => ({ ...view, group })) : [];
  const stack = few.map((cell, at) => series(cell, shown.people, groupName(cell), { colour: SERIES[at] }));
  return {
    title: `${view.run.whose} over time`,
    subtitle: `${subject(view)}, ${allYears(view)}. People`,
    draw: (width) => timeChart(width, { lines, bands, stack, ...calendarOf(view) }),
    legend: [...(others.length ? lines.map(lineKey) : []), ...[...stack, ...bands.toReversed()].map(areaKey)],
    table: yearTable(view, [
      ["People", shown.people], ...rangeColumns, view.group !== EVERYONE && ["Share", shown.share],
      ["Basis", (cell) => (isProjected(cell) ? "Projection" : "Estimate")],
      ...few.map((each) => [groupName(each), (cell) => shown.people({ ...cell, group: each.group })]),
    ], others, shown.people, ({ run }) => run.name),
  };
}

const eachGroup = (view) => peers(view).map((group) => ({ ...view, group }));

function groupBar(view, cell, { exact = null, text }) {
  const strong = cell.group === view.group;
  return { name: groupName(cell), value: exact, text, strong, colour: strong ? "#f7a072" : PALE };
}

function groups(view) {
  const cells = eachGroup(view), moved = view.from < view.year;
  const bars = cells.map((cell) => ({
    ...groupBar(view, cell, shown.share(cell)),
    ends: shareRange(cell),
    ...(moved && { before: share(start(cell)), text: `${shown.share(start(cell)).text.replace("%", "")} → ${shown.share(cell).text}` }),
  }));
  return {
    title: "Each group’s share",
    subtitle: `${placeName(view)}, ${period(view)}. Share of all people`,
    draw: (width) => barChart(width, bars),
    legend: [moved && [notch(PLUM), capital(yearName(start(view)))], [swatch(PALE), capital(yearName(view))], bars.some(({ ends }) => ends) && [stroke(INK), RANGE]],
    table: tabulate(cells, ["Group", groupName], ["People", shown.people], [RANGE, shown.range], ["Share", shown.share],
      [`${RANGE} of share`, shown.shareRange], moved && [`Share in ${yearOf(start(view))}`, (cell) => shown.share(start(cell))]),
  };
}

function changes(view) {
  if (view.from === view.year) return null;
  const cells = eachGroup(view);
  // The first year's own error would have to be allowed for, so only a change from an exact figure has a range.
  const ends = (cell) => (range(start(cell)) ? null : range(cell)?.map((end) => end - people(start(cell))));
  const bars = cells.map((cell) => ({ ...groupBar(view, cell, shown.change(cell)), ends: ends(cell) }));
  return {
    title: "Change by group",
    subtitle: `${placeName(view)}, ${period(view)}. People`,
    draw: (width) => barChart(width, bars),
    legend: [[swatch(PALE), "Change"], bars.some((bar) => bar.ends) && [stroke(INK), RANGE]],
    table: tabulate(cells, ["Group", groupName], [String(yearOf(start(view))), (cell) => shown.people(start(cell))],
      [String(yearOf(view)), shown.people], ["Change", shown.change],
      [`${RANGE} of change`, (cell) => span(ends(cell), (end) => countTo(changeUnit(cell), end, true))], ["Growth", shown.growth]),
  };
}

const eachStage = (view) => view.run.stages.map((_, at) => ({ ...view, stage: at + 1 }));
const stageName = ({ run, stage }) => run.stages[stage - 1];
const hasStages = (view) => eachStage(view).some(everyone);

function stages(view) {
  if (!hasStages(view) || !eachYear(view).every(hasStages)) return null;
  const cells = eachStage(view);
  const lines = cells.map((cell, at) => series(cell, shown.people, stageName(cell), styleOf(at)));
  const bands = cells.flatMap((cell, at) => band(cell, 80, `${styleOf(at).colour}30`));
  return {
    title: "Children, working age and older people",
    subtitle: `${subject(view)}, ${allYears(view)}. People`,
    draw: (width) => timeChart(width, { lines, bands, ...calendarOf(view) }),
    legend: [...lines.map(lineKey), bands.length > 0 && [swatch(PALEST), RANGE]],
    table: tabulate(eachYear(view), ["Year", (cell) => String(yearOf(cell))], ...cells.flatMap(({ stage }) => [
      [stageName({ ...view, stage }), (cell) => shown.people({ ...cell, stage })],
      [`${stageName({ ...view, stage })}: ${RANGE}`, (cell) => shown.range({ ...cell, stage })],
    ])),
  };
}

/** The make-up of each of `cells`, or the chosen group's share of each. */
function mixes(view, cells, heading, name) {
  const few = view.group === EVERYONE ? fewGroups(view.run) : [], own = (cell) => ({ ...cell, group: focus(view).group });
  const part = (cell, group, at) => ({ name: groupName({ ...cell, group }), colour: SERIES[at], value: share({ ...cell, group }) ?? 0, text: shown.share({ ...cell, group }).text });
  const bar = (cell) => ({ name: name(cell), value: share(own(cell)), text: shown.share(own(cell)).text, ends: shareRange(own(cell)), colour: PALE });
  const shareColumns = (group) => [
    [groupName({ ...view, group }), (cell) => shown.share({ ...cell, group })],
    [`${groupName({ ...view, group })}: ${RANGE}`, (cell) => shown.shareRange({ ...cell, group })],
  ];
  return {
    measure: few.length ? "Each group’s share" : `Share in ${groupPhrase(focus(view))}`,
    draw: (width) => few.length
      ? mixChart(width, cells.map((cell) => ({ name: name(cell), parts: few.map((group, at) => part(cell, group, at)) })))
      : barChart(width, cells.map(bar), 40),
    legend: few.length ? few.map((group, at) => areaKey(part(view, group, at))) : [cells.some((cell) => range(own(cell))) && [stroke(INK), RANGE]],
    table: tabulate(cells, [heading, name], ...(few.length ? few : [focus(view).group]).flatMap(shareColumns)),
  };
}

function makeup(view) {
  const years = [...new Set([view.from, view.year])].filter((year) => hasStages({ ...view, year }));
  if (!years.length) return null;
  const cells = eachStage(view).flatMap((cell) => years.map((year) => ({ ...cell, year })));
  const panel = mixes(view, cells, "Age and year", (cell) => `${stageName(cell)}, ${yearOf(cell)}`);
  return { ...panel, title: "Who is in each age group", subtitle: `${placeName(view)}, ${period(view)}. ${panel.measure}` };
}

function pyramid(view) {
  const { run, other } = view, percent = view.scale === "percent";
  const panel = { title: run.sexes.length > 1 ? "Age and sex" : "Age", subtitle: `${subject(view)}, ${when(view)}` };
  if (!run.byAge) return run.byStage ? null : { ...panel, empty: "These figures have no ages." };
  const ages = ({ place, group, year }, sex) => positions(run.bands).map((band) => run.byAge(place, group, sex, band, year));
  const sexesIn = (cell) => positions(run.sexes).filter((sex) => ages(cell, sex).some(Boolean));
  if (!sexesIn(view).length) return { ...panel, empty: "There are no figures by age for this choice." };
  const compared = other && sexesIn(other).length ? other : null;
  const figures = (cell, sex) => {
    const all = sum(positions(run.sexes).flatMap((each) => ages(cell, each)));
    // A band has no range of its own, and is less sure than its group, so it is given two digits.
    const step = (value) => (unit(cell) > 1 ? 10 ** Math.max(0, String(value).length - 2) : 1);
    return ages(cell, sex).map((value) =>
      percent ? figure((100 * value) / all, { decimals: 1, suffix: "%" }) : { ...figure(nearest(value, step(value))), exact: value });
  };
  const pair = positions(run.sexes).filter((sex) => ["Females", "Males"].includes(run.sexes[sex]));
  const drawnSexes = pair.some((sex) => sexesIn(view).includes(sex)) ? pair : sexesIn(view);
  const sides = drawnSexes.map((sex, at) => ({
    name: run.sexes[sex], colour: at ? "#6f9fc9" : "#f7a072", bars: figures(view, sex), outline: compared ? figures(compared, sex) : [],
  }));
  const cells = [view, compared].filter(Boolean), label = (cell) => `${groupName(cell)}, ${yearOf(cell)}`;
  const listed = positions(run.sexes).filter((sex) => drawnSexes.includes(sex) || cells.some((cell) => sexesIn(cell).includes(sex)));
  return {
    ...panel,
    subtitle: `${panel.subtitle}. ${percent ? "Per cent of the group" : "People"}`,
    draw: (width) => pyramidChart(width, run.bands.map((name) => name.replace(" to ", "–").replace(" and over", "+")), sides, percent),
    legend: compared ? [[swatch("#f7a072"), `Bars: ${label(view)}`], [stroke("#111"), `Outline: ${label(compared)}`]] : [],
    footnote: other && !compared ? `There are no figures by age for ${label(other)}.` : "",
    table: tabulate(positions(run.bands), ["Age", (at) => run.bands[at]], ...cells.flatMap((cell) => listed.map((sex) => {
      const column = figures(cell, sex);
      return [run.sexes[sex] + (compared ? `: ${label(cell)}` : ""), (at) => column[at]];
    }))),
  };
}

/** The period's reasons, if every year of it has them. */
function reasonsFor(view) {
  const { run, from, year } = view;
  const known = run.flows && from < year && run.years.slice(from + 1, year + 1).every((each) => run.explained.includes(each));
  return known ? reasons(view, changeUnit(view)) : null;
}

function components(view) {
  const panel = { title: "Reasons for change", subtitle: `${subject(view)}, ${period(view)}. People` };
  if (!view.run.flows) return { ...panel, empty: "These figures have no components of change, such as births and moves." };
  if (view.from === view.year) return { ...panel, empty: "Choose two different years to see the reasons for the change between them." };
  const found = reasonsFor(view);
  if (!found) return { ...panel, empty: "Some of these years have no components of change, such as births and moves." };
  const rows = [...found, { name: "Total change", net: shown.change(view).values[0], gained: null, lost: null, strong: true }];
  const signed = (value) => figure(value, { signed: true });
  const bars = rows.filter(({ net, gained, strong }) => net || gained || strong).map(({ name, net, strong }) =>
    ({ name, strong, value: net, text: signed(net).text, colour: strong ? GREY : net < 0 ? ORANGE : NAVY }));
  return {
    ...panel,
    draw: (width) => barChart(width, bars, Math.min(40, Math.max(28, 280 / bars.length))),
    footnote: found.some(({ gained }) => gained !== null)
      ? `Moves are arrivals less departures.${view.run.places[view.place].areas.length > 1 ? " Those between the areas that make up this one count as both." : ""}`
      : "",
    table: tabulate(rows, ["Reason", ({ name }) => name], ["Change", ({ net }) => signed(net)],
      ["Arrivals", ({ gained }) => signed(gained)], ["Departures", ({ lost }) => signed(lost)]),
  };
}

function scenarios(view) {
  const own = focus(view), others = variants(own);
  const absent = runs.filter((run) => run !== view.run && !run.within && !view.run.within && !inRun(own, run));
  if (!others.length && !absent.length) return null;
  const lines = [own, ...others].map((each, at) => series(each, shown.share, each.run.name, styleOf(at)));
  const bands = band(own, 80, PALEST, [share, shareRange]).map((each) => ({ ...each, name: `${RANGE} of ${view.run.name}` }));
  const inYear = [own, ...others].filter(({ year }) => year >= 0);
  return {
    title: "The variants",
    subtitle: `${placeName(view)}, ${allYears(view)}. Share in ${groupPhrase(own)}`,
    draw: (width) => timeChart(width, { lines, bands, percent: true, zero: false, ...calendarOf(view) }),
    legend: [...lines.map(lineKey), ...bands.map(areaKey)],
    footnote: [
      bands.length > 0 && "A variant shows what follows from another assumption. The range is the method’s own error, and comes on top of that.",
      "The axis need not start at zero.",
      absent.length > 0 && `There are no figures for this area and group in ${inWords(absent.map(({ name }) => name))}.`,
    ].filter(Boolean).join(" "),
    cards: inYear.map((cell) => ({
      name: cell.run.name,
      text: cell.run.assumption,
      facts: [
        [`All people, ${yearOf(cell)}`, shown.people({ ...cell, group: EVERYONE }).text],
        [groupName(cell), `${shown.people(cell).text} (${shown.share(cell).text})`],
        range(cell) && [RANGE, shown.range(cell).text],
      ].filter(Boolean),
    })),
    table: yearTable(own, [[view.run.name, shown.share], [RANGE, shown.shareRange]], others, shown.share, ({ run }) => run.name),
  };
}

function wider(view) {
  const around = surroundings(view);
  if (!around.length) return null;
  const own = focus(view), cells = [own, ...surroundings(own)];
  const lines = cells.map((cell, at) => series(cell, shown.share, placeName(cell), styleOf(at)));
  const bands = band(own, 80, PALEST, [share, shareRange]).map((each) => ({ ...each, name: `${RANGE} of ${placeName(view)}` }));
  return {
    title: `Against ${inWords(around.map(thePlace))}`,
    subtitle: `${placeName(view)}, ${allYears(view)}. Share in ${groupPhrase(own)}`,
    draw: (width) => timeChart(width, { lines, bands, percent: true, ...calendarOf(view) }),
    legend: [...lines.map(lineKey), ...bands.map(areaKey)],
    cards: cells.map((cell) => ({
      name: placeName(cell),
      facts: [
        [`${groupName(cell)}, ${yearOf(cell)}`, shown.share(cell).text],
        range(cell) && [RANGE, shown.shareRange(cell).text],
        view.from < view.year && [`Its growth since ${yearOf(start(view))}`, shown.growth(cell).text],
      ].filter(Boolean),
    })),
    table: yearTable(own, [[placeName(view), shown.share], [RANGE, shown.shareRange]], cells.slice(1), shown.share, placeName),
  };
}

const MEASURES = {
  share: { name: "Share of the area’s people", shown: shown.share, unit: "%", classes: risingClasses },
  growth: { name: "Growth over the period", shown: shown.growth, unit: "%", classes: classesAboutZero },
  people: { name: "Number of people", shown: shown.people, unit: "", classes: risingClasses },
  quotient: { name: "Location quotient", shown: shown.quotient, unit: "", classes: classesAboutOne },
};

/** The cells of the areas that have a figure, from the highest down, and then those that have none. */
function ranked(view, areas, format) {
  const found = areas.map((place) => ({ ...view, place })).map((cell) => ({ ...cell, figure: format(cell) }));
  return found.sort((a, b) => (b.figure.exact ?? -1e99) - (a.figure.exact ?? -1e99));
}

function map(chosen) {
  const found = mapped(chosen);
  if (!found) return null;
  const view = ["share", "quotient"].includes(chosen.measure) ? focus(found.view) : found.view;
  const { run } = view, measure = MEASURES[chosen.measure];
  const cells = ranked(view, found.areas, measure.shown);
  const go = (place) => choose({ place: run.places[place].key });
  const shapes = cells.map((cell) => ({
    place: cell.place, path: run.map.paths[run.places[cell.place].code], value: cell.figure.exact ?? null, text: `${placeName(cell)}: ${cell.figure.text}`,
  })).filter(({ path }) => path).sort((a, b) => a.place - b.place);
  // The classes suit the first and last years together, so that a colour means the same in every year.
  const years = chosen.measure === "growth" ? [view.year] : [0, run.years.length - 1];
  const classes = measure.classes(years.flatMap((year) => cells.map((cell) => measure.shown({ ...cell, year }).exact ?? [])).flat());
  const inside = run.places[view.place].areas, outlined = inside.length < found.areas.length ? inside : [];
  const missing = cells.filter(({ place }) => !run.map.paths[run.places[place].code]).map(placeName);
  const ranks = [];
  cells.forEach(({ figure: { exact } }, at) => ranks.push(exact === undefined ? null : at && exact === cells[at - 1].figure.exact ? ranks[at - 1] : at + 1));
  return {
    title: run.within ? "Across the neighbourhoods" : "Across the areas",
    subtitle: `${groupName(view)}, ${placeName(run === chosen.run ? { run, place: run.whole } : view)}, ${chosen.measure === "growth" ? period(view) : when(view)}. ${measure.name}`,
    draw: (width) => mapChart(width, run.map, shapes, classes, outlined, go),
    move: (direction, drawing) => go(shapes[neighbour(drawing, shapes, outlined, direction)].place),
    legend: mapLegend(classes, shapes.map(({ value }) => value), measure.unit),
    footnote: [
      found.ofAnother && `The neighbourhoods add up to ${run.within}, and not to ${chosen.run.name}.`,
      run.map.isTiles && "Each hexagon is one area, whatever its size or position.",
      chosen.measure === "quotient" && `Above 1, the group’s share is larger than in ${run.places[run.whole].name}.`,
      missing.length > 0 && `Not on the map, but in the table: ${missing.join("; ")}.`,
    ].filter(Boolean).join(" "),
    view,
    table: tabulate(
      cells,
      ["Area", (cell) => ({ text: placeName(cell), key: run.places[cell.place].key, choose: () => go(cell.place) })],
      ["Rank", (_, at) => figure(ranks[at])],
      [{ share: "Share", growth: "Growth", people: "People" }[chosen.measure] ?? measure.name, (cell) => cell.figure],
      { share: [RANGE, shown.shareRange], people: [RANGE, shown.range] }[chosen.measure],
      chosen.measure !== "people" && ["People", shown.people],
    ),
  };
}

// Each has a figure of the same id in page.html.
const PANELS = { trend, groups, changes, stages, makeup, pyramid, components, scenarios, wider, map };
