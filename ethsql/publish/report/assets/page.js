// Shows the view that the address names, and sends each control's choice to the address.

// On A4 a half-width chart is laid out at this many pixels, whatever the window's width.
const ON_PAPER = 430;
const byId = (id) => document.getElementById(id);
const selects = [...document.querySelectorAll("select")];
const figures = [...document.querySelectorAll("figure")].map((element) => ({
  element, part: (selector) => element.querySelector(selector),
  order: element.querySelector(".ranked") ? { heading: "Rank", descending: false } : {},
}));

const allPlaces = runs.flatMap((run, at) => run.offered.filter((place) => runs.slice(0, at).every((earlier) => samePlace(earlier, place) < 0)));
const widestFirst = (a, b) => (a.key.startsWith("area:") - b.key.startsWith("area:")) || a.level.localeCompare(b.level) || a.label.localeCompare(b.label, "en");
const showPlace = areaSearch(byId("place"), byId("matches"), byId("no-match"), allPlaces.sort(widestFirst), ({ key }) => choose({ place: key }));
byId("search").hidden = allPlaces.length === 1;

function offer(select, { options, value }) {
  const signature = JSON.stringify(options);
  if (select.offered !== signature) {
    const under = (heading) => {
      const own = options.filter((option) => option[2] === heading).map(([key, text]) => html("option", { value: key }, text));
      return heading ? html("optgroup", { label: heading }, own) : own;
    };
    select.replaceChildren(...[...new Set(options.map(([, , heading]) => heading))].flatMap(under));
    select.offered = signature;
  }
  select.value = value;
}

/** The map draws itself. Any other panel gives a specification. */
const drawingOf = async (made) => (made instanceof Element ? { holder: made, drawing: made } : drawn(made));

async function draw(figure, paperWidth) {
  const { panel, part } = figure, plot = part(".plot");
  const made = panel.draw?.(paperWidth || Math.max(240, plot.clientWidth)) ?? html("p", { class: "empty" }, panel.empty);
  const signature = made instanceof Element ? made : JSON.stringify(made);
  if (signature === figure.signature) return;
  figure.signature = signature;
  const { holder, finalize } = await drawingOf(made);
  // A later view may have overtaken this one.
  if (signature !== figure.signature) return finalize?.();
  figure.finalize?.();
  figure.finalize = finalize;
  plot.replaceChildren(holder);
}

function describe({ panel, part, order }) {
  part("h2").textContent = panel.title;
  part(".subtitle").textContent = (source.label && `${source.label}. `) + panel.subtitle;
  part(".footnote").textContent = panel.footnote ?? "";
  part(".legend").replaceChildren(...(panel.legend ?? []).filter(Boolean).map(([mark, name]) => html("li", {}, mark, html("span", {}, name))));
  part(".cards")?.replaceChildren(...panel.cards.map(({ name, text, facts }) => html("li", {},
    html("h3", {}, name), text && html("p", {}, text),
    html("dl", {}, facts.map(([term, value]) => html("div", {}, html("dt", {}, term), html("dd", {}, value)))))));
  const focused = part(".scroll").contains(document.activeElement) && document.activeElement.dataset.place;
  part(".scroll").replaceChildren(panel.table ? tableOf(panel.table, order) : "");
  if (focused) part(`[data-place="${CSS.escape(focused)}"]`)?.focus();
  for (const selector of ["details", ".save"]) part(selector).hidden = !panel.table;
  part(".plot").setAttribute("role", panel.move ? "application" : panel.draw ? "img" : "note");
  const hint = panel.move ? "The arrow keys choose an area." : panel.empty ?? "The figures follow as a table.";
  part(".plot").setAttribute("aria-label", `${panel.title}. ${panel.subtitle}. ${hint}`);
}

let drawings = 0;
async function drawAll(paperWidth) {
  const turn = ++drawings;
  document.body.dataset.shown = "";
  await Promise.all(figures.filter(({ panel }) => panel).map((figure) => draw(figure, paperWidth)));
  if (turn === drawings) document.body.dataset.shown = location.hash || "#";
}

function show() {
  const wanted = address(), { view, menus, missed } = resolve(wanted);
  for (const select of selects) offer(select, menus[select.id]);
  showPlace(placeName(view));
  byId("missed").replaceChildren(...missed.map((miss) => html("p", { class: "notice" }, apology(miss, wanted))));
  document.title = `${source.label && `${source.label}: `}${viewName(view)} | ${source.title}`;
  byId("chosen").textContent = viewName(view);
  byId("headlines").replaceChildren(...headlines(view).map(([name, value, aside]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value), aside && html("dd", { class: "aside" }, aside))));
  byId("sentences").replaceChildren(...findings(view).map((sentence) => html("li", {}, sentence)));
  for (const about of document.querySelectorAll("[data-run]")) about.hidden = about.dataset.run !== view.run.name;
  for (const figure of figures) {
    figure.panel = PANELS[figure.element.id](view);
    figure.view = figure.panel?.view ?? view;
    figure.element.hidden = !figure.panel;
    figure.element.classList.toggle("is-empty", Boolean(figure.panel?.empty));
    if (figure.panel) describe(figure);
  }
  return drawAll();
}

for (const select of selects) select.addEventListener("change", () => choose({ [select.id]: select.value }));
for (const figure of figures) {
  for (const button of figure.element.querySelectorAll("[data-save]")) {
    button.addEventListener("click", () => save(button.dataset.save, figure.panel, figure.view));
  }
  figure.part(".plot").addEventListener("keydown", (event) => {
    if (!ARROWS[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    figure.panel.move(ARROWS[event.key], figure.part(".plot svg"));
  });
}
byId("print").addEventListener("click", () => print());

let shownAt = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== shownAt && !matchMedia("print").matches) drawAll();
  shownAt = innerWidth;
});
addEventListener("beforeprint", () => drawAll(ON_PAPER));
addEventListener("afterprint", () => drawAll());
addEventListener("hashchange", show);
show();
