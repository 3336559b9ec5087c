// The three kinds of chart. Each is drawn at the width it will have, so its text is never shrunk.

/** Lines through [year, value] points. Years from `projectedFrom` are shaded, and `marked` is picked out.
    Each of `bands` is filled behind them, between its [year, low, high] spans. */
function lineChart(width, series, { marked, projectedFrom, labelled, fromZero, bands = [] }) {
  const height = Math.min(340, Math.max(240, width * 0.64));
  const points = series.flatMap((line) => line.points);
  const years = [...new Set(points.map(([year]) => year))].sort((a, b) => a - b);
  const values = [...points, ...bands.flatMap((band) => band.spans)].flatMap(([, ...figures]) => figures);
  const levels = fromZero ? ticks(0, Math.max(...values) * 1.06, 7) : ticks(Math.min(...values), Math.max(...values), 6);
  const left = widest(levels.map(brief)) + 8, right = width - 18, top = 10, bottom = height - 26;
  const x = scale(years[0], years.at(-1), left + 12, right);
  const y = scale(levels[0], levels.at(-1), bottom, top);
  const shadeFrom = projectedFrom === undefined ? right : x(projectedFrom);
  const every = [1, 2, 5, 10, 20, 50].find((step) => x(years[0] + step) - x(years[0]) >= 40) ?? 1;
  const named = years.length <= 5 && years.every((year, at) => !at || x(year) - x(years[at - 1]) >= 36)
    ? years
    : years.filter((year) => (year - (every > 2 ? 0 : years[0])) % every === 0);

  function drawn({ name, colour, dash, points: own }, index) {
    const path = own.map(([year, value], at) => `${at ? "L" : "M"}${x(year)},${y(value)}`).join("");
    const dots = own.map(([year, value]) => {
      const r = year === marked ? 5.5 : own.length <= 15 ? 2.5 : 0;
      const hover = { stroke: "transparent", "stroke-width": 12 };
      return svg("circle", { cx: x(year), cy: y(value), r: r || 0.01, fill: colour, ...hover },
        tip(`${name}, ${year}: ${count(value)}`));
    });
    const chosen = own.find(([year]) => year === marked);
    const anchor = x(marked) > right - 40 ? "end" : x(marked) < left + 50 ? "start" : "middle";
    return [
      svg("path", { d: path, fill: "none", stroke: colour, "stroke-width": 2.5, "stroke-dasharray": dash }),
      dots,
      chosen && index === labelled && words(x(marked), y(chosen[1]) - 17, count(chosen[1]), anchor, "strong halo"),
    ];
  }

  function filled({ colour, spans }) {
    const lows = spans.map(([year, low]) => `${x(year)},${y(low)}`);
    const highs = spans.map(([year, , high]) => `${x(year)},${y(high)}`).reverse();
    return svg("polygon", { points: [...lows, ...highs].join(" "), fill: colour });
  }

  return canvas(
    width,
    height,
    shadeFrom < right && [
      svg("rect", { x: shadeFrom, y: top, width: right - shadeFrom, height: bottom - top, fill: "#eef1f5" }),
      words(right - 3, bottom - 11, "Projected", "end"),
    ],
    bands.map(filled),
    levels.map((level) => [
      rule(left, y(level), right, y(level), level ? "grid" : "axis"),
      words(left - 6, y(level), brief(level), "end"),
    ]),
    named.map((year) => words(x(year), bottom + 15, String(year), "middle", year === marked ? "strong" : "")),
    series.map(drawn),
  );
}

/** A named bar for each row, either side of zero, with its figure beside it. */
function barChart(width, rows, format, rowHeight) {
  const left = Math.min(widest(rows.map((row) => row.name)) + 10, width * 0.48);
  const values = rows.map((row) => row.value ?? 0);
  const low = Math.min(0, ...values), high = Math.max(0, ...values);
  const room = widest(rows.map((row) => format(row.value))) + 6;
  const x = scale(low, high > low ? high : 1, left, width - room);
  const bars = rows.map(({ name, value, colour, strong }, index) => {
    const middle = (index + 0.5) * rowHeight, end = x(value ?? 0), style = strong ? "strong" : "";
    const bar = { x: Math.min(x(0), end), width: Math.abs(end - x(0)), fill: colour };
    return svg(
      "g",
      {},
      tip(`${name}: ${format(value)}`),
      rowName(left - 8, middle, name, style),
      svg("rect", { ...bar, y: middle - rowHeight * 0.36, height: rowHeight * 0.72 }),
      words(Math.max(x(0), end) + 5, middle, format(value), "start", style),
    );
  });
  return canvas(width, rows.length * rowHeight, bars, rule(x(0), 0, x(0), rows.length * rowHeight, "axis"));
}

/** Bars for each side's `now` and an outline for its `before`, youngest lowest. One side or two. */
function pyramidChart(width, bands, sides) {
  const height = 340, top = 20, bottom = height - 26;
  const rowHeight = (bottom - top) / bands.length;
  const gap = widest(bands) + 6;
  const centre = sides.length === 2 ? width / 2 : gap / 2;
  const reach = width - 16 - centre - gap / 2;
  const largest = Math.max(...sides.flatMap((side) => [...side.now, ...(side.before ?? [])]));
  const levels = ticks(0, largest, Math.max(2, Math.floor(reach / 44)));
  const y = (band) => bottom - band * rowHeight;
  const nameEvery = rowHeight < 3 ? 10 : Math.ceil(13 / rowHeight);

  function drawn({ name, colour, now, before }, index) {
    const direction = sides.length === 2 && index === 0 ? -1 : 1;
    const start = centre + (direction * gap) / 2;
    const x = scale(0, levels.at(-1), start, start + direction * reach);
    const steps = before?.map((value, band) => `H${x(value)}V${y(band + 1)}`).join("");
    return [
      words(x(0), 6, name, direction < 0 ? "end" : "start", "strong"),
      levels.map((level) => [
        rule(x(level), top, x(level), bottom, "grid"),
        words(x(level), bottom + 15, brief(level), "middle"),
      ]),
      now.map((value, band) => {
        const bar = { x: Math.min(x(0), x(value)), width: Math.abs(x(value) - x(0)), fill: colour };
        return svg("rect", { ...bar, y: y(band + 0.95), height: rowHeight * 0.9 },
          tip(`${name}, ${bands[band]}: ${count(value)}`));
      }),
      steps && svg("path", { d: `M${x(0)},${bottom}${steps}H${x(0)}`, class: "outline", stroke: "#111", "stroke-width": 1.4 }),
    ];
  }

  const names = bands.map((name, band) => band % nameEvery === 0 && words(centre, y(band + 0.5), name, "middle"));
  return canvas(width, height, sides.map(drawn), names);
}
