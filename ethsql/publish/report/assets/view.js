// From the choices in the page's address to a view. The address is the only state, so links and Back both work.

const NAMES = { run: "variant", place: "area", group: "ethnic group", from: "first year", year: "year", compare: "comparison", scale: "scale", measure: "measure" };
// These give way to the other choices, when a reader changes those.
const DEPENDENT = ["from", "compare", "measure"];

const address = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** A link may also give a place's code or name. */
function placeIn(run, wanted) {
  const known = runs.flatMap(({ offered }) => offered.find(({ key }) => key === wanted) ?? []);
  if (known.length) return samePlace(run, known[0]);
  return run.offered.findIndex(({ code, label }) => [code, label].some((text) => text.toLowerCase() === wanted.toLowerCase()));
}

/** The view, the options of each control as [value, text, heading] with the one chosen, and the choices that were missed. */
function resolve(wanted) {
  const menus = {}, missed = Object.keys(wanted).filter((id) => !Object.hasOwn(NAMES, id)).map((id) => ({ id }));

  function pick(id, options, fallback, found = options.findIndex(([value]) => value === wanted[id])) {
    const position = found < 0 ? fallback : found;
    if (found < 0 && id in wanted) missed.push({ id, instead: options[position][1] });
    menus[id] = { options, value: options[position][0] };
    return position;
  }

  const having = "place" in wanted ? runs.findIndex((each) => placeIn(each, wanted.place) >= 0) : 0;
  const run = runs[pick("run", runs.map(({ name }) => [name, name]), Math.max(0, having))];
  const place = pick("place", run.offered.map(({ key, label }) => [key, label]), run.whole, "place" in wanted ? placeIn(run, wanted.place) : -1);
  const heading = ({ kind }) => (kind === run.classification ? "Groups" : kind && "Combined groups");
  const group = pick("group", run.groups.map((each) => [each.key, each.name, heading(each)]), EVERYONE);
  const years = run.years.map((each) => [String(each), `${each}${run.projected.includes(each) ? " (projected)" : ""}`]);
  const year = pick("year", years, years.length - 1);
  const from = pick("from", years.slice(0, Math.max(1, year)).map(([each]) => [each, each]), 0);
  const view = { run, place, group, from, year };

  const comparisons = [
    ["none", "Nothing", "", null],
    ...years.map(([value, text], at) => at !== year && [value, text, "Another year", { ...view, year: at }]),
    ...run.groups.map(({ key, name }, at) => at !== group && [key, name, "Another group", { ...view, group: at }]),
  ].filter(Boolean);
  const other = comparisons[pick("compare", comparisons.map((each) => each.slice(0, 3)), from < year ? from + 1 : 0)][3];
  // Groups differ so much in size that only their shapes can be compared.
  const scales = [["people", "People"], ["percent", "Per cent"]];
  const [scale] = scales[pick("scale", scales, other && other.group !== group ? 1 : 0)];
  const measures = Object.keys(MEASURES).filter((key) => key !== "growth" || from < year);
  const measure = measures[pick("measure", measures.map((key) => [key, MEASURES[key].name]), 0)];
  return { view: { ...view, other, scale, measure }, menus, missed };
}

function apology({ id, instead }, wanted) {
  if (!instead) return `The link asks for “${id}”, which this report does not offer.`;
  const known = id === "place" && runs.flatMap(({ places }) => places).find(({ key }) => key === wanted.place);
  return `These figures have no ${NAMES[id]} “${known?.label ?? wanted[id].replace(/^\w+:/, "")}”, so the page shows ${instead} instead.`;
}

/** Goes to the view with these choices changed. What the page has already said it lacks is dropped. */
function choose(changes) {
  const before = address();
  for (const { id } of resolve(before).missed) delete before[id];
  const wanted = { ...before, ...changes };
  for (const { id } of resolve(wanted).missed) {
    if (DEPENDENT.includes(id)) delete wanted[id];
  }
  // A place is sought in every run, so the run gives way if it lacks it.
  if ("place" in changes && resolve(wanted).missed.some(({ id }) => id === "place")) delete wanted.run;
  location.hash = new URLSearchParams(wanted);
}
