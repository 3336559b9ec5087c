// The figures that the page carries. figures.py packs them.

const source = JSON.parse(document.getElementById("figures").textContent);

/** A function from positions on the array's axes to the figure there. */
async function unpack(packed) {
  if (!packed) return null;
  const text = atob(packed.bytes);
  const deflated = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) deflated[at] = text.charCodeAt(at);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const size = packed.shape.reduce((product, length) => product * length);

  function step(cell) {
    let unsigned = 0;
    for (let at = planes.length - size + cell; at >= 0; at -= size) unsigned = unsigned * 256 + planes[at];
    return unsigned % 2 ? -(unsigned + 1) / 2 : unsigned / 2;
  }

  return (...positions) => {
    const cell = positions.reduce((offset, position, axis) => offset * packed.shape[axis] + position);
    let figure = 0;
    for (let back = 0; back <= positions.at(-1); back++) figure += step(cell - back);
    return figure / packed.scale;
  };
}

const runs = await Promise.all(
  source.runs.map(async (run) => ({
    ...run,
    totals: await unpack(run.totals),
    limits: await unpack(run.limits),
    byAge: await unpack(run.byAge),
    flows: await unpack(run.flows),
    map: source.maps[run.map],
  })),
);

const EVERYONE = 0;
const ratio = (top, bottom) => (bottom > 0 ? top / bottom : null);

function share(run, place, group, year) {
  return ratio(100 * run.totals(place, group, year), run.totals(place, EVERYONE, year));
}

/** Per cent since the first year. Growth from less than half a person would mean nothing. */
function growth(run, place, group, year) {
  const first = run.totals(place, group, 0);
  return first < 0.5 ? null : 100 * (run.totals(place, group, year) / first - 1);
}

function locationQuotient(run, place, group, year) {
  const here = share(run, place, group, year);
  return here === null ? null : ratio(here, share(run, run.whole, group, year));
}
