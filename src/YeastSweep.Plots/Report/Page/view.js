// What the reader has chosen, the cells that it stands for, and the command that draws the same.
const swept = axes.filter(axis => axis.values.length > 1);
const baseline = strategies.find(strategy => strategy.name === run.baseline);
const hasWinner = run.ranks || storedWinner !== undefined;
const canCompare = having(run.score).length > 1;

const view = {
  // "winner", "difference", or the name of a quantity.
  show: hasWinner ? "winner" : run.quantities[0]?.name,
  rivals: strategies,
  one: strategies.find(strategy => strategy.name === "random" && strategy !== baseline) ?? strategies.find(other => other !== baseline),
  other: baseline,
  x: axes[run.opening[0]],
  y: axes[run.opening[1]],

  // The axis with a panel for each of some of its values.
  panels: undefined,
  panelValues: [],
  held: axes.map(axis => axis.usual),

  // For each axis that is narrowed, its first and last cell.
  zoom: new Map(),
  scale: undefined,
};

const quantityNamed = name => run.quantities.find(quantity => quantity.name === name);
const scoreSymbol = strategy => `${run.score === "phi" ? "φ" : run.score}_{${strategy.label}}`;

// What is drawn. Each of its series gives a number or a fill at a point, and its category gives a fill.
function subjectOf() {
  const seriesOf = (quantity, some) => some.map(strategy => {
    const array = arrayOf(quantity, strategy);
    return { pen: strategy, array, at: point => valueAt(array, point) };
  });
  const score = quantityNamed(run.score);
  if (view.show === "winner") {
    const { rivals } = view, arrays = winnerArrays(rivals);
    const series = run.ranks && view.x && !view.y ? seriesOf(run.score, rivals) : [];
    const category = point => fillOfWinners(winnersAt(rivals, arrays, point));
    return { show: "winner", strategies: rivals, arrays, series, category, label: score?.label, caption: run.winnerCaption };
  }
  if (view.show === "difference") {
    const pair = [view.one, view.other], arrays = pair.map(strategy => arrayOf(run.score, strategy));
    const series = [{ pen: view.one, at: point => differenceAt(arrays, point) }], label = pair.map(scoreSymbol).join(" − ");
    return { show: "difference", strategies: pair, arrays, series, label, caption: score.caption, isDifference: true };
  }
  const shown = view.x && !view.y ? view.rivals : [view.one], series = seriesOf(view.show, shown);
  return { ...quantityNamed(view.show), strategies: shown, arrays: series.map(({ array }) => array), series };
}

// The point of a cell in a panel; undefined in a gap.
function pointAt({ x, y, value }, column, row) {
  const point = [...view.held];
  for (const [axis, at] of [[x.axis, x.cells[column]], [y.axis, y.cells[row]], [view.panels, value]]) {
    if (axis) {
      point[axes.indexOf(axis)] = at;
    }
  }
  return point.includes(GAP) ? undefined : point;
}

// Each panel has the cells of every series row by row from the bottom, and the fills that cover them.
function panelsOf(subject) {
  const [x, y] = [view.x, view.y].map(axis => sideOf(axis, view.zoom.get(axis)));
  return (view.panels ? view.panelValues : [0]).map(value => {
    const panel = { x, y, value, series: subject.series.map(() => []), fills: [] };
    for (let row = 0; row < y.cells.length; row++) {
      for (let column = 0; column < x.cells.length; column++) {
        const point = pointAt(panel, column, row), cells = subject.series.map(({ at }) => point && at(point));
        const fill = point && (subject.category?.(point) ?? cells.find(cell => !isNumber(cell)));
        cells.forEach((cell, s) => panel.series[s].push(cell));
        panel.fills.push(point && fill !== FAILED && unsolvedNear(subject.arrays, point) || fill);
      }
    }
    return panel;
  });
}

// The tool refuses a list such as 0,1, whose comma could be a decimal comma.
const listOf = values => values.join().replace(/^(-?\d+),/, values.length === 2 ? "$1.0," : "$&");

function plotCommand(subject, scale) {
  const names = subject.strategies.map(({ name }) => name);
  const words = ["yeastsweep", "plot", run.folder, "--show", subject.show, "--strategies", names.join()];
  words.push(...(view.x ? ["--x", view.x.name] : []), ...(view.y || swept.length > 1 ? ["--y", view.y?.name ?? "none"] : []));
  for (const axis of axes.filter(axis => axis.count > 1)) {
    const values = axis === view.x || axis === view.y ? view.zoom.get(axis)?.map(cell => axis.exact[axis.cells[cell]]).join(":")
      : axis === view.panels ? listOf(view.panelValues.map(value => axis.exact[value]))
      : axis.exact[view.held[axes.indexOf(axis)]];
    words.push(...(!values ? [] : axis.option ? [axis.option, values] : ["--set", `${axis.name}=${values}`]));
  }
  const isUsual = subject.category || !view.x || (!view.scale && scale.kind !== "signed-log");
  return shellWords(isUsual ? words : [...words, "--scale", scale.kind]);
}
