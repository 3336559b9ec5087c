// A table is { headings, rows }. A cell is a text or a figure, and the first of a row names it.

const cellText = (cell) => cell.text ?? cell;

/** Every heading sorts its column. `order` is the { column, descending } that it has, and keeps, while it is redrawn. */
function tableOf({ headings, rows }, order = {}) {
  const body = html("tbody", {});
  const heads = headings.map((heading, column) =>
    html("th", { scope: "col" }, html("button", { type: "button", onclick: () => sortBy(column) }, heading)),
  );
  const lines = rows.map((row) => ({
    row,
    element: html("tr", {}, row.map((cell, column) => {
      const content = cell.choose
        ? html("button", { type: "button", class: "link", "data-place": cell.key, onclick: cell.choose }, cell.text)
        : cellText(cell);
      return column ? html("td", cell.values ? {} : { class: "text" }, content) : html("th", { scope: "row" }, content);
    })),
  }));

  function sortBy(column) {
    order.descending = order.heading === headings[column] ? !order.descending : Boolean(rows[0][column].values);
    order.heading = headings[column];
    arrange();
  }

  function arrange() {
    const column = headings.indexOf(order.heading);
    const key = ({ row }) => (row[column].values ? row[column].exact ?? row[column].values[0] : cellText(row[column]));
    const compare = (a, b) => (typeof a === "string" ? a.localeCompare(b, "en", { numeric: true }) : a - b);
    // A missing figure goes last, either way.
    const sorted = column < 0 ? lines : lines.toSorted((a, b) =>
      (key(a) === null) - (key(b) === null) || (order.descending ? -1 : 1) * compare(key(a), key(b)));
    for (const { element } of sorted) body.append(element);
    for (const head of heads) head.removeAttribute("aria-sort");
    heads[column]?.setAttribute("aria-sort", order.descending ? "descending" : "ascending");
  }

  arrange();
  return html("table", {}, html("thead", {}, html("tr", {}, heads)), body);
}

/** From [heading, function of an item] pairs. One that is false, or has no figure in any row, is left out. */
function tabulate(items, ...columns) {
  const filledIn = columns.filter(Boolean).map(([heading, cell]) => [heading, items.map(cell)])
    .filter(([, cells]) => cells.some((cell) => cell.values?.[0] !== null && cell !== ""));
  return { headings: filledIn.map(([heading]) => heading), rows: items.map((_, at) => filledIn.map(([, cells]) => cells[at])) };
}

/** Numbers are bare, and a range is two columns. `about` has [heading, text] for columns that every row repeats. */
function csvOf({ headings, rows }, about) {
  // A spreadsheet would run a text that starts like a formula.
  const quoted = (text) => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const names = headings.flatMap((heading, column) => {
    const cells = rows.map((row) => row[column]), percent = cells.some((cell) => cell.values && cell.text.endsWith("%")) ? " (%)" : "";
    return (cells[0].values?.length === 2 ? [": low", ": high"] : [""]).map((end) => heading + end + percent);
  });
  const line = (row) => row.flatMap((cell) => cell.values?.map((value) => value ?? "") ?? quoted(cellText(cell)));
  const lines = [[...names, ...about.map(([heading]) => heading)], ...rows.map((row) => [...row, ...about.map(([, text]) => text)])];
  // The byte order mark makes Excel read accents.
  return `\ufeff${lines.map((row) => `${line(row).join(",")}\r\n`).join("")}`;
}
