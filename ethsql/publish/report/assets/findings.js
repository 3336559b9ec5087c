// The findings of a view, in sentences made from its figures. Each function gives one finding, or nothing.

const withRange = (text, ends) => (ends.values[0] === null ? text : `${text} (${RANGE}: ${ends.text})`);
const unsigned = ({ text }) => text.replace(/^[+−]/, "");
const tense = (cell, estimated, projected) => (isProjected(cell) ? projected : estimated);

/** Such as "rose by 12%". */
function movement(view) {
  const size = shown.growth(view), [value] = size.values;
  if (!value) return value === null ? null : tense(view, "hardly changed", "hardly changes");
  return `${value > 0 ? tense(view, "rose", "rises") : tense(view, "fell", "falls")} by ${unsigned(size)}`;
}

function sizeFinding(view) {
  const { run } = view, count = withRange(shown.people(view).text, shown.range(view));
  const who = view.group === EVERYONE
    ? `The ${run.whose.toLowerCase()} of ${thePlace(view)}`
    : `In ${thePlace(view)}, the ${run.whose.toLowerCase()} in ${groupPhrase(view)}`;
  const level = `${who} ${tense(view, "is estimated at", "is projected to be")} ${count} in ${yearName(view)}.`;
  if (view.from === view.year) return level;
  const [gain] = shown.change(view).values, before = people(start(view)), ends = range(view);
  const percent = growth(view) === null ? "" : ` (${unsigned(shown.growth(view))})`;
  const against = gain ? `${unsigned(shown.change(view))}${percent} ${gain > 0 ? "more" : "fewer"} than` : "about the same as";
  const doubt = gain && ends && ends[0] < before && before < ends[1] ? `, though the range allows a ${gain > 0 ? "fall" : "rise"}` : "";
  const latest = eachYear(view).findLast((cell) => !isProjected(cell));
  const now = isProjected(view) && latest?.year > view.from && latest.year < view.year
    ? ` The latest estimate is ${shown.people(latest).text}, for ${yearName(latest)}.` : "";
  return `${level} That is ${against} in ${yearName(start(view))}${doubt}.${now}`;
}

function shareFinding(view) {
  const own = focus(view);
  if (share(own) === null) return null;
  const earlier = shown.share(start(own)).text;
  const before = view.from < view.year ? `, ${earlier === shown.share(own).text ? "as" : `against ${earlier}`} in ${yearName(start(view))}` : "";
  const who = view.group === EVERYONE ? `People in ${groupPhrase(own)}` : "They";
  return `${who} ${tense(view, "make up", "are projected to make up")} ${withRange(shown.share(own).text, shown.shareRange(own))} of the population in ${yearName(view)}${before}.`;
}

function groupsFinding(view) {
  if (view.group !== EVERYONE || view.from === view.year) return null;
  const cells = eachGroup(view).filter((cell) => shown.change(cell).values[0]).sort((a, b) => change(b) - change(a));
  const sentence = (found, one, several) => found.length > 0 &&
    `The largest ${found.length > 1 ? `${several} are` : `${one} is`} ${inWords(found.map((cell) => `${groupName(cell)} (${shown.change(cell).text})`))}.`;
  return [
    sentence(cells.filter((cell) => change(cell) > 0).slice(0, 3), "rise", "rises"),
    sentence(cells.filter((cell) => change(cell) < 0).slice(-1), "fall", "falls"),
  ].filter(Boolean).join(" ");
}

function agesFinding(view) {
  if (!hasStages(view)) return null;
  const lower = (cell) => stageName(cell).toLowerCase();
  const moved = view.from < view.year && hasStages(start(view)) ? eachStage(view).filter(movement) : [];
  const clauses = moved.map((cell, at) => `${at ? "that" : "the number"} of ${lower(cell).replace(/^working/, "people of working")} ${movement(cell)}`);
  const ends = eachStage(focus(view)).filter((cell, at, all) => (at === 0 || at === all.length - 1) && share(cell) !== null);
  const shares = ends.map((cell) => `${shown.share(cell).text} of ${lower(cell).replace(/ \(.*/, "")}`);
  return [
    clauses.length > 0 && `${capital(tense(view, "", "in this projection ") + inWords(clauses))}.`,
    shares.length > 1 && `In ${yearName(view)}, ${inWords(shares)} are in ${groupPhrase(focus(view))}.`,
  ].filter(Boolean).join(" ");
}

