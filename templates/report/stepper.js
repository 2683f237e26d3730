// Steps through the string that the reader types, while the diagram, the table and the waveform follow.

/**
 * What `src/flows/report/stepper.rs` writes into the page.
 * @typedef {object} Model
 * @property {Alphabet | null} alphabet
 * @property {Signal[]} inputs
 * @property {boolean} isAcceptor
 * @property {boolean} hasValid
 * @property {boolean} hasTrap
 * @property {boolean} isRegistered
 * @property {Machine[]} machines Moore, then Mealy.
 * @property {number} own The machine that the diagram and the table show.
 *
 * @typedef {object} Machine
 * @property {number} start
 * @property {State[]} states
 * @property {{text: string, signals: string[]}[]} outputs These begin with ZERO and UNKNOWN.
 * @property {boolean[]} isMealy For each output signal.
 *
 * @typedef {{isBytes: boolean, symbols: Letter[]}} Alphabet
 * @typedef {{name: string, shown: string, code: string, column: number | null}} Letter
 * @typedef {{name: string, low: number, width: number}} Signal
 * @typedef {{name: string, isTrap: boolean, output: number, edges: Edge[]}} State
 * @typedef {{when: Term, to: number | null, output: number}} Edge
 * @typedef {{op: "Codes", ranges: string[][]} | {op: "Number", value: string}
 *   | {op: "Input", low: number, width: number} | {op: "Not", of: Term, width: number}
 *   | {op: keyof typeof OPERATORS, operands: Term[]}} Term
 */

/**
 * One cycle's input: its packed bits, each signal as the waveform shows it, and its table column.
 * @typedef {{bits: bigint, signals: string[], column: number | null}} Input
 *
 * A machine in one cycle. The state is null after a transition that does not matter.
 * @typedef {{state: number | null, output: number}} Cycle
 */

const ZERO = 0;
const UNKNOWN = 1;
const MAX_INPUTS = 500;

/** @satisfies {Record<string, (a: bigint, b: bigint) => bigint | boolean>} */
const OPERATORS = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** @type {(id: string) => HTMLElement} */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Model} */
const model = JSON.parse(part("model").textContent);
const wordField = /** @type {HTMLInputElement} */ (part("word"));
const own = model.machines[model.own];

// Reading a string, as `fa2hdl run` does.

/** @type {(text: string) => Input[]} */
function parse(text) {
  const { alphabet } = model;
  if (text === "ε" && !alphabet?.symbols.some(({ name }) => name === text)) return [];
  if (!alphabet) return text.split(/\s+/).filter(Boolean).flatMap(parseCycles).map(signalInput);
  const letters = alphabet.isBytes ? parseBytes(text).map((byte) => alphabet.symbols[byte]) : parseLetters(text, alphabet.symbols);
  return letters.map(({ code, shown, column }) => ({ bits: BigInt(code), signals: [shown], column }));
}

/** @type {(text: string) => number[]} */
function parseBytes(text) {
  const pieces = text.split(/\\x([0-9a-fA-F]{2})/);
  return pieces.flatMap((piece, place) => (place % 2 ? [parseInt(piece, 16)] : [...new TextEncoder().encode(piece)]));
}

/** @type {(text: string, letters: Letter[]) => Letter[]} */
function parseLetters(text, letters) {
  const byName = new Map(letters.map((letter) => [letter.name, letter]));
  for (const separator of [" ", ","]) {
    const word = text.split(separator).map((name) => byName.get(name));
    if (!byName.has(separator) && word.every((letter) => letter !== undefined)) return word;
  }
  /** @type {Letter[][][]} Up to two readings of the text before each place. */
  const readings = [[[]]];
  for (let from = 0; from < text.length; from++) {
    /** @type {(length: number, read: Letter[]) => void} */
    const extend = (length, read) => {
      const longer = (readings[from] ?? []).map((word) => [...word, ...read]);
      if (longer.length > 0) readings[from + length] = [...(readings[from + length] ?? []), ...longer].slice(0, 2);
    };
    letters.filter(({ name }) => name && text.startsWith(name, from)).forEach((letter) => extend(letter.name.length, [letter]));
    if (/[\s,]/.test(text[from]) && !byName.has(text[from])) extend(1, []);
  }
  const [word, other] = readings[text.length] ?? [];
  if (other) throw new Error("This can be split into symbols in more than one way. Put a space between the symbols.");
  if (word) return word;
  const names = letters.slice(0, 20).map(({ shown }) => shown).join(" ") + (letters.length > 20 ? " …" : "");
  throw new Error(`“${text.slice(readings.length - 1)}” does not begin with a symbol. The symbols are: ${names}`);
}

