// Measures each figure of the page as the browser has drawn it, and replaces the page with a table.

const PAGE = { width: 1200, height: 900 };
const MIN_FONT_SIZE = 10;
const MAX_STATES_ON_A_PAGE = 12;
const MAX_STATES = 30;

/**
 * @param {Element} parent
 * @param {string} selector
 * @returns {SVGGeometryElement[]}
 */
function all(parent, selector) {
  return [.../** @type {NodeListOf<SVGGeometryElement>} */ (parent.querySelectorAll(selector))];
}

/**
 * The box of a line of text, less the blank that its font leaves above and below.
 * @param {SVGGraphicsElement} text
 * @returns {DOMRect}
 */
function inkOf(text) {
  const { x, y, width, height } = text.getBBox();
  return new DOMRect(x, y + 0.1 * height, width, 0.8 * height);
}

/**
 * @param {SVGGeometryElement} shape
 * @returns {DOMPoint[]}
 */
function pointsOf(shape) {
  const count = Math.ceil(shape.getTotalLength() / 4);
  return Array.from({ length: count }, (_, step) => shape.getPointAtLength(4 * step));
}

/** @type {(box: DOMRect, point: DOMPoint) => boolean} */
const holds = (box, { x, y }) => box.left < x && x < box.right && box.top < y && y < box.bottom;
/** @type {(a: DOMRect, b: DOMRect) => boolean} */
const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @param {HTMLElement} figure */
function measure(figure) {
  const svg = /** @type {SVGSVGElement} */ (figure.firstElementChild);
  const { width, height } = svg.getBoundingClientRect();
  const fontSize = (Number(svg.getAttribute("font-size")) * width) / svg.viewBox.baseVal.width;
  const outlines = all(svg, ".state :is(ellipse, rect)").map((shape) => ({ shape, points: pointsOf(shape) }));
  const lines = all(svg, ":is(.link, .any, .legend) text").map((text) => ({ group: text.parentNode, box: inkOf(text) }));
  const paths = all(svg, ":is(.link, .start) path").map((path) => ({ group: path.parentNode, points: pointsOf(path) }));
  const overlapping = lines.filter(
    ({ box }, index) =>
      lines.slice(0, index).some((other) => meet(box, other.box)) ||
      outlines.some(
        ({ shape, points }) =>
          shape.isPointInFill(new DOMPoint(box.x, box.y)) || points.some((point) => holds(box, point)),
      ),
  );
  const isCrossed = lines.some(({ group, box }) =>
    paths.some((path) => path.group !== group && path.points.some((point) => holds(box, point))),
  );
  const states = all(svg, ".state:not(.any)").length;
  return {
    set: figure.dataset.set,
    name: figure.dataset.name,
    milliseconds: Number(figure.dataset.microseconds) / 1000,
    states,
    isSmall: states <= MAX_STATES_ON_A_PAGE,
    fits: width <= PAGE.width && height <= PAGE.height && fontSize >= MIN_FONT_SIZE,
    overlaps: overlapping.length,
    isCrossed,
    hasTable: all(svg, ".legend").some((row) => row.textContent?.trim() === "Transitions"),
    isCut: all(svg, ".legend title").length > 0,
  };
}

const pictures = [...document.querySelectorAll("figure")].map(measure).filter(({ states }) => states <= MAX_STATES);
const rows = [
  "| machines | up to 12 states: fit | up to 30: no overlap | an arrow crosses a label | with a table | table cut short | slowest |",
  "|---|---|---|---|---|---|---|",
];
for (const set of new Set(pictures.map((picture) => picture.set))) {
  const own = pictures.filter((picture) => picture.set === set);
  const small = own.filter(({ isSmall }) => isSmall);
  const cells = [
    set,
    `${small.filter(({ fits }) => fits).length} of ${small.length}`,
    `${own.filter(({ overlaps }) => overlaps === 0).length} of ${own.length}`,
    own.filter(({ isCrossed }) => isCrossed).length,
    own.filter(({ hasTable }) => hasTable).length,
    own.filter(({ isCut }) => isCut).length,
    `${Math.round(Math.max(...own.map(({ milliseconds }) => milliseconds)))} ms`,
  ];
  rows.push(`| ${cells.join(" | ")} |`);
}
for (const { name, isSmall, fits, overlaps } of pictures) {
  if (isSmall && !fits) rows.push(`MISSED: ${name} does not fit`);
  if (overlaps > 0) rows.push(`MISSED: ${name} has ${overlaps} lines of text that overlap something`);
}
document.body.textContent = `\n${rows.join("\n")}\n`;
