// The menus, sliders and gestures that change the view.
const MOST_PANELS = 6;

// Fills a menu with [value, label, choice]s. A menu with nothing to choose from is hidden.
function menu(id, choices, chosen, choose, applies = true) {
  const select = byId(id);
  select.replaceChildren(...choices.map(([value, label, choice]) => new Option(label, value, false, choice === chosen)));
  select.parentElement.hidden = !applies || choices.length < 2;
  select.onchange = () => {
    choose(choices[select.selectedIndex][2]);
    update();
  };
}

// Fills a group with a box for each [value, label, choice]. At least one stays ticked, and at most so many.
function boxes(id, choices, chosen, choose, applies, most = Infinity) {
  const hadFocus = document.activeElement.id;
  byId(id).parentElement.hidden = !applies || choices.length < 2;
  byId(id).replaceChildren(...(applies ? choices : []).map(([value, label, choice]) => {
    const checked = chosen.includes(choice), disabled = checked ? chosen.length === 1 : chosen.length >= most;
    const onchange = () => {
      choose(choices.map(each => each[2]).filter(each => chosen.includes(each) !== (each === choice)));
      update();
    };
    return element("label", {}, element("input", { type: "checkbox", id: `${id}-${value}`, checked, disabled, onchange }), ...label);
  }));
  byId(hadFocus)?.focus();
}

// A slider rises to the right, whatever the order of its axis in the run.
function slider(axis) {
  const a = axes.indexOf(axis), { ascending } = axis;
  const output = element("output", { id: `held-${axis.name}` }, ...scripted(axis.texts[view.held[a]]));
  const input = element("input", { type: "range", id: `slider-${axis.name}`, max: ascending.length - 1, disabled: ascending.length < 2 });
  input.value = ascending.indexOf(view.held[a]);
  input.oninput = () => {
    view.held[a] = ascending[input.value];
    output.replaceChildren(...scripted(axis.texts[view.held[a]]));
    draw();
  };
  return element("label", {}, element("span", {}, ...scripted(axis.symbol)), input, output);
}

// An axis that takes the place of another gives it its own.
function place(role, axis) {
  const former = ["x", "y", "panels"].find(other => axis && view[other] === axis), panels = view.panels;
  Object.assign(view, former && { [former]: view[role] }, { [role]: axis });
  [view.x, view.y] = view.x ? [view.x, view.y] : [view.y ?? swept.find(other => other !== view.panels), undefined];
  if (view.panels && view.panels !== panels) {
    const { ascending } = view.panels;
    view.panelValues = [...new Set([0, 0.5, 1].map(share => ascending[Math.round(share * (ascending.length - 1))]))];
  }
  view.zoom.clear();
  cursor = undefined;
}

// Exchanges two strategies where the reader picks the one that the other menu has.
function pick(role, strategy) {
  const other = role === "one" ? "other" : "one";
  Object.assign(view, view[other] === strategy && { [other]: view[role] }, { [role]: strategy });
}

function update() {
  const isWinner = view.show === "winner", isDifference = view.show === "difference", isCurves = view.x && !view.y;
  const able = isWinner ? strategies : having(isDifference ? run.score : view.show);
  view.rivals = view.rivals.some(rival => able.includes(rival)) ? view.rivals.filter(rival => able.includes(rival)) : able;
  view.one = able.includes(view.one) ? view.one : able[0];
  view.other = able.includes(view.other) && view.other !== view.one ? view.other : able.find(other => other !== view.one) ?? view.other;

  const plain = name => [name, name, name], named = each => [each.name, each.label, each];
  const ofAxis = axis => [axis.name, axis.name, axis], none = ["", "none", undefined];
  const shows = [...(hasWinner ? [plain("winner")] : []), ...(canCompare ? [plain("difference")] : [])];
  shows.push(...run.quantities.map(({ name, label }) => [name, label, name]));
  menu("show", shows, view.show, show => Object.assign(view, { show, scale: undefined }));
  const rivals = able.map(strategy => [strategy.name, [swatch(strategy), strategy.label], strategy]);
  boxes("rivals", rivals, view.rivals, chosen => { view.rivals = chosen; }, isWinner || (isCurves && !isDifference));
  menu("one", able.map(named), view.one, strategy => pick("one", strategy), isDifference || (!isWinner && !isCurves));
  menu("other", able.map(named), view.other, strategy => pick("other", strategy), isDifference);
  const scales = [["", "automatic", undefined], plain("linear"), plain(isDifference ? "signed-log" : "log")];
  menu("scale", scales, view.scale, scale => { view.scale = scale; }, !isWinner && view.x);

  const besideX = swept.filter(axis => axis !== view.x), others = besideX.filter(axis => axis !== view.y);
  menu("x", swept.map(ofAxis), view.x, axis => place("x", axis));
  menu("y", [...(view.y ? swept : besideX).map(ofAxis), none], view.y, axis => place("y", axis));
  menu("panels", [none, ...others.map(ofAxis)], view.panels, axis => place("panels", axis));
  const values = view.panels?.ascending.map(value => [value, scripted(view.panels.texts[value]), value]) ?? [];
  boxes("values", values, view.panelValues, chosen => { view.panelValues = chosen; }, view.panels, MOST_PANELS);
  byId("sliders").replaceChildren(...axes.filter(axis => axis.count > 1 && ![view.x, view.y, view.panels].includes(axis)).map(slider));
  byId("zoom").hidden = !view.x;
  byId("zoom-out").disabled = byId("zoom-reset").disabled = view.zoom.size === 0;
  draw();
}

