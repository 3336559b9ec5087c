// Keeps the controls, the figures and the page's address in step, so that a link can carry a choice.

const control = Object.fromEntries(
  ["run", "place", "group", "year", "measure"].map((id) => [id, document.getElementById(id)]),
);
const wanted = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** `options` are [value, text, heading]. Gives the position of the wanted one, or else of `fallback`. */
function offer(id, options, fallback) {
  const select = control[id], signature = JSON.stringify(options);
  if (select.offered !== signature) {
    const headings = [...new Set(options.map(([, , heading]) => heading))];
    const under = (heading) => {
      const own = options.filter((option) => option[2] === heading);
      if (id === "place") own.sort((a, b) => a[1].localeCompare(b[1], "en"));
      const elements = own.map(([value, text]) => html("option", { value }, text));
      return heading ? html("optgroup", { label: heading }, elements) : elements;
    };
    select.replaceChildren(...headings.flatMap(under));
    select.offered = signature;
  }
  const found = options.findIndex(([value]) => value === wanted[id]);
  const position = found < 0 ? fallback : found;
  select.value = options[position][0];
  return position;
}

function currentChoice() {
  const run = runs[offer("run", runs.map(({ name }) => [name, name]), 0)];
  const widestFirst = [...run.places].sort((a, b) => b.areas.length - a.areas.length);
  const at = offer("place", widestFirst.map(({ key, name, level }) => [key, name, level]),
    widestFirst.indexOf(run.places[run.whole]));
  const groupHeading = ({ kind }) => kind && (kind === run.classification ? "Groups" : "Broad groups");
  const group = offer("group", run.groups.map((each) => [each.key, each.name, groupHeading(each)]), EVERYONE);
  const yearName = (year) => `${year}${run.projected.includes(year) ? " (projected)" : ""}`;
  const year = offer("year", run.years.map((each) => [String(each), yearName(each)]), run.years.length - 1);
  const measures = Object.keys(MEASURES).filter((key) =>
    key === "growth" ? year > 0 : key === "people" || group !== EVERYONE,
  );
  const measure = measures[offer("measure", measures.map((key) => [key, MEASURES[key].name]), 0)];
  return { run, place: run.places.indexOf(widestFirst[at]), group, year, measure };
}

function showPanel(figure, panel) {
  const part = (selector) => figure.querySelector(selector);
  part("h2").textContent = panel.title;
  part(".subtitle").textContent = (source.label && `${source.label}. `) + panel.subtitle;
  part(".footnote").textContent = panel.footnote ?? "";
  part(".legend").replaceChildren(...(panel.legend ?? []).map((entry) => html("li", {}, entry)));
  part(".plot").replaceChildren(panel.drawing ?? html("p", { class: "empty" }, panel.empty));
  part(".scroll").replaceChildren(panel.rows ? table(panel.headings, panel.rows) : "");
  part("details").hidden = !panel.rows;
  panel.drawing?.setAttribute("role", panel.role ?? "img");
  const description = `${panel.title}. ${panel.subtitle}. ${panel.hint ?? "The figures follow as a table."}`;
  panel.drawing?.setAttribute("aria-label", description);
}

/** On paper every chart has the same width, whatever the window's. */
function show(paperWidth) {
  const choice = currentChoice();
  const { title, facts } = headline(choice);
  document.querySelector("#headline .chosen").textContent = title;
  document.querySelector("#headline dl").replaceChildren(
    ...facts.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))),
  );
  for (const about of document.querySelectorAll(".about")) {
    about.classList.toggle("of-another-run", about.dataset.run !== choice.run.name);
  }
  for (const figure of document.querySelectorAll("figure")) {
    const onPaper = paperWidth && paperWidth * (figure.classList.contains("wide") ? 2 : 1);
    const width = onPaper || Math.max(240, figure.querySelector(".plot").clientWidth);
    showPanel(figure, PANELS[figure.id](choice, width, (place) => choose("place", choice.run.places[place].key)));
  }
}

function choose(id, value) {
  wanted[id] = value;
  show();
  try {
    history.replaceState(null, "", `#${new URLSearchParams(wanted)}`);
  } catch {
    // A mail program's preview may forbid this. The choice is then simply not in the address.
  }
}

for (const [id, select] of Object.entries(control)) {
  select.addEventListener("change", () => choose(id, select.value));
}
let shownAt = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== shownAt && !matchMedia("print").matches) show();
  shownAt = innerWidth;
});
addEventListener("beforeprint", () => show(440));
addEventListener("afterprint", () => show());
show();
