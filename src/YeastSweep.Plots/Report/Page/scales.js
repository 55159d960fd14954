// Scales of numbers, the sides of a picture, and the ticks on both. A place is a share of the length, from 0 to 1.

function roundNumbers(low, high) {
  const rough = (high - low) / 5, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * (rough > 5 * power ? 10 : rough > 2.01 * power ? 5 : rough > 1.01 * power ? 2 : 1);
  const first = Math.ceil(low / step - 1e-9);
  return rough > 0
    ? Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step)
    : [Number(low.toPrecision(6))];
}

function powersOfTen(low, high, multiples = [1]) {
  const first = Math.floor(Math.log10(low)), count = Math.floor(Math.log10(high) + 1e-9) - first + 1;
  const values = Array.from({ length: Math.max(0, count) }, (_, i) => multiples.map(multiple => Number(`${multiple}e${first + i}`))).flat();
  return values.filter(value => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
}

const logNumbers = (low, high) => high < 8 * low ? roundNumbers(low, high) : powersOfTen(low, high, high < 300 * low ? [1, 2, 5] : [1]);
const tickAt = (place, value) => ({ place, label: numberText(value, 13) });

// The scale that spans some numbers. Left to choose, it gives differences a signed log if a panel would otherwise be nearly blank.
function scaleOf(panels, kind, isDifference) {
  const numbers = panels.map(cells => Float64Array.from(cells.filter(cell => Number.isFinite(cell) && (kind !== "log" || cell > 0))));
  const sizes = numbers.map(some => some.map(Math.abs).sort()).filter(some => some.length > 0);
  if (sizes.length === 0) {
    return { kind: kind ?? "linear", isEmpty: true, place: () => 0, ticks: [] };
  }
  const low = Math.min(...numbers.map(some => some.reduce((a, b) => Math.min(a, b), Infinity)));
  const high = Math.max(...numbers.map(some => some.reduce((a, b) => Math.max(a, b), -Infinity)));
  const greatest = Math.max(-low, high);
  kind ??= isDifference && sizes.some(some => some[some.length >> 1] * 200 < greatest) ? "signed-log" : "linear";

  // The decades reach down to all but the least fiftieth of the numbers, which lie along the tie curve.
  const small = Math.min(...sizes.map(some => some[Math.floor(some.length / 50)]));
  const least = 10 ** Math.floor(Math.log10(Math.max(small, 1e-16 * greatest, 1e-290)));
  const signedLog = value => Math.sign(value) * Math.log10(1 + Math.abs(value) / least);
  const spaced = kind === "log" ? Math.log10 : kind === "signed-log" ? signedLog : value => value;
  const place = value => low === high ? 0.5 : (spaced(value) - spaced(low)) / (spaced(high) - spaced(low));
  const decades = kind === "signed-log" ? powersOfTen(least, greatest).flatMap(power => [power, -power]) : [];
  const marks = kind === "log" ? logNumbers(low, high) : [0, ...decades.reverse()].filter(value => value >= low && value <= high);
  const ticks = (marks.length > 1 ? marks : roundNumbers(low, high)).map(value => tickAt(place(value), value));
  return { kind, place, ticks, spaced, low, high };
}

// One side of a picture: the cells of an axis from the first to the last, or a single cell if there is no axis.
function sideOf(axis, [first, last] = [0, (axis?.cells.length ?? 1) - 1]) {
  const { cells = [0], edges = [0, 1], centres = [0.5] } = axis ?? {};
  const place = at => (at - edges[first]) / (edges[last + 1] - edges[first]);
  const side = { axis, first, cells: cells.slice(first, last + 1), edges: edges.slice(first, last + 2).map(place) };
  return { ...side, centres: centres.slice(first, last + 1).map(place) };
}

function cellAt({ cells, edges }, place) {
  const next = edges.findIndex(edge => edge > place);
  return next < 0 ? cells.length - 1 : Math.max(0, next - 1);
}

function ticksOf({ axis, cells, centres }) {
  const known = cells.map((cell, i) => ({ place: centres[i], value: axis.values[cell], label: axis.texts[cell] })).filter(at => at.label);
  const zero = axis.isLog && known[0].value === 0 ? [known[0]] : [], from = known[zero.length], to = known.at(-1);
  if (axis.isList || known.length < 4) {
    return known;
  }
  const spaced = axis.isLog ? Math.log10 : value => value;
  const place = value =>
    from.place + (to.place - from.place) * (spaced(value) - spaced(from.value)) / (spaced(to.value) - spaced(from.value));
  return [...zero, ...(axis.isLog ? logNumbers : roundNumbers)(from.value, to.value).map(value => tickAt(place(value), value))];
}

// About how many pixels long a label is.
const widthOf = ({ label }) => 7.5 * label.replace(/[_^{}]/g, "").length + 12;

// The ticks that have room for their labels on a line of so many pixels; earlier ones go first.
function spacedOut(ticks, pixels, isAcross) {
  const room = tick => isAcross ? widthOf(tick) : 22;
  const fit = (one, other) => Math.abs(one.place - other.place) * pixels >= (room(one) + room(other)) / 2;
  return ticks.reduce((kept, tick) => kept.every(other => fit(tick, other)) ? [...kept, tick] : kept, []);
}