// Narrows each side to the cells between two of those now shown, which may lie past its ends. Two values at least must remain.
function zoomTo(columns, rows) {
  for (const [{ axis, first }, ends] of [[shown.panels[0].x, columns], [shown.panels[0].y, rows]]) {
    const isWithin = cell => cell >= first + Math.min(...ends) && cell <= first + Math.max(...ends) && axis.cells[cell] !== GAP;
    const cells = [...axis?.cells.keys() ?? []].filter(isWithin);
    if (cells.length === axis?.values.length) {
      view.zoom.delete(axis);
    } else if (cells.length > 1) {
      view.zoom.set(axis, [cells[0], cells.at(-1)]);
    }
  }
  cursor = undefined;
  update();
}

function zoomBy(factor, column, row) {
  const { x, y } = shown.panels[0];
  const around = ({ cells: { length } }, cell = (length - 1) / 2) => [cell - factor * length / 2, cell + factor * length / 2];
  zoomTo(around(x, column), around(y, row));
}

function cellUnder(event, chart) {
  const box = chart.querySelector(".map").getBoundingClientRect(), { x, y } = shown.panels[0];
  const column = cellAt(x, (event.clientX - box.left) / box.width), row = cellAt(y, (box.bottom - event.clientY) / box.height);
  return { panel: [...byId("charts").children].indexOf(chart), column, row };
}

// Where the button went down, while a box is dragged.
let dragged;

byId("charts").onpointerdown = byId("charts").onpointermove = event => {
  if (!event.target.matches(".map")) {
    return;
  }
  cursor = cellUnder(event, event.target.closest(".chart"));
  listValues();
  if (event.type === "pointerdown" && event.button === 0) {
    dragged = { ...cursor, left: event.pageX, top: event.pageY };
    event.target.setPointerCapture(event.pointerId);
  } else if (dragged) {
    const width = Math.abs(event.pageX - dragged.left), height = Math.abs(event.pageY - dragged.top);
    byId("box").hidden = Math.max(width, height) < 6;
    byId("box").style = `left: ${Math.min(event.pageX, dragged.left)}px; top: ${Math.min(event.pageY, dragged.top)}px; `
      + `width: ${width}px; height: ${height}px`;
  }
};

byId("charts").onpointerup = byId("charts").onpointercancel = event => {
  if (event.type === "pointerup" && !byId("box").hidden) {
    zoomTo([dragged.column, cursor.column], [dragged.row, cursor.row]);
  }
  [dragged, byId("box").hidden] = [undefined, true];
};

byId("charts").onkeydown = event => {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] }[event.key];
  const factor = event.ctrlKey || event.metaKey ? undefined : { "+": 0.5, "-": 2 }[event.key];
  if (step) {
    const { x, y } = shown.panels[0], within = (side, cell) => Math.max(0, Math.min(side.cells.length - 1, cell));
    const panel = [...byId("charts").children].indexOf(event.target.closest(".chart"));
    cursor = { panel, column: within(x, cursor.column + step[0]), row: within(y, cursor.row + step[1]) };
    event.preventDefault();
    listValues();
  } else if (factor) {
    zoomBy(factor, cursor.column, cursor.row);
  }
};

byId("zoom-in").onclick = () => zoomBy(0.5);
byId("zoom-out").onclick = () => zoomBy(2.5);
byId("zoom-reset").onclick = () => zoomTo([-Infinity, Infinity], [-Infinity, Infinity]);

byId("copy").onclick = async () => {
  getSelection().selectAllChildren(byId("plot"));
  const isCopied = await navigator.clipboard?.writeText(byId("plot").textContent).then(() => true, () => false);
  byId("copy").textContent = isCopied ? "Copied" : "Press Ctrl+C";
  setTimeout(() => { byId("copy").textContent = "Copy"; }, 2000);
};

byId("unready").textContent = "This run stores nothing to draw.";
if (view.show) {
  byId("unready").hidden = true;
  byId("explorer").hidden = false;
  update();
  addEventListener("resize", draw);
}
