// The figures that the page carries. A place, group or year is a position in a run's lists.

const source = JSON.parse(document.getElementById("figures").textContent);

async function opened(run) {
  const arrays = await Promise.all(Object.entries(run.arrays).map(async ([name, packed]) => [name, await unpack(packed, run.sums)]));
  const offered = run.places.filter(({ outside }) => !outside);
  const indexed = (name) => new Map(offered.map((place, at) => [name(place), at]));
  const [byKey, byName] = [indexed(({ key }) => key), indexed(({ code, name }) => `${code} ${name}`)];
  return { ...run, ...Object.fromEntries(arrays), offered, byKey, byName, map: source.maps[run.map] };
}

const runs = await Promise.all(source.runs.map(opened));

const EVERYONE = 0, ALL_AGES = 0;
const positions = (list) => list.map((_, position) => position);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const ratio = (top, bottom) => (bottom > 0 ? top / bottom : null);
const nearest = (value, unit) => Math.sign(value) * Math.round(Math.abs(value) / unit) * unit;

// A cell is { run, place, group, year }, and may have a `stage` of life. A view is a cell with more choices.

function people({ run, place, group, year, stage = ALL_AGES }) {
  return stage === ALL_AGES ? run.totals(place, group, year) : run.byStage(place, group, stage - 1, year);
}

const everyone = (cell) => people({ ...cell, group: EVERYONE });
const share = (cell) => ratio(100 * people(cell), everyone(cell));
const start = (view) => ({ ...view, year: view.from });
const change = (view) => people(view) - people(start(view));

/** Per cent. Growth from less than half a person would mean nothing. */
const growth = (view) => (people(start(view)) < 0.5 ? null : (100 * change(view)) / people(start(view)));

function locationQuotient(cell) {
  return share(cell) === null ? null : ratio(share(cell), share({ ...cell, place: cell.run.whole }));
}

/** An item of a cell's range, as ranges.py lists them. Each is 0 if the figure is taken as right. */
function ofRange({ run, place, group, year, stage = ALL_AGES }, item) {
  return (stage === ALL_AGES ? run.ranges?.(place, group, item, year) : run.stageRanges?.(place, group, stage - 1, item, year)) ?? 0;
}

/** [low, high] in people, for the level 80 or 95, or null. */
function range(cell, level = 80) {
  const ends = (level === 80 ? [2, 3] : [4, 5]).map((item) => ofRange(cell, item) * 10 ** Math.max(0, ofRange(cell, 0) - 1));
  return ends[1] ? ends : null;
}

const shareRange = (cell, level) => range(cell, level)?.map((end) => ratio(100 * end, everyone(cell))) ?? null;

/** The last digit to show, in people. A projected total has no range, but is not good to the person either. */
const unit = (cell) => (range(cell) ? 10 ** ofRange(cell, 0) : isProjected(cell) && people(cell) >= 1e5 ? 100 : 1);

/** The same for a change. Most of a figure's error is still there a year later, so a short period is known better. */
function changeUnit(view) {
  const [before, after] = [start(view), view].map((cell) => range(cell)?.reduce((low, high) => high - low));
  if (!before || !after) return unit(view);
  return Math.min(unit(view), Math.max(1, unit(view) / 10, 10 ** Math.floor(Math.log10(Math.abs(after - before) / 4))));
}

/** The same for a share, in percentage points. */
const shareUnit = (cell) => (range(cell) ? 10 ** ofRange(cell, 1) : 0.1);

const isProjected = ({ run, year }) => run.projected.includes(run.years[year]);
const groupsOfKind = (run, kind) => positions(run.groups).filter((group) => run.groups[group].kind === kind);

/** The chosen group and its like, which together are everyone. */
function peers({ run, group }) {
  return groupsOfKind(run, run.groups[group].kind === "broad" ? "broad" : run.classification);
}

/** Few enough groups to tell apart by colour, if the run has such a set. */
function fewGroups(run) {
  const sets = [groupsOfKind(run, run.classification), groupsOfKind(run, "broad")];
  return sets.find((groups) => groups.length > 1 && groups.length <= SERIES.length) ?? [];
}