/** @type {(text: string) => bigint[]} `req=2,done`, `-`, or the bits of some cycles in a row. */
function parseCycles(text) {
  const width = model.inputs.reduce((sum, signal) => sum + signal.width, 0);
  const pieces = text.split(",");
  if (pieces.every((piece) => /^[01]+$/.test(piece) && piece.length % width === 0)) {
    return (pieces.join("").match(new RegExp(".".repeat(width), "g")) ?? []).map((digits) => BigInt(`0b${digits}`));
  }
  const unset = new Map(model.inputs.map((signal) => [signal.name, signal]));
  let bits = 0n;
  for (const setting of text === "-" ? [] : pieces) {
    const [, name = "", value = "1"] = setting.match(/^([^=]*)(?:=(0b[01]+|0x[0-9a-fA-F]+|\d+))?$/) ?? [];
    const signal = unset.get(name);
    if (!signal || BigInt(value) >> BigInt(signal.width) > 0n) {
      const example = model.inputs.map((input) => `${input.name}=1`).join(",");
      const forms = width > 0 ? `as ${example}, as ${"0".repeat(width)} (all bits), or ` : "";
      throw new Error(`“${setting}” sets no input. Put spaces between cycles, and write each ${forms}as - for all 0.`);
    }
    unset.delete(name);
    bits |= BigInt(value) << BigInt(signal.low);
  }
  return [bits];
}

/** @type {(bits: bigint, where: {low: number, width: number}) => bigint} */
const field = (bits, { low, width }) => BigInt.asUintN(width, bits >> BigInt(low));

/** @type {(bits: bigint) => Input} */
function signalInput(bits) {
  const signals = model.inputs.map((signal) => field(bits, signal).toString(2).padStart(signal.width, "0"));
  return { bits, signals, column: null };
}

// Running a machine.

/** @type {(term: Term, bits: bigint) => bigint} */
function evaluate(term, bits) {
  switch (term.op) {
    case "Codes":
      return BigInt(term.ranges.some(([first, last]) => BigInt(first) <= bits && bits <= BigInt(last)));
    case "Number":
      return BigInt(term.value);
    case "Input":
      return field(bits, term);
    case "Not":
      return BigInt.asUintN(term.width, ~evaluate(term.of, bits));
    default:
      return term.operands.map((operand) => evaluate(operand, bits)).reduce((a, b) => BigInt(OPERATORS[term.op](a, b)));
  }
}

/** @type {(machine: Machine, inputs: Input[]) => Cycle[]} A cycle for each input, and an idle one. */
function run(machine, inputs) {
  /** @type {number | null} */
  let next = machine.start;
  return [...inputs, null].map((input) => {
    const state = next;
    if (state === null) return { state, output: UNKNOWN };
    const { edges, output } = machine.states[state];
    const edge = input && edges.find(({ when }) => evaluate(when, input.bits) === 1n);
    next = edge ? edge.to : null;
    return { state, output: edge ? edge.output : output };
  });
}

// The waveform, with the rows and classes of `src/flows/report/waveform.rs`.

/** @type {(inputs: Input[]) => string[][]} The values of each row. */
function traces(inputs) {
  const taken = [...inputs, null];
  const rows = [taken.map(() => "")];
  if (model.hasValid) rows.push(taken.map((input) => (input ? "1" : "0")));
  rows.push(...model.inputs.map((_, signal) => taken.map((input) => input?.signals[signal] ?? "")));
  for (const machine of model.machines) {
    const cycles = run(machine, inputs);
    const states = cycles.map(({ state }) => (state === null ? null : machine.states[state]));
    rows.push(states.map((state) => state?.name ?? ""));
    machine.isMealy.forEach((isMealy, signal) => {
      const outputs = cycles.map(({ output }) => output);
      if (isMealy && model.isRegistered) outputs.unshift(ZERO);
      else if (isMealy && !model.hasValid) outputs[inputs.length] = UNKNOWN;
      rows.push(taken.map((_, cycle) => machine.outputs[outputs[cycle]].signals[signal]));
    });
    if (model.hasTrap) rows.push(states.map((state) => (state ? String(Number(state.isTrap)) : "")));
  }
  return rows;
}

/** @type {(inputs: Input[]) => void} */
function drawWaveform(inputs) {
  const [numbers, ...rows] = part("live").querySelectorAll(/** @type {"tr"} */ ("tr:not(.group)"));
  for (const row of [numbers, ...rows]) row.replaceChildren(row.cells[0]);
  for (let cycle = 0; cycle <= inputs.length; cycle++) numbers.insertCell().textContent = String(cycle);
  const all = traces(inputs);
  const widest = all.flat().reduce((most, value) => Math.max(most, value.length), 3);
  numbers.closest("table")?.style.setProperty("--period", `${Math.min(widest, 20) + 2}ch`);
  all.forEach((values, place) => {
    const row = rows[place];
    values.forEach((value, cycle) => {
      const cell = row.insertCell();
      cell.appendChild(document.createElement("span")).textContent = value;
      if (row.className === "clock") return;
      const level = row.className === "bit" ? { 0: "low", 1: "high" }[value] : "value";
      cell.className = value && level ? level : "unknown";
      cell.classList.toggle("new", cycle > 0 && values[cycle - 1] !== value);
    });
  });
}

