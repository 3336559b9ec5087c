// Undoes what packing.py does.

function inflated(text) {
  const characters = atob(text), bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

const product = (lengths) => lengths.reduce((cells, length) => cells * length, 1);

function restored(planes, { shape, scale, summed }, sums) {
  const size = product(shape), years = shape.at(-1), cells = new (scale > 1 ? Float64Array : Int32Array)(size);
  for (let series = 0, [places] = shape; series < size / years; series++) {
    const first = (series % places) * (size / places) + Math.floor(series / places) * years;
    for (let year = 0, figure = 0, slope = 0; year < years; year++) {
      let unsigned = 0;
      for (let at = planes.length - size + series * years + year; at >= 0; at -= size) unsigned = unsigned * 256 + planes[at];
      const gap = unsigned % 2 ? -(unsigned + 1) / 2 : unsigned / 2;
      cells[first + year] = figure += year ? (slope += gap) : gap;
    }
  }
  for (const [axis, totals] of summed ? sums.entries() : []) {
    const length = product(shape.slice(axis + 1));
    for (let block = 0; block < size; block += length * shape[axis]) {
      for (const [total, parts] of totals) {
        for (const part of parts) {
          for (let at = block; at < block + length; at++) cells[at + total * length] += cells[at + part * length];
        }
      }
    }
  }
  return cells;
}

/** A function from positions on the array's axes to the figure there. An array that no view reads stays packed. */
async function unpack(packed, sums) {
  if (!packed) return null;
  const planes = new Uint8Array(await inflated(packed.bytes).arrayBuffer());
  let cells;
  return (...positions) => {
    cells ??= restored(planes, packed, sums);
    return cells[positions.reduce((offset, position, axis) => offset * packed.shape[axis] + position)] / packed.scale;
  };
}