/** Everyone's share of everyone says nothing, so a view of all groups follows those outside the first. */
function focus(view) {
  const [rest] = groupsOfKind(view.run, "rest");
  return view.group === EVERYONE ? { ...view, group: rest ?? view.run.groups.length - 1 } : view;
}

/** The position of another run's place in this one, where it may be an area and not a sum of areas, or -1. */
function samePlace(run, { key, code, name }) {
  return run.byKey.get(key) ?? (key.startsWith("all:") ? -1 : run.byName.get(`${code} ${name}`) ?? -1);
}

/** The same view of another run, if it has the place and the group. Its years are -1 if it lacks them. */
function inRun(view, run) {
  const place = samePlace(run, view.run.places[view.place]);
  const group = run.groups.findIndex(({ key }) => key === view.run.groups[view.group].key);
  if (place < 0 || group < 0 || run.whose !== view.run.whose) return null;
  const [from, year] = [view.from, view.year].map((at) => run.years.indexOf(view.run.years[at]));
  return { ...view, run, place, group, from, year };
}

/** The view in each other run of the same grain. Neighbourhoods that add up to a run are no variant of it. */
function variants(view) {
  const others = runs.filter((run) => run !== view.run && !run.within === !view.run.within);
  return others.map((run) => inRun(view, run)).filter(Boolean);
}

/** The view in the official places that hold this one, from the nearest outwards. */
function surroundings(view) {
  return view.run.places[view.place].within.map((place) => ({ ...view, place }));
}

/** The areas to map: the place's neighbourhoods if a run has them, or else all of this run's, if it has several. */
function mapped(view) {
  const inside = (each) => each.run.places[each.place].areas;
  const dividing = runs.filter((run) => run.within && !view.run.within).map((run) => inRun(view, run))
    .filter((each) => each && each.year >= 0 && inside(each).length > inside(view).length);
  const finer = dividing.find(({ run }) => run.within === view.run.name) ?? dividing[0];
  if (finer) return { view: { ...finer, from: Math.max(0, finer.from) }, areas: inside(finer), ofAnother: finer.run.within !== view.run.name };
  const areas = view.run.places[view.run.whole].areas;
  return areas.length > 1 ? { view, areas } : null;
}

/** The reasons for change over the period, each with its `net`, and `gained` and `lost` if it has both.
    They are rounded to `step` so that they add up to the rounded change, by largest remainder. */
function reasons(view, step) {
  const { run, place, group, from, year } = view;
  const years = positions(run.years).slice(from + 1, year + 1);
  const found = run.reasons.map(({ name, components }) => {
    const flows = components.map((component) => sum(years.map((at) => run.flows(place, group, component, at))));
    return { name, exact: sum(flows), gained: flows.length > 1 ? flows[0] : null, moved: flows.some(Boolean) };
  }).filter(({ moved }) => moved);
  // Each component is carried to within a person. A wider gap is real, and is shown.
  const gap = change(view) - sum(found.map(({ exact }) => exact));
  if (Math.abs(gap) > sum(run.reasons.map(({ components }) => components.length)) || (!found.length && nearest(gap, step))) {
    found.push({ name: run.gapName, exact: gap, gained: null });
  }
  for (const reason of found) reason.net = nearest(reason.exact, step);
  const owed = (nearest(change(view), step) - sum(found.map(({ net }) => net))) / step;
  for (let paid = 0; paid < Math.abs(owed); paid++) {
    const claim = ({ exact, net }) => Math.sign(owed) * (exact - net) + Math.abs(exact) * 1e-9;
    found.reduce((best, each) => (claim(each) > claim(best) ? each : best)).net += Math.sign(owed) * step;
  }
  return found.map(({ name, net, gained }) => {
    const arrivals = gained === null ? null : Math.max(nearest(gained, step), net);
    return { name, net, gained: arrivals, lost: gained === null ? null : net - arrivals };
  });
}
