// Draws one panel on a canvas.
const INK = "#1a1a1a", DASHES = [[], [7, 4], [2, 3]];

// Whether a hatch covers a pixel.
const HATCHES = {
  Rising: (i, j) => (i + j) % 8 === 0,
  Falling: (i, j) => (i - j) % 8 === 0,
  Crossed: (i, j) => (i + j) % 8 === 0 || (i - j) % 8 === 0,
  Horizontal: (i, j) => j % 4 === 0,
  Dots: (i, j) => i % 6 < 2 && j % 6 < 2,
};

const channels = colour => [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));
const blend = (from, to, share) => from.map((channel, i) => channel + share * (to[i] - channel));
const colourText = rgb => "#" + rgb.map(channel => Math.round(channel).toString(16).padStart(2, "0")).join("");

// The colours of a scale from end to end: dark to light, or for a difference from white at a tie to the colour of whoever leads.
function rampOf(subject, scale) {
  if (!subject.isDifference || scale.isEmpty) {
    return run.sequential.map(colour => ({ colour }));
  }
  const keepsColours = subject.strategies.every(({ isPapers }) => isPapers) && subject.strategies.some(({ name }) => name === "asexual");
  const [ahead, behind] = (keepsColours ? subject.strategies.map(({ colour }) => colour) : ["#5e3c99", "#9a5b13"]).map(channels);
  const low = scale.spaced(scale.low), high = scale.spaced(scale.high), steps = 1024;
  return Array.from({ length: steps }, (_, step) => {
    const lead = low + (high - low) * (step + 0.5) / steps, side = lead > 0 ? ahead : behind;
    const depth = (Math.abs(lead) / Math.max(-low, high)) ** (scale.kind === "linear" ? 0.5 : 1);
    return { colour: colourText(blend(blend([248, 248, 248], side, depth), blend(side, blend(side, [0, 0, 0], 0.4), depth), depth)) };
  });
}

// One pixel at a time, so that no two fills blend.
function paintCells(context, { x, y }, fills, width, height, top = 0) {
  const image = new ImageData(width, height), pixels = new DataView(image.data.buffer), parsed = new Map();
  const columns = Array.from({ length: width }, (_, i) => cellAt(x, (i + 0.5) / width));
  for (let j = 0; j < height; j++) {
    const row = cellAt(y, 1 - (j + 0.5) / height) * x.cells.length;
    for (let i = 0; i < width; i++) {
      const fill = fills[row + columns[i]];
      const colour = !fill ? "#ffffff" : fill.hatch && HATCHES[fill.hatch](i, j) ? fill.hatchColour : fill.colour;
      if (!parsed.has(colour)) {
        parsed.set(colour, parseInt(colour.slice(1) + "ff", 16));
      }
      pixels.setUint32(4 * (j * width + i), parsed.get(colour));
    }
  }
  context.putImageData(image, 0, top);

  // A cell without a result may be smaller than a pixel, and must still be seen.
  const least = 5 * devicePixelRatio;
  for (const [reason, colour] of [[NOT_COMPUTED, NOT_COMPUTED.hatchColour], [FAILED, FAILED.colour]]) {
    context.fillStyle = colour;
    fills.forEach((fill, at) => {
      const column = at % x.cells.length, row = Math.floor(at / x.cells.length);
      const across = width * (x.edges[column + 1] - x.edges[column]), up = height * (y.edges[row + 1] - y.edges[row]);
      const isRim = () => [at - 1, at + 1, at - x.cells.length, at + x.cells.length].some(near => (fills[near] ?? reason) !== reason);
      if (fill === reason && Math.min(across, up) < least && isRim()) {
        const size = [Math.max(least, across), Math.max(least, up)];
        context.fillRect(width * x.centres[column] - size[0] / 2, top + height * (1 - y.centres[row]) - size[1] / 2, ...size);
      }
    });
  }
}

function stroke(context, colour, width, dash = 0) {
  Object.assign(context, { strokeStyle: colour, lineWidth: width * devicePixelRatio, lineCap: "round", lineJoin: "round" });
  context.setLineDash(DASHES[dash].map(length => length * devicePixelRatio));
  context.stroke();
}

const levelOf = cell => cell === TIE ? 0 : isNumber(cell) ? cell : NaN;

// Marching squares. Only a square with a corner on each side of the tie counts, so the curve crosses no cell without a number.
function paintTieCurve(context, { x, y, series: [cells] }) {
  const { width, height } = context.canvas, columns = x.cells.length, levels = cells.map(levelOf);
  let isSeen = false;
  context.beginPath();
  for (let row = 0; row + 1 < y.cells.length; row++) {
    for (let column = 0; column + 1 < columns; column++) {
      const at = row * columns + column, leads = [levels[at], levels[at + 1], levels[at + columns + 1], levels[at + columns]];
      if (Math.min(...leads) < 0 && Math.max(...leads) > 0) {
        const corners = [[0, 0], [1, 0], [1, 1], [0, 1]]
          .map(([i, j]) => [width * x.centres[column + i], height * (1 - y.centres[row + j])]);
        const crossings = leads.map((lead, c) => [lead, leads[(c + 1) % 4], c]).filter(([from, to]) => from > 0 !== to > 0)
          .map(([from, to, c]) => blend(corners[c], corners[(c + 1) % 4], from / (from - to)));

        // In a saddle, the middle of the square decides which corners are cut off.
        const turn = crossings.length === 4 && leads[0] > 0 !== leads.reduce((a, b) => a + b) > 0 ? 1 : 0;
        crossings.forEach((_, i) => context[i % 2 ? "lineTo" : "moveTo"](...crossings[(i + turn) % crossings.length]));
        isSeen = true;
      }
    }
  }
  stroke(context, INK, 1.5);
  return isSeen;
}

// Returns whether a tie curve was drawn.
function paintMap(context, panel, subject, scale, ramp) {
  const shade = value => ramp[Math.max(0, Math.min(ramp.length - 1, Math.floor(scale.place(value) * ramp.length) || 0))];
  const fills = panel.fills.map((fill, at) => fill ?? (isNumber(panel.series[0]?.[at]) ? shade(panel.series[0][at]) : undefined));
  paintCells(context, panel, fills, context.canvas.width, context.canvas.height);
  return subject.isDifference && paintTieCurve(context, panel);
}

// Where a place on the scale of curves lies in its panel, which has a strip of fills along its foot.
const STRIP = 0.04, curvePlace = place => 0.08 + 0.89 * place;

function paintCurves(context, panel, subject, scale) {
  const { width, height } = context.canvas, { x } = panel, strip = Math.round(STRIP * height);
  const up = value => height * (1 - curvePlace(scale.place(value)));
  paintCells(context, panel, panel.fills, width, strip, height - strip);
  if (subject.isDifference) {
    context.fillStyle = INK;
    context.fillRect(0, up(0), width, 1);
  }
  subject.series.forEach(({ pen }, s) => {
    const places = panel.series[s].map((cell, column) => [width * x.centres[column], up(levelOf(cell))]);
    const isDrawn = column => Number.isFinite(places[column]?.[1]);
    context.beginPath();
    places.forEach((place, column) => isDrawn(column) && context[isDrawn(column - 1) ? "lineTo" : "moveTo"](...place));
    stroke(context, pen.colour, 2, pen.dash);

    // A value with no neighbour to join gets a dot.
    context.beginPath();
    for (const place of places.filter((_, column) => isDrawn(column) && !isDrawn(column - 1) && !isDrawn(column + 1))) {
      context.moveTo(...place);
      context.lineTo(place[0] + 0.01, place[1]);
    }
    stroke(context, pen.colour, 9);
  });
}
