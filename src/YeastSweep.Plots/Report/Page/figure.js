// The figure: its panels, its key, and the values under the pointer.
let shown;

// The panel, column and row of the cell whose values are listed.
let cursor;

function swatch(fill) {
  const canvas = element("canvas", { className: "swatch", width: 16, height: 11 });
  const whole = sideOf();
  paintCells(canvas.getContext("2d"), { x: whole, y: whole }, [fill], canvas.width, canvas.height);
  return canvas;
}

function lineSwatch({ colour, dash = 0 }) {
  return element("i", { className: "line", style: `border-top: 2px ${["solid", "dashed", "dotted"][dash]} ${colour}` });
}

function setTicks(node, ticks, isAcross) {
  const kept = spacedOut(ticks, isAcross ? node.clientWidth : node.clientHeight, isAcross), edge = isAcross ? "left" : "bottom";
  node.replaceChildren(...kept.map(tick => element("span", { style: `${edge}: ${100 * tick.place}%` }, ...scripted(tick.label))));
}

function drawPanel(panel, chart) {
  const { subject, scale, ramp, hasCurves } = shown, part = name => chart.querySelector("." + name), canvas = part("map");
  const title = view.panels ? `${view.panels.symbol} = ${view.panels.texts[panel.value]}` : "";
  part("title").replaceChildren(...scripted(title));
  part("x-label").replaceChildren(...scripted(view.x?.label ?? ""));
  part("y-label").replaceChildren(...scripted(view.y?.label ?? (hasCurves ? subject.label : "")));
  const valueTicks = hasCurves ? scale.ticks.map(tick => ({ ...tick, place: curvePlace(tick.place) })) : [];
  const yTicks = view.y ? ticksOf(panel.y) : valueTicks;
  part("y-ticks").style.width = `${Math.max(54, ...yTicks.map(widthOf))}px`;
  setTicks(part("x-ticks"), view.x ? ticksOf(panel.x) : [], true);
  setTicks(part("y-ticks"), yTicks, false);
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  return (hasCurves ? paintCurves : paintMap)(canvas.getContext("2d"), panel, subject, scale, ramp);
}

function drawKey(hasTieCurve) {
  const { subject, scale, ramp, panels, hasCurves } = shown, counts = new Map();
  panels.forEach(panel => panel.fills.forEach(fill => counts.set(fill, (counts.get(fill) ?? 0) + 1)));
  const fills = [...strategies, SHARED_WIN, OTHER_WINNER, ...reasons.values()].filter(fill => counts.has(fill));
  const entry = (mark, label, count) =>
    element("span", {}, mark, ...scripted(label), element("small", {}, count ? `(${countText(count)})` : ""));
  byId("legend").replaceChildren(
    ...(hasCurves && !subject.isDifference ? subject.series.map(({ pen }) => entry(lineSwatch(pen), pen.label)) : []),
    ...(hasTieCurve ? [entry(lineSwatch({ colour: INK }), "tie curve")] : []),
    ...fills.map(fill => entry(swatch(fill), fill.label + (hasCurves && strategies.includes(fill) ? " wins" : ""), counts.get(fill))));

  byId("bar").hidden = hasCurves || scale.isEmpty;
  if (!byId("bar").hidden) {
    const [one, other] = subject.strategies;
    byId("ramp").style.background = `linear-gradient(90deg, ${ramp.map(fill => fill.colour)})`;
    byId("bar-label").replaceChildren(...scripted(other ? subject.label : `${subject.label}: ${one.label}`));
    setTicks(byId("bar-ticks"), scale.ticks, true);
  }

  const { x, y } = panels[0], points = [x, y].reduce((all, side) => all * side.cells.filter(cell => cell !== GAP).length, panels.length);
  const isNearby = subject.arrays.some(array => array.nearby) && (counts.has(FAILED) || counts.has(NOT_COMPUTED));
  byId("caption").replaceChildren(...scripted([
    fills.length > 0 ? `The counts in brackets are out of the ${countText(points)} ${points > 1 ? "points" : "point"} shown.` : "",
    subject.isDifference ? `Above zero, ${subject.strategies[0].label} is ahead.` : "",
    scale.kind === "log" && panels.some(({ series }) => series.flat().some(cell => cell <= 0))
      ? `Zero and below ${hasCurves ? "are not drawn" : "take the lowest colour"}.` : "",
    isNearby ? "A point that is thinned away and has no result is marked at the nearest one shown." : "",
    subject.caption,
  ].join(" ").trim()));
}

function listValues() {
  const { subject, panels } = shown, point = pointAt(panels[cursor.panel], cursor.column, cursor.row);
  if (!point) {
    return;
  }
  const print = (cell, digits = 12) => isNumber(cell) ? cell.toPrecision(digits) : cell.label;
  const row = (name, heading, text) =>
    element("tr", {}, element("th", {}, ...heading), element("td", { id: `value-${name}` }, ...scripted(text)));
  const rows = [view.x, view.y, view.panels].filter(Boolean)
    .map(axis => row(axis.name, scripted(axis.label), axis.texts[point[axes.indexOf(axis)]]));
  if (subject.category) {
    const winners = winnersAt(subject.strategies, subject.arrays, point), { label } = fillOfWinners(winners);
    rows.push(row("winner", ["winner"], winners.length > 1 ? `${winners.map(winner => winner.label).join(", ")}: ${label}` : label));
  }
  if (subject.isDifference) {
    rows.push(row("difference", ["difference"], print(subject.series[0].at(point), 8)));
  }

  // Beside the winner, a run that keeps no scores lists whatever else it has.
  for (const array of subject.arrays[0] === storedWinner ? run.arrays.filter(array => array.quantity) : subject.arrays) {
    const strategy = strategies.find(({ name }) => name === array.strategy);
    rows.push(row(array.name, [swatch(strategy), array.name], print(valueAt(array, point))));
  }
  const nearby = unsolvedNear(subject.arrays, point);
  byId("readout").replaceChildren(...rows, ...(nearby ? [row("nearby", ["here or nearby"], nearby.label)] : []));
}

function draw() {
  const subject = subjectOf(), panels = panelsOf(subject), hasCurves = subject.series.length > 0 && view.x !== undefined && !view.y;
  const kind = subject.category ? "linear" : view.scale ?? (subject.isLog ? "log" : undefined);
  const numbers = panels.map(({ series }) => hasCurves ? series.flat().map(levelOf) : series[0] ?? []);
  const scale = scaleOf(numbers, kind, subject.isDifference);
  shown = { subject, panels, hasCurves, scale, ramp: rampOf(subject, scale) };

  // The charts are kept where they can be, so that one that has the keyboard's focus keeps it.
  const charts = byId("charts");
  if (charts.children.length !== panels.length) {
    charts.replaceChildren(...panels.map(() => byId("chart").content.firstElementChild.cloneNode(true)));
  }
  charts.className = view.y ? "" : hasCurves ? "curves" : "strip";
  byId("explorer").classList.toggle("wide", panels.length > 1);
  drawKey(panels.map((panel, i) => drawPanel(panel, charts.children[i])).includes(true));
  byId("plot").textContent = plotCommand(subject, scale);
  const { x, y } = panels[0];
  cursor = cursor?.panel < panels.length && cursor.column < x.cells.length && cursor.row < y.cells.length
    ? cursor
    : { panel: 0, column: cellAt(x, 0.6), row: cellAt(y, 0.6) };
  listValues();
}
