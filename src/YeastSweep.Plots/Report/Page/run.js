// The samples that the page embeds. Every number comes from the run; nothing in these scripts knows the model.
// A point is an array with a place on each axis.
const run = JSON.parse(document.getElementById("data").textContent);
const { axes, strategies } = run;

// In an axis's cells, a stretch that is left blank.
const GAP = -1;

// A fill has a label and a colour, and perhaps a hatch. Strategies are fills, and so are the reasons why a cell has no number.
const reasons = new Map(run.reasons.map(reason => [reason.code, reason]));
const [TIE, INFEASIBLE, FAILED, NOT_COMPUTED] = [1, 32, 64, 255].map(code => reasons.get(code));
const SHARED_WIN = { ...TIE, colour: "#6e6e6e" };
const OTHER_WINNER = { label: "another strategy", colour: "#dcdcdc" };

async function inflate(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

// The reverse of Packing.OfNumbers.
function unpackNumbers(buffer, stride) {
  const sorted = new Uint8Array(buffer), count = sorted.length / 8;
  const bytes = sorted.map((_, at) => sorted[(at % 8) * count + (at >> 3)]);
  const bits = new BigUint64Array(bytes.buffer).map(folded => (folded >> 1n) ^ -(folded & 1n));
  for (let pass = 0; pass < run.differences; pass++) {
    for (let i = stride; i < count; i++) {
      bits[i] += bits[i - stride];
    }
  }
  return new Float64Array(bits.buffer);
}

for (const array of [...run.arrays, run.feasibility]) {
  array.codes = new Uint32Array(await inflate(array.codes));
  array.nearby &&= new Uint32Array(await inflate(array.nearby));
  array.values &&= unpackNumbers(await inflate(array.values), array.stride);
}
for (const axis of axes) {
  Object.assign(axis, { values: axis.exact.map(Number), edges: axis.edges.map(Number), centres: axis.centres.map(Number) });
  axis.ascending = axis.cells.filter(cell => cell !== GAP);
}

const storedWinner = run.arrays.find(array => !array.quantity);
const arrayOf = (quantity, strategy) => run.arrays.find(array => array.quantity === quantity && array.strategy === strategy.name);
const having = quantity => strategies.filter(strategy => arrayOf(quantity, strategy));

function offset({ strides }, point) {
  let sum = 0;
  for (let a = 0; a < strides.length; a++) {
    sum += strides[a] * point[a];
  }
  return sum;
}

const isFeasible = point => run.feasibility.codes[offset(run.feasibility, point)] === 0;
const isNumber = cell => typeof cell === "number";

// A number, or the reason why there is none.
function valueAt(array, point) {
  const at = offset(array, point);
  return !isFeasible(point) ? INFEASIBLE : array.codes[at] === 0 ? array.values[at] : reasons.get(array.codes[at]);
}

// FAILED or NOT_COMPUTED, if that is true of a point that was thinned away beside this one.
function unsolvedNear(arrays, point) {
  for (const array of arrays) {
    const code = array.nearby?.[offset(array, point)];
    if (code) {
      return reasons.get(code);
    }
  }
}

const winnerArrays = rivals => storedWinner ? [storedWinner] : rivals.map(rival => arrayOf(run.score, rival));

// The rivals that share the win, judged as the sweep judges; or the reason why that is not known.
function winnersAt(rivals, arrays, point) {
  if (storedWinner) {
    const code = storedWinner.codes[offset(storedWinner, point)];
    return [INFEASIBLE, FAILED, NOT_COMPUTED].find(reason => reason.code === code) ?? rivals.filter(rival => code & rival.bit);
  }
  const scores = arrays.map(array => valueAt(array, point));
  return scores.find(score => !isNumber(score)) ?? rivals.filter((_, s) => scores[s] >= Math.max(...scores) - run.tie);
}

const fillOfWinners = winners => !Array.isArray(winners) ? winners : winners.length > 1 ? SHARED_WIN : winners[0] ?? OTHER_WINNER;

function differenceAt([one, other], point) {
  const own = valueAt(one, point), rival = valueAt(other, point);
  return !isNumber(own) ? own : !isNumber(rival) ? rival : Math.abs(own - rival) <= run.tie ? TIE : own - rival;
}