// Stepping.

/** @type {Input[]} */
let word = [];
/** The cycle that is shown, which is the number of inputs taken so far. */
let position = 0;
/** Why the text cannot be read, if it cannot. */
let fault = "";

/** @type {(state: number | null) => string} */
const nameOf = (state) => (state === null ? "any state" : own.states[state].name);

/** @type {(cycles: Cycle[]) => string} What the machine has answered so far, in the words of `fa2hdl run`. */
function answer(cycles) {
  const isMealy = own.isMealy.includes(true);
  const answered = cycles.slice(0, isMealy ? position : position + 1);
  const last = answered.at(-1);
  if (!last) return "";
  if (model.isAcceptor) {
    const verdict = own.outputs[last.output].text.includes("1") ? "accept" : "reject";
    return `${position < word.length ? "So far" : "Verdict"}: ${verdict}`;
  }
  const outputs = answered.map(({ output }, cycle) => {
    const after = cycles[isMealy ? cycle + 1 : cycle].state;
    if (cycles[cycle].state === null) return "-";
    return after !== null && own.states[after].isTrap ? "trap" : own.outputs[output].text;
  });
  return `Outputs: ${outputs.join(" ")}`;
}

/** @type {(input: Input) => string} */
function spell({ signals }) {
  if (signals.length === 1) return signals[0];
  return model.inputs.map(({ name }, signal) => `${name}=${signals[signal]}`).join(",") || "-";
}

/** @type {(element: Element | null | undefined) => void} Scrolls its own box, and never the page. */
function reveal(element) {
  const box = element?.closest(".scroll");
  if (!element || !box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  const across = inner.width < outer.width ? (inner.left + inner.right - outer.left - outer.right) / 2 : 0;
  box.scrollBy(across, (inner.top + inner.bottom - outer.top - outer.bottom) / 2);
}

/** @type {(cycle: number) => void} */
function goTo(cycle) {
  position = Math.max(0, Math.min(cycle, word.length));
  const cycles = run(own, word);
  const { state } = cycles[position];
  const input = word.at(position);
  const next = input ? cycles[position + 1].state : null;

  const section = part("machine");
  section.querySelectorAll(".now, .taken").forEach((element) => element.classList.remove("now", "taken"));
  const link = `[data-link="${state}-${next}"]`;
  const marked = section.querySelectorAll(`[data-state="${state}"], g${link}, #live td:nth-child(${position + 2})`);
  marked.forEach((element) => element.classList.add("now"));
  const column = input?.column;
  section.querySelector(column ? `#table .now td:nth-child(${column + 1})` : `tr${link}`)?.classList.add("taken");
  for (const shown of ["#diagram .state.now", "#table .now", "#live .now"]) reveal(section.querySelector(shown));

  const step = input ? `reads ${spell(input)} and goes to ${nameOf(next)}` : "has read the whole string";
  part("status").textContent = fault || `Cycle ${position}: in ${nameOf(state)}, the machine ${step}. ${answer(cycles)}`;
  part("status").classList.toggle("error", fault !== "");
  for (const id of ["first", "back"]) part(id).setAttribute("aria-disabled", String(position === 0));
  for (const id of ["step", "last"]) part(id).setAttribute("aria-disabled", String(!input));
}

function readWord() {
  try {
    [word, fault] = [parse(wordField.value), ""];
    if (word.length > MAX_INPUTS) throw new Error(`Up to ${MAX_INPUTS} steps are shown here. “fa2hdl run” takes any number.`);
  } catch (error) {
    [word, fault] = [[], /** @type {Error} */ (error).message];
  }
  drawWaveform(word);
  goTo(0);
}

/** @type {Record<string, () => void>} */
const moves = {
  Home: () => goTo(0),
  ArrowLeft: () => goTo(position - 1),
  ArrowRight: () => goTo(position + 1),
  End: () => goTo(word.length),
};

wordField.addEventListener("input", readWord);
part("first").addEventListener("click", moves.Home);
part("back").addEventListener("click", moves.ArrowLeft);
part("last").addEventListener("click", moves.End);
part("controls").addEventListener("submit", (event) => {
  event.preventDefault();
  // The arrow keys then step, and no longer move the caret.
  part("step").focus();
  moves.ArrowRight();
});
part("live").addEventListener("click", ({ target }) => {
  const cell = target instanceof Element ? target.closest("td") : null;
  if (cell) goTo(cell.cellIndex - 1);
});
document.addEventListener("keydown", (event) => {
  const { top, bottom } = part("controls").getBoundingClientRect();
  const isInSight = bottom > 0 && top < window.innerHeight;
  const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
  if (isInSight && isPlain && event.target !== wordField && event.key in moves) {
    event.preventDefault();
    moves[event.key]();
  }
});

part("controls").hidden = false;
part("live").hidden = false;
readWord();