function reasonsFinding(view) {
  const found = reasonsFor(view);
  if (!found?.length) return null;
  const vital = found.filter(({ name }) => ["Births", "Deaths"].includes(name));
  const natural = vital.length === 2 ? [{ name: "Births less deaths", net: sum(vital.map(({ net }) => net)) }] : vital;
  const parts = [...natural, ...found.filter((reason) => !vital.includes(reason))].filter(({ net }) => net).sort((a, b) => Math.abs(b.net) - Math.abs(a.net));
  const named = parts.slice(0, 3).map(({ name, net }) => `${name[0].toLowerCase()}${name.slice(1)} (${figure(net, { signed: true }).text})`);
  return named.length ? `The change comes${parts.length > 3 ? " mainly" : ""} from ${inWords(named)}.` : null;
}

function variantsFinding(view) {
  const others = variants(view).filter(({ year }) => year >= 0).sort((a, b) => people(a) - people(b));
  if (!others.length) return null;
  const [lowest, highest] = [others[0], others.at(-1)].map((cell) => shown.people(cell).text);
  if (lowest === highest && others.length > 1) return `On each of the other assumptions the figure for ${yearName(view)} would be ${lowest}.`;
  const ends = [...new Set([others[0], others.at(-1)])].map((cell) => `${shown.people(cell).text} (${cell.run.name})`);
  return `On other assumptions the figure for ${yearName(view)} would be ${ends.length > 1 ? `from ${ends.join(" to ")}` : ends[0]}.`;
}

function widerFinding(view) {
  const own = focus(view), around = surroundings(own).filter((cell) => share(cell) !== null);
  if (!around.length || share(own) === null) return null;
  return `The share in ${groupPhrase(own)} is ${shown.share(own).text} here, against ${inWords(around.map((cell) => `${shown.share(cell).text} in ${thePlace(cell)}`))}.`;
}

function areasFinding(view) {
  const found = mapped(view);
  if (!found || found.ofAnother) return null;
  const own = focus(found.view), inside = own.run.places[own.place].areas;
  const cells = ranked(own, inside.length > 1 ? inside : found.areas, shown.share).filter((cell) => share(cell) !== null);
  if (cells.length < 2) return null;
  const among = `${figure(cells.length).text} ${own.run.within ? "neighbourhoods" : "areas"}`;
  if (inside.length > 1) {
    const [highest, lowest] = [cells[0], cells.at(-1)].map((cell) => `${placeName(cell)} (${cell.figure.text})`);
    return `Of its ${among}, the share in ${groupPhrase(own)} is highest in ${highest} and lowest in ${lowest}.`;
  }
  if (share(own) === null) return null;
  const rank = 1 + cells.filter((cell) => share(cell) > share(own)).length;
  const ending = { one: "st", two: "nd", few: "rd", other: "th" }[new Intl.PluralRules("en", { type: "ordinal" }).select(rank)];
  return `Of ${among}, ${placeName(own)} has the ${rank > 1 ? `${rank}${ending} ` : ""}highest share in ${groupPhrase(own)}.`;
}

function findings(view) {
  const all = [sizeFinding, shareFinding, groupsFinding, agesFinding, reasonsFinding, variantsFinding, widerFinding, areasFinding];
  return all.map((finding) => finding(view)).filter(Boolean);
}

/** The few figures above the findings: [name, figure, what to set it against]. */
function headlines(view) {
  const own = focus(view), ends = (text) => (text === "n/a" ? "" : `${RANGE}: ${text}`);
  return [
    [`${view.run.whose}, ${yearOf(view)}`, shown.people(view).text, ends(shown.range(view).text)],
    view.from < view.year && [`Change since ${yearOf(start(view))}`, shown.change(view).text, growth(view) === null ? "" : shown.growth(view).text],
    [view.group === EVERYONE ? `Share in ${groupPhrase(own)}` : "Share of all people here", shown.share(own).text, ends(shown.shareRange(own).text)],
  ].filter(Boolean);
}
