// Draws the samples that the page embeds. Every number and winner comes from the run; nothing here knows the model.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { axes, arrays } = data;
const canvas = byId("map");
const GAP = -1;
const HAS_VALUE = 0;

async function inflate(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// Text with _{sub} and ^{super} scripts, as nodes. Nothing is ever parsed as HTML.
function scripted(text) {
  return text.split(/([_^]\{[^{}]*\})/).map((run, i) => i % 2 ? element(run[0] === "_" ? "sub" : "sup", {}, run.slice(2, -1)) : run);
}

function swatch({ colour, hatch }) {
  const node = element("i", { className: "swatch" });
  node.style.background = hatch ? `repeating-linear-gradient(135deg, ${hatch} 0 1px, ${colour} 1px 4px)` : colour;
  return node;
}

const outcomes = new Map((data.outcomes ?? []).map(outcome => [outcome.code, outcome]));
const gaps = new Map(data.gaps.map(gap => [gap.code, gap]));
const winners = data.winners && new Uint32Array(await inflate(data.winners));
const winnerStrides = axes.map((_, a) => axes.slice(a + 1).reduce((product, axis) => product * axis.values.length, 1));
for (const axis of axes) {
  axis.edges = new Float64Array(await inflate(axis.edges));
}
for (const array of arrays) {
  array.values = new (array.bytes === 8 ? Float64Array : Float32Array)(await inflate(array.values));
  array.codes = new Uint8Array(await inflate(array.codes));
}

// A map with fewer than two swept axes has this in place of each that it lacks.
const NONE = axes.length;
const sideOf = a => axes[a] ?? { cells: [0], edges: [0, 1], ticks: [], label: "" };
const swept = axes.map((_, a) => a).filter(a => axes[a].values.length > 1);
const view = { x: data.opening[0] ?? NONE, y: data.opening[1] ?? NONE, held: axes.map(axis => axis.usual), cell: [0, 0] };

const offset = (strides, index) => strides.reduce((sum, stride, a) => sum + stride * index[a], 0);
const winnerAt = index => outcomes.get(winners[offset(winnerStrides, index)]);

// A number, or the reason why there is none.
function valueAt(array, index) {
  const at = offset(array.strides, index);
  return array.codes[at] === HAS_VALUE ? array.values[at] : gaps.get(array.codes[at]);
}

// The index on every axis of a cell of the map; null in the gap that sets zero apart on a log axis.
function indexAt(column, row) {
  const index = [...view.held];
  index[view.x] = sideOf(view.x).cells[column];
  index[view.y] = sideOf(view.y).cells[row];
  return index.includes(GAP) ? null : index;
}

function cellAt(side, share) {
  const next = side.edges.findIndex(edge => edge > share);
  return next < 0 ? side.cells.length - 1 : Math.max(0, next - 1);
}

// Turns the numbers among a map's cells into fills, and returns the key to them.
function colourNumbers(cells, array) {
  const place = array.log ? Math.log10 : value => value;
  const numbers = cells.filter(cell => typeof cell === "number" && Number.isFinite(place(cell)));
  if (numbers.length === 0) {
    cells.forEach((cell, i) => { cells[i] = typeof cell === "number" ? { colour: data.sequential[0] } : cell; });
    return [];
  }
  const low = numbers.reduce((a, b) => Math.min(a, b)), high = numbers.reduce((a, b) => Math.max(a, b));
  const fills = data.sequential.map(colour => ({ colour }));
  const step = value => Math.floor((place(value) - place(low)) / (place(high) - place(low) || 1) * fills.length);
  cells.forEach((cell, i) => { cells[i] = typeof cell === "number" ? fills[Math.max(0, Math.min(fills.length - 1, step(cell)))] : cell; });
  const ramp = element("i", { className: "ramp" });
  ramp.style.background = `linear-gradient(90deg, ${data.sequential})`;
  return [element("span", {}, low.toPrecision(4), ramp, high.toPrecision(4), array.log ? " (log scale)" : "")];
}

// One pixel at a time, so that no two fills blend.
function paint(cells, x, y) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = canvas.width / (view.y === NONE ? 8 : 1);
  const { width, height } = canvas, image = new ImageData(width, height), pixels = new DataView(image.data.buffer);
  const columns = Array.from({ length: width }, (_, i) => cellAt(x, (i + 0.5) / width));
  const parsed = new Map();
  for (let j = 0; j < height; j++) {
    const row = cellAt(y, 1 - (j + 0.5) / height) * x.cells.length;
    for (let i = 0; i < width; i++) {
      const fill = cells[row + columns[i]];
      const colour = !fill ? "#ffffff" : fill.hatch && (i + j) % 8 === 0 ? fill.hatch : fill.colour;
      if (!parsed.has(colour)) {
        parsed.set(colour, parseInt(colour.slice(1) + "ff", 16));
      }
      pixels.setUint32(4 * (j * width + i), parsed.get(colour));
    }
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}

function drawMap() {
  const x = sideOf(view.x), y = sideOf(view.y), array = arrays.find(array => array.name === byId("show").value);
  const cells = y.cells.flatMap((_, row) => x.cells.map((_, column) => {
    const index = indexAt(column, row);
    return index && (array ? valueAt(array, index) : winnerAt(index));
  }));
  const ramp = array ? colourNumbers(cells, array) : [];
  const present = new Set(cells);
  const named = new Map([...(array ? gaps : outcomes).values()].filter(fill => present.has(fill)).map(fill => [fill.label, fill]));
  byId("legend").replaceChildren(...ramp, ...[...named].map(([label, fill]) => element("span", {}, swatch(fill), ...scripted(label))));
  paint(cells, x, y);
  showCell();
}

function showCell() {
  const index = indexAt(...view.cell);
  if (!index) {
    return;
  }
  const row = (name, heading, text) => element("tr", {}, element("th", {}, ...heading), element("td", { id: `value-${name}` }, ...scripted(text)));
  const print = (array, value) => typeof value === "number" ? value.toPrecision(array.bytes === 8 ? 12 : 7) : value.label;
  byId("readout").replaceChildren(
    ...[view.x, view.y].filter(a => a !== NONE).map(a => row(axes[a].name, scripted(axes[a].label), axes[a].values[index[a]])),
    ...(winners ? [row("winner", ["fittest"], winnerAt(index).detail)] : []),
    ...arrays.map(array => row(array.name, [swatch(array), array.label], print(array, valueAt(array, index)))));
}

// A slider rises to the right, whatever the order of its axis in the run.
function slider(a) {
  const axis = axes[a], order = axis.cells.filter(cell => cell !== GAP);
  const output = element("output", { id: `held-${axis.name}` }, ...scripted(axis.values[view.held[a]]));
  const input = element("input", { type: "range", id: `slider-${axis.name}`, min: 0, max: order.length - 1, value: order.indexOf(view.held[a]) });
  input.addEventListener("input", () => {
    view.held[a] = order[input.value];
    output.replaceChildren(...scripted(axis.values[view.held[a]]));
    drawMap();
  });
  return element("label", {}, element("span", {}, ...scripted(axis.symbol)), input, output);
}

function layOut() {
  for (const [name, edge] of [["x", "left"], ["y", "bottom"]]) {
    const side = sideOf(view[name]);
    byId(name).value = side.name ?? "";
    byId(`${name}-label`).replaceChildren(...scripted(side.label));
    byId(`${name}-ticks`).replaceChildren(...side.ticks.map(tick => element("span", { style: `${edge}:${100 * tick.at}%` }, ...scripted(tick.label))));
  }
  byId("chart").classList.toggle("strip", view.y === NONE);
  byId("sliders").replaceChildren(...swept.filter(a => a !== view.x && a !== view.y).map(slider));
  view.cell = [cellAt(sideOf(view.x), 0.6), cellAt(sideOf(view.y), 0.6)];
  drawMap();
}

for (const [name, other] of [["x", "y"], ["y", "x"]]) {
  const select = byId(name);
  select.append(...swept.map(a => new Option(axes[a].name, axes[a].name)));
  select.parentElement.hidden = swept.length < 2;
  select.addEventListener("change", () => {
    const chosen = swept[select.selectedIndex];
    view[other] = chosen === view[other] ? view[name] : view[other];
    view[name] = chosen;
    layOut();
  });
}

byId("show").append(...(winners ? [new Option("fittest strategy", "winner")] : []), ...arrays.map(array => new Option(array.label, array.name)));
byId("show").addEventListener("change", drawMap);
addEventListener("resize", drawMap);

for (const type of ["pointermove", "pointerdown"]) {
  canvas.addEventListener(type, event => {
    const box = canvas.getBoundingClientRect();
    view.cell = [cellAt(sideOf(view.x), (event.clientX - box.left) / box.width), cellAt(sideOf(view.y), (box.bottom - event.clientY) / box.height)];
    showCell();
  });
}

canvas.addEventListener("keydown", event => {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] }[event.key];
  if (step) {
    event.preventDefault();
    view.cell = [view.x, view.y].map((a, i) => Math.max(0, Math.min(sideOf(a).cells.length - 1, view.cell[i] + step[i])));
    showCell();
  }
});

byId("unready").hidden = true;
byId("explorer").hidden = false;
layOut();
