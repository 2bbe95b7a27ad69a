"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const [sourcePane, corePane, solverPane, detailsPane, stageMenu, viewMenu] =
  ["source", "core", "solver", "details", "stage", "view"].map((id) => document.getElementById(id));

/** Strings among the children become text nodes. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const code = (text) => element("code", "", text);
const contains = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];
const width = (place) => place[1] - place[0];
const isEvidence = (fact) => ["dictionary", "coercion", "axiom"].includes(fact.sort);

// The source, as words. Each has its element, its place, and its line and column.

const KEYWORD = /^(case|class|data|deriving|do|else|family|forall|if|import|in|instance|let|module|newtype|of|then|type|where)$/;
const WORD = /\s+|--+(?![!#$%&*+./<=>?@\\^|~:]).*|\{-[^]*?-\}|"(?:\\.|[^"\\\n])*"|'(?:\\[^'\n]+|[^'\\\n])'|[\p{L}\p{N}_][\p{L}\p{N}_']*|[!#$%&*+./<=>?@\\^|~:-]+|[^]/gu;

function wordClass(text) {
  if (/^(--+(\s|\w|$)|\{-)/.test(text)) return "comment";
  if (/^("|'.+'$|\d)/.test(text)) return "literal";
  return KEYWORD.test(text) ? "keyword" : /^\p{Lu}/u.test(text) ? "type" : "";
}

/** Follows the line and column as text is laid down. */
class Cursor {
  line = 1;
  column = 1;

  advance(text) {
    const lines = text.split("\n");
    this.line += lines.length - 1;
    this.column = (lines.length > 1 ? 1 : this.column) + lines.at(-1).length;
  }
}

function buildSource() {
  const cursor = new Cursor();
  const found = [];
  for (const { 0: text, index } of data.source.matchAll(WORD)) {
    const node = element("span", wordClass(text), text);
    node.word = { node, place: [index, index + text.length], blank: !text.trim(), ...cursor };
    found.push(node.word);
    sourcePane.lastChild.append(node);
    cursor.advance(text);
  }
  const count = cursor.line - (cursor.column === 1);
  sourcePane.firstChild.textContent = Array.from({ length: count }, (_, index) => index + 1).join("\n");
  return found;
}

const words = buildSource();

// The Core, as marks. Each has its element, its fact, the mark around it, and its line and column.

/** A browser cannot lay out elements that nest without limit, so deeper marks do not enclose their children. */
const DEEPEST = 200;
let marks = [];

function buildCore() {
  let stage = stageMenu.selectedIndex;
  while (!data.stages[stage].views) stage -= 1;
  const root = element("pre", "");
  const cursor = new Cursor();
  const open = [];
  let target = root;
  marks = [];
  for (const item of data.stages[stage].views[viewMenu.selectedIndex]) {
    if (item === null) {
      open.pop();
      target = open[Math.min(open.length, DEEPEST) - 1]?.node ?? root;
    } else if (typeof item === "number") {
      const fact = data.facts[item];
      const node = element("span", isEvidence(fact) ? "evidence" : "");
      node.mark = { node, fact, parent: open.at(-1), ...cursor };
      (open.length > DEEPEST ? open[DEEPEST - 1].node : target).append(node);
      marks.push(node.mark);
      open.push(node.mark);
      target = node;
    } else {
      target.append(typeof item === "string" ? item : element("span", item[0], item[1]));
      cursor.advance(typeof item === "string" ? item : item[1]);
    }
  }
  corePane.replaceChildren(root);
}

function enclosing(mark, test) {
  while (mark && !test(mark)) mark = mark.parent;
  return mark;
}

/** The source that a mark came from. For evidence, that is the expression that needed it. */
function placeOf(mark) {
  const around = enclosing(mark, (it) => it.fact.place && !isEvidence(it.fact))?.fact.place;
  const own = enclosing(mark, (it) => it.fact.place)?.fact.place;
  // Shared evidence records only its first need, so a use elsewhere belongs to the term around it.
  return own && around && !contains(around, own) ? around : own;
}

/** The marks with the smallest place that covers a range of the source. */
function marksCovering(range) {
  const covering = marks.filter(({ fact }) => fact.place && contains(fact.place, range));
  const least = covering.reduce((best, { fact }) => Math.min(best, width(fact.place)), Infinity);
  return covering.filter(({ fact }) => width(fact.place) === least);
}

// The selection: a mark, a range of the source, or both.

let selection = {};

function paint(className, nodes) {
  document.querySelectorAll(`.${className}`).forEach((node) => node.classList.remove(className));
  nodes.forEach((node) => node.classList.add(className));
}

const wordsIn = (place) => (place ? words.filter((word) => contains(place, word.place)).map((word) => word.node) : []);

