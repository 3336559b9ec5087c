// The box in which a reader finds an area: a combobox, as the ARIA Authoring Practices describe one.

const MOST_MATCHES = 400;
const plain = (text) => text.normalize("NFD").replace(/[\p{M}'’.]/gu, "").toLowerCase();

/** `places` have a key, label, code and level. Gives a function that shows the chosen one's label. */
function areaSearch(box, list, status, places, pick) {
  let matches = [], active = -1, chosen = "";

  function highlight(position) {
    list.children[active]?.setAttribute("aria-selected", false);
    active = position;
    const option = matches[active] && list.children[active];
    option?.setAttribute("aria-selected", true);
    option?.scrollIntoView({ block: "nearest" });
    if (option) box.setAttribute("aria-activedescendant", option.id);
    else box.removeAttribute("aria-activedescendant");
  }

  function open(text) {
    const sought = plain(text).trim(), parts = sought.split(/\s+/);
    const closeness = ({ label }) => (plain(label) === sought) + plain(label).startsWith(sought);
    const found = places.filter(({ label, code }) => parts.every((part) => plain(`${label} ${code}`).includes(part)));
    matches = found.sort((a, b) => closeness(b) - closeness(a)).slice(0, MOST_MATCHES);
    list.replaceChildren(...matches.map((place, at) =>
      html("li", { id: `match-${at}`, role: "option", onclick: () => accept(place) }, html("span", {}, place.label), html("small", {}, place.level))));
    status.textContent = !found.length ? `No area matches “${text}”.` : found.length > matches.length ? "Type more to see the rest." : "";
    list.hidden = !matches.length;
    box.setAttribute("aria-expanded", !list.hidden);
    highlight(sought ? 0 : -1);
  }

  function close() {
    list.hidden = true;
    matches = [];
    highlight(-1);
    status.textContent = "";
    box.setAttribute("aria-expanded", false);
    box.value = chosen;
  }

  function accept(place) {
    chosen = place.label;
    close();
    box.select();
    pick(place);
  }

  box.addEventListener("focus", () => box.select());
  box.addEventListener("click", () => list.hidden && (box.select(), open("")));
  box.addEventListener("input", () => open(box.value));
  box.addEventListener("blur", close);
  // A press on the list must not take the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  box.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) open(box.value === chosen ? "" : box.value);
    if (step) highlight(Math.min(matches.length - 1, Math.max(0, active + step)));
    else if (event.key === "Enter" && matches[active]) accept(matches[active]);
    else if (event.key === "Escape") close();
    if (step || event.key === "Enter") event.preventDefault();
  });

  return (label) => {
    chosen = label;
    if (list.hidden) box.value = label;
  };
}
