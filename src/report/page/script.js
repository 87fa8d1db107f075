// Shows the steps that parsegen has recorded. It parses nothing itself.
"use strict";

/**
 * @typedef {{symbol: string, below?: number, state?: number}} Entry
 * @typedef {{row: number, column: number, name: string}} Cell
 * @typedef {{top: number, position: number, inserted?: string, action: string, handle: number,
 *            cells: Cell[]}} Step
 * @typedef {{table: string, tokens: string[], entries: Entry[], steps: Step[]}} Recording
 */

const longestTape = 60;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Fills a panel with a copy of an element. Ids stay with the original, so that links lead there.
 * @param {string} id
 * @param {Element | null} original
 */
function showCopy(id, original) {
  if (!original) return;
  const copy = /** @type {Element} */ (original.cloneNode(true));
  for (const element of [copy, ...copy.querySelectorAll("[id]")]) element.removeAttribute("id");
  byId(id).replaceChildren(copy);
}

/**
 * Scrolls the element's own panel, and never the page.
 * @param {Element} element
 */
function bringIntoView(element) {
  const panel = element.closest(".scroll");
  if (!panel) return;
  const inner = element.getBoundingClientRect();
  const outer = panel.getBoundingClientRect();
  if (inner.left < outer.left + 60 || inner.right > outer.right) {
    panel.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
  if (inner.top < outer.top + 60 || inner.bottom > outer.bottom) {
    panel.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

/**
 * @param {string} text
 * @param {boolean} isCurrent
 * @param {number} [state]
 */
function tapeCell(text, isCurrent, state) {
  const cell = document.createElement("li");
  cell.textContent = text;
  cell.classList.toggle("now", isCurrent);
  if (state !== undefined) cell.appendChild(document.createElement("sub")).textContent = `${state}`;
  return cell;
}

/**
 * @param {Recording} recording
 * @param {Step} step
 */
function showTapes({ entries, tokens }, step) {
  const stack = [];
  /** @type {number | undefined} */
  let at = step.top;
  for (; at !== undefined && stack.length < longestTape; at = entries[at].below) {
    stack.unshift(tapeCell(entries[at].symbol, stack.length < step.handle, entries[at].state));
  }
  if (at !== undefined) stack.unshift(tapeCell("…", false));
  byId("stack").replaceChildren(...stack);

  const rest = tokens.slice(step.position, step.position + longestTape);
  if (step.position + longestTape < tokens.length) rest.push("…");
  if (step.inserted !== undefined) rest.unshift(step.inserted);
  byId("input").replaceChildren(...rest.map((token, place) => tapeCell(token, place === 0)));
}

/** @param {Cell[]} cells */
function showCells(cells) {
  byId("cells").textContent = cells.map((cell) => cell.name).join(", then ");
  const table = byId("live-table").querySelector("table");
  if (!table) return;
  cells.forEach(({ row, column }, place) => {
    const cell = table.tBodies[0].rows[row]?.cells[column];
    if (!cell) return; // A long table shows only its first rows.
    cell.classList.add(place === 0 ? "now" : "then");
    if (place === 0) bringIntoView(cell);
  });
}

/** @param {number} number */
function showTree(number) {
  for (const part of byId("live-tree").querySelectorAll("[data-since]")) {
    const since = Number(part.getAttribute("data-since"));
    part.classList.toggle("future", since > number);
    part.classList.toggle("now", since === number);
  }
  const newest = byId("live-tree").querySelector("g.now");
  if (newest) bringIntoView(newest);
}

/**
 * @param {Recording} recording
 * @param {number} number
 */
function showStep(recording, number) {
  const step = recording.steps[number];
  for (const old of byId("stepper").querySelectorAll(".now, .then")) {
    old.classList.remove("now", "then");
  }
  byId("count").textContent = `Step ${number + 1} of ${recording.steps.length}:`;
  byId("action").textContent = step.action;
  showTapes(recording, step);
  showCells(step.cells);
  showTree(number);
  const { state } = recording.entries[step.top];
  showCopy("live-state", document.getElementById(`state-${state}`));
  for (const node of byId("live-diagram").querySelectorAll(`.n${state}`)) node.classList.add("now");
}

/** @param {Recording} recording */
function startStepper(recording) {
  const slider = /** @type {HTMLInputElement} */ (byId("slider"));
  const last = recording.steps.length - 1;
  slider.max = `${last}`;
  /** @param {number} number */
  const goTo = (number) => {
    slider.valueAsNumber = Math.max(0, Math.min(last, number));
    showStep(recording, slider.valueAsNumber);
  };
  const moves = [
    { button: "first", key: "Home", target: () => 0 },
    { button: "back", key: "ArrowLeft", target: () => slider.valueAsNumber - 1 },
    { button: "next", key: "ArrowRight", target: () => slider.valueAsNumber + 1 },
    { button: "last", key: "End", target: () => last },
  ];
  for (const move of moves) byId(move.button).addEventListener("click", () => goTo(move.target()));
  slider.addEventListener("input", () => goTo(slider.valueAsNumber));
  document.addEventListener("keydown", (event) => {
    const move = moves.find(({ key }) => key === event.key);
    const { top, bottom } = byId("stepper").getBoundingClientRect();
    const isInView = bottom > 0 && top < window.innerHeight;
    if (!move || !isInView || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    goTo(move.target());
  });

  const table = document.querySelector(`#${recording.table} table.grid`);
  showCopy("live-table", table);
  showCopy("live-diagram", document.querySelector("#diagram svg"));
  byId("table-panel").hidden = !table;
  byId("state-panel").hidden = recording.entries[0].state === undefined;
  byId("stepper").hidden = false;
  goTo(0);
}

function startThemeButton() {
  const root = document.documentElement;
  byId("theme").hidden = false;
  byId("theme").addEventListener("click", () => {
    const isDark = getComputedStyle(root).colorScheme === "dark";
    root.dataset.theme = isDark ? "light" : "dark";
  });
}

function unfoldForPrinting() {
  /** @type {HTMLDetailsElement[]} */
  let folded = [];
  window.addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details")].filter((details) => !details.open);
    for (const details of folded) details.open = true;
  });
  window.addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });
}

startThemeButton();
unfoldForPrinting();
const recorded = document.getElementById("steps");
if (recorded) startStepper(JSON.parse(recorded.textContent || ""));