/** Scrolls a pane, and nothing around it, until the start of the node is in sight. */
function reveal(pane, node) {
  const box = node?.getClientRects()[0];
  if (!box) return;
  const frame = pane.getBoundingClientRect();
  if (box.top < frame.top || box.bottom > frame.bottom - 16) pane.scrollTop += box.top - frame.top - frame.height / 3;
  if (box.left < frame.left || box.left > frame.right - 60) pane.scrollLeft += box.left - frame.left - frame.width / 2;
}

function selectMark(mark) {
  const place = mark && placeOf(mark);
  const same = mark?.fact.variable == null ? [] : marks.filter(({ fact }) => fact.variable === mark.fact.variable);
  selection = { mark, place };
  paint("chosen", mark ? [mark.node] : []);
  paint("linked", wordsIn(place));
  paint("same", same.map(({ node }) => node));
  reveal(corePane, mark?.node);
  reveal(sourcePane, wordsIn(place)[0]);
  describe(mark);
  showImplication(place);
}

function selectSource(range) {
  const linked = marksCovering(range);
  const mark = linked.find(({ fact }) => !isEvidence(fact)) ?? linked[0];
  selection = { mark, range, place: mark?.fact.place };
  paint("chosen", wordsIn(range));
  paint("linked", [...linked.map(({ node }) => node), ...wordsIn(selection.place)]);
  paint("same", []);
  reveal(corePane, mark?.node);
  reveal(sourcePane, wordsIn(range)[0]);
  describe(mark);
  showImplication(range);
}

function widen() {
  const { mark, place } = selection;
  const wider = enclosing(mark, ({ fact }) => fact.place && (!place || width(fact.place) > width(place)));
  if (wider) selectMark(wider);
}

// What is said about a mark.

function excerpt(text) {
  const flat = text.slice(0, 400).replace(/\s+/g, " ");
  return flat.length > 70 ? `${flat.slice(0, 70)}…` : flat;
}

function sourceLink(place, ...label) {
  if (!place) return element("span", "", ...label);
  const link = element("button", "link", ...label);
  link.addEventListener("click", () => selectSource(place));
  return link;
}

function quotation(place) {
  const before = data.source.slice(0, place[0]).split("\n");
  const position = element("span", "hint", ` at ${before.length}:${before.at(-1).length + 1}`);
  return [sourceLink(place, code(excerpt(data.source.slice(...place)))), position];
}

function definitionList(rows) {
  const entries = rows.flatMap(([term, ...parts]) => [element("dt", "", term), element("dd", "", ...parts)]);
  return element("dl", "", ...entries);
}

function describe(mark) {
  if (!mark) {
    const hint = "Select some source or Core to see the other. Point at underlined evidence to see what it proves.";
    return detailsPane.replaceChildren(element("p", "hint", hint));
  }
  const { fact } = mark;
  const [place, evidence] = [placeOf(mark), isEvidence(fact)];
  const rows = [[fact.sort, code(excerpt(mark.node.textContent))]];
  if (fact.ty) rows.push([evidence ? "proves" : "type", code(fact.ty)]);
  const isGiven = fact.variable != null && !fact.rule && marks.find((it) => it.fact === fact) === mark;
  if (place) rows.push([isGiven ? "bound in" : evidence ? "needed by" : "from", ...quotation(place)]);
  if (fact.rule) rows.push(["solver's rule", fact.rule]);
  fact.suppliers.forEach(({ sort, name, ty, place }, index) => {
    rows.push([index ? "" : "supplied by", `${sort} `, sourceLink(place, code(name)), code(` : ${ty}`)]);
  });
  detailsPane.replaceChildren(definitionList(rows));
}

// The tree of implications.

/** Inner ones come first. */
const implications = [];
const solverSteps = [];

/** Gives the element, and the source that it is about: its site and its steps, to the end of their line. */
function buildImplication({ place, site, rows, steps, children }) {
  const lines = (texts) => texts.map((text) => element("div", "", code(text)));
  const filled = rows.filter(([, texts]) => texts.length).map(([term, texts]) => [term, ...lines(texts)]);
  const solved = steps.map((step) => {
    const text = code(`${step.goal} := ${step.evidence}`);
    if (step.place) solverSteps.push({ node: text, place: step.place });
    return [sourceLink(step.place, `by ${step.rule}`), text];
  });
  const title = site.split("`").map((part, index) => (index % 2 ? code(part) : part));
  const inner = children.map(buildImplication);
  const node = element("details", "", element("summary", "", ...title), definitionList([...filled, ...solved]));
  inner.forEach((child) => node.append(child.node));
  const ends = [place, ...steps.map((step) => step.place), ...inner.map((child) => child.place)].flatMap((it) => it ?? []);
  ends.sort((a, b) => a - b);
  const built = { node, place: ends.length ? [ends[0], `${data.source}\n`.indexOf("\n", ends.at(-1))] : null };
  if (built.place) implications.push(built);
  return built;
}

