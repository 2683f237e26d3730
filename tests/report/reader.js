// Opens each report of the plan in a frame, acts as a reader, and leaves what it saw for browser.rs.

/** @type {{file: string, actions: string[]}[]} */
const plan = JSON.parse(document.getElementById("plan")?.textContent ?? "");

/** @type {(within: ParentNode, selector: string) => Element[]} */
const all = (within, selector) => [...within.querySelectorAll(selector)];

/** @type {(within: ParentNode, selector: string) => string[][]} */
const cells = (within, selector) => all(within, selector).map((row) => [...row.children].map((cell) => cell.textContent.trim()));

/** @type {(figure: Element) => string[][]} Each row's name, then each cycle's value and shape. */
function waveform(figure) {
  const pieces = all(figure, "table").map((table) => all(table, "tbody tr"));
  return pieces[0].map((row, place) => {
    const cycles = pieces.flatMap((rows) => all(rows[place], "td"));
    return [row.children[0].textContent, ...cycles.map((cell) => `${cell.textContent}|${cell.className.replace(/ ?\bnow\b/, "").trim()}`)];
  });
}

/** @type {(shape: Element) => DOMRect} */
const boxOf = (shape) => /** @type {SVGGraphicsElement} */ (shape).getBBox();

/** @type {(figure: Element) => object} A Karnaugh map as the eye takes it, by where things are drawn. */
function map(figure) {
  const key = all(figure, ".key").map(({ textContent }) => textContent.split(/:\s*/));
  const cells = all(figure, "figure > div > svg > g").flatMap((grid) => {
    const texts = all(grid, ":scope > text");
    const [gridNames = "", gridCode = ""] = texts[0].textContent.includes("=") ? (texts.shift()?.textContent.split(" = ") ?? []) : [];
    const names = [gridNames, texts[0].textContent, texts[1].textContent].join(" ").normalize("NFKC").split(" ").filter(Boolean);
    return all(grid, ".cell rect").map((cell) => {
      const { x, y, width, height } = boxOf(cell);
      const at = (/** @type {Element} */ text, /** @type {string} */ axis) => Number(text.getAttribute(axis));
      const row = texts.slice(2).find((text) => at(text, "y") > y && at(text, "y") < y + height);
      const column = texts.slice(2).find((text) => at(text, "x") > x && at(text, "x") < x + width);
      const digits = `${gridCode}${row?.textContent}${column?.textContent}`;
      const around = all(grid, ".loop").filter((loop) => {
        const { x: left, y: top, width: across, height: down } = boxOf(loop.children[0]);
        return Math.abs(left + across / 2 - x - width / 2) < across / 2 && Math.abs(top + down / 2 - y - height / 2) < down / 2;
      });
      const levels = names.map((name, place) => [name, digits[place]]);
      return { levels, value: cell.parentElement?.textContent, loops: around.map((loop) => loop.textContent).join("") };
    });
  });
  return { key, cells };
}

/** @type {(page: Document) => string[]} The names of the excitations that stand on a wire that is 1. */
function highWires(page) {
  const wires = /** @type {SVGGeometryElement[]} */ (all(page, ".wires .high"));
  const isOnWire = (/** @type {Element} */ name) => {
    const under = new DOMPoint(Number(name.getAttribute("x")) - 2, Number(name.getAttribute("y")) + 5);
    return wires.some((wire) => wire.isPointInStroke(under));
  };
  return all(page, "#schematic text").filter((name) => /^[DTJKSR][₀-₉]/.test(name.textContent) && isOnWire(name)).map((name) => name.textContent);
}

/** @param {Document} page */
function moment(page) {
  const text = (/** @type {string} */ selector) => page.querySelector(selector)?.textContent.trim() ?? null;
  return {
    status: text("#status") ?? "",
    state: text("#diagram .state.now title"),
    arrow: text("#diagram .link.now text"),
    row: text("#table tr.now td"),
    cell: text("#table td.taken, #table tr.taken td:last-child"),
    cycle: text("#live thead .now"),
    waveform: all(page, "#live").flatMap(waveform),
    logic: [cells(page, "#encoded tr.high").flat().join(" "), all(page, ".cell.high").map((cell) => cell.textContent).join(""), highWires(page).join(" ")],
  };
}

/** @type {(page: Document, action: string) => void} */
function act(page, action) {
  const [, verb, object] = action.match(/^(\w+) (.*)$/) ?? [];
  const field = /** @type {HTMLInputElement} */ (page.getElementById("word"));
  field.scrollIntoView();
  if (verb === "type") {
    field.value = object;
    field.dispatchEvent(new Event("input"));
  } else if (verb === "click") {
    /** @type {HTMLElement} */ (page.querySelector(object)).click();
  } else {
    page.body.dispatchEvent(new KeyboardEvent("keydown", { key: object, bubbles: true }));
  }
}

/** @type {(page: Document) => string[]} */
function faultsInLayout(page) {
  const { scrollWidth, clientWidth } = page.documentElement;
  const faults = scrollWidth > clientWidth ? ["the page scrolls sideways"] : [];
  for (const line of all(page, ".state text")) {
    const ring = line.parentElement?.querySelector("ellipse")?.getBoundingClientRect();
    if (ring && line.getBoundingClientRect().width > ring.width) faults.push(`${line.textContent} is wider than its state`);
  }
  const strays = all(page, "b:not(.not > b), [src], link, [href]:not([href^='#'])");
  return [...faults, ...strays.map((element) => element.outerHTML)];
}

/** @type {(frame: HTMLIFrameElement, actions: string[]) => object} */
function read(frame, actions) {
  const page = /** @type {Document} */ (frame.contentDocument);
  const faults = all(page, "#controls[hidden]").map(() => "the script did not start");
  frame.contentWindow?.addEventListener("error", ({ message }) => faults.push(message));
  const moments = [moment(page)];
  for (const action of actions) {
    act(page, action);
    moments.push(moment(page));
  }
  return {
    sections: Object.fromEntries(all(page, "section").map((section) => [section.id, section.textContent])),
    waveforms: all(page, "#waveforms figure").map(waveform),
    table: cells(page, "#table tr"),
    codes: cells(page, ".codes > :first-child tbody tr"),
    equations: cells(page, "#equations tr"),
    maps: all(page, ".maps figure").map(map),
    moments,
    faults: [...faults, ...faultsInLayout(page)],
  };
}

const frameOfVisit = plan.map(({ file }) => Object.assign(document.createElement("iframe"), { src: file, width: "375", height: "700" }));
document.body.append(...frameOfVisit);
window.addEventListener("load", () => {
  const seen = plan.map(({ actions }, place) => read(frameOfVisit[place], actions));
  const textContent = JSON.stringify(seen).replaceAll("<", "\\u003c");
  document.body.replaceChildren(Object.assign(document.createElement("script"), { type: "application/json", id: "seen", textContent }));
});