/** Opens the implications around a range and marks its steps, unless the reader is working in the tree. */
function showImplication(range) {
  paint("step", solverSteps.filter(({ place }) => range && contains(range, place)).map(({ node }) => node));
  if (!range || solverPane.contains(document.activeElement)) return;
  implications.forEach(({ node }) => (node.open = false));
  const innermost = implications.find(({ place }) => place[0] < range[1] && range[1] <= place[1])?.node;
  for (let node = innermost; node && node !== solverPane; node = node.parentNode) node.open = true;
  if (innermost) solverPane.scrollTop += innermost.getBoundingClientRect().top - solverPane.getBoundingClientRect().top - 1;
}

// Stages and views.

function refresh() {
  const { range, place } = selection;
  buildCore();
  document.getElementById("earlier").disabled = stageMenu.selectedIndex === 0;
  document.getElementById("later").disabled = stageMenu.selectedIndex === data.stages.length - 1;
  if (range ?? place) selectSource(range ?? place);
  else selectMark(undefined);
}

function choose(menu, index) {
  menu.selectedIndex = Math.max(0, Math.min(menu.length - 1, index));
  refresh();
}

// The keyboard and the pointer.

/** The item that an arrow key leads to, among items in the order of the text. */
function neighbour(items, current, key) {
  const index = items.indexOf(current);
  if (index < 0) return items[0];
  if (key === "ArrowLeft" || key === "ArrowRight") return items[index + (key === "ArrowLeft" ? -1 : 1)] ?? current;
  const line = (key === "ArrowUp" ? items.findLast((it) => it.line < current.line) : items.find((it) => it.line > current.line))?.line;
  const distance = (item) => Math.abs(item.column - current.column);
  return items.filter((it) => it.line === line).sort((a, b) => distance(a) - distance(b))[0] ?? current;
}

function nextEvidence(step) {
  const start = marks.indexOf(selection.mark);
  const rotated = step > 0 ? [...marks.slice(start + 1), ...marks] : [...marks, ...marks.slice(0, Math.max(start, 0))].reverse();
  const found = rotated.find(({ fact }) => isEvidence(fact));
  if (found) selectMark(found);
}

function moveInSource(key) {
  const solid = words.filter((word) => !word.blank);
  const from = selection.range ?? selection.place;
  const word = neighbour(solid, from && solid.find(({ place }) => place[1] > from[0]), key);
  if (word) selectSource(word.place);
}

const COMMANDS = new Map([
  ["e", () => nextEvidence(1)],
  ["E", () => nextEvidence(-1)],
  ["w", widen],
  ["[", () => choose(stageMenu, stageMenu.selectedIndex - 1)],
  ["]", () => choose(stageMenu, stageMenu.selectedIndex + 1)],
  ["t", () => choose(viewMenu, (viewMenu.selectedIndex + 1) % viewMenu.length)],
  ["Escape", () => selectMark(undefined)],
]);

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key.startsWith("Arrow") && target === sourcePane) moveInSource(key);
  else if (key.startsWith("Arrow") && target === corePane) selectMark(neighbour(marks, selection.mark, key));
  else if (COMMANDS.has(key) && target.tagName !== "SELECT") COMMANDS.get(key)();
  else return;
  event.preventDefault();
});

function markAt(node) {
  while (node && !node.mark) node = node.parentNode;
  return node?.mark;
}

corePane.addEventListener("click", ({ target }) => selectMark(markAt(target)));
corePane.addEventListener("mouseover", ({ target }) => {
  const evidence = enclosing(markAt(target), ({ fact }) => isEvidence(fact));
  describe(evidence ?? selection.mark);
});
corePane.addEventListener("mouseleave", () => describe(selection.mark));

sourcePane.addEventListener("click", ({ target }) => {
  const dragged = getSelection();
  const ends = dragged.isCollapsed ? [target] : [dragged.anchorNode.parentNode, dragged.focusNode.parentNode];
  const places = ends.flatMap((node) => node.word?.place ?? []);
  const inside = words.filter(({ blank, place }) => !blank && contains([Math.min(...places), Math.max(...places)], place));
  if (inside.length) selectSource([inside[0].place[0], inside.at(-1).place[1]]);
});

document.getElementById("earlier").addEventListener("click", COMMANDS.get("["));
document.getElementById("later").addEventListener("click", COMMANDS.get("]"));
document.getElementById("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
});
stageMenu.addEventListener("change", refresh);
viewMenu.addEventListener("change", refresh);

document.title = `${data.path}: hfc explore`;
document.getElementById("path").textContent = data.path;
data.stages.forEach(({ name, views }, index) => stageMenu.add(new Option(`${index + 1}. ${name}${views ? "" : " (no change)"}`)));
data.trace.forEach((implication) => solverPane.append(buildImplication(implication).node));
if (!data.trace.length) solverPane.append(element("p", "hint", "The solver had nothing to prove in this module."));
refresh();
