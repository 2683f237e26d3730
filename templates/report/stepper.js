// Steps through the string that the reader types, while the diagram, the table and the waveform follow.

/**
 * What `src/flows/report/stepper.rs` writes into the page.
 * @typedef {object} Model
 * @property {Alphabet | null} alphabet
 * @property {Signal[]} inputs
 * @property {Signal[]} outputs
 * @property {Datapath} datapath
 * @property {number} minFolded The shortest wait that is folded.
 * @property {string[] | null} codes The code of each state, if the page has maps.
 * @property {boolean} isAcceptor
 * @property {boolean} hasValid
 * @property {boolean} hasTrap
 * @property {boolean} isRegistered
 * @property {Machine[]} machines Moore, then Mealy.
 * @property {number} own The machine that the diagram and the table show.
 *
 * @typedef {object} Datapath
 * @property {boolean} hasStates
 * @property {boolean} hasTimer
 * @property {Register[]} registers
 * @property {{register: number, low: number, width: number}[]} rows The registers and entries that the waveform shows.
 * @property {number} maxEntries The most entries of an array that are shown.
 * @property {[string, string][]} parameters
 * @property {[string, string[]][]} units Each unit of time, with its cycles as a fraction.
 *
 * @typedef {object} Machine
 * @property {number} start
 * @property {string[]} resets The first value of each register.
 * @property {State[]} states
 * @property {Table | Gates} logic
 * @property {boolean[]} isMealy For each output signal.
 *
 * @typedef {object} Gates An and-inverter graph. Its leaves are the states, the data and the input.
 * @property {number[]} ands Two literals for each gate.
 * @property {number[]} states Whether each state is the next.
 * @property {number[][]} data The next value of the timer, and of each register.
 * @property {{values: number[], open: number[]}} shown The outputs while an input is taken.
 * @property {{values: number[], open: number[]}} resting The outputs while none is.
 *
 * @typedef {{rows: {output: number, edges: Edge[]}[], outputs: Output[]}} Table Its first output is 0.
 * @typedef {{ranges: string[][] | null, to: number | null, output: number}} Edge
 * @typedef {{name: string, width: number, depth: number | null}} Register An array has a depth, and the width of one entry.
 * @typedef {{isBytes: boolean, symbols: Letter[]}} Alphabet
 * @typedef {{name: string, shown: string, code: string, column: number | null}} Letter
 * @typedef {{name: string, low: number, width: number, isNumber: boolean}} Signal
 * @typedef {{name: string, isTrap: boolean, ends: string[]}} State With the timer's last count in each wait.
 * @typedef {{text: string, signals: string[]}} Output
 */

/**
 * An input: its packed bits, each signal as the waveform shows it, its table column, and how long it lasts.
 * @typedef {{bits: bigint, signals: string[], column: number | null, cycles: bigint}} Input
 *
 * All that a machine remembers, or null after a transition that does not matter.
 * @typedef {{state: number, count: bigint, registers: bigint[]} | null} Configuration
 *
 * A machine in one column of the waveform.
 * @typedef {{at: Configuration, output: Output}} Cycle
 */

const MAX_COLUMNS = 500;

/** @type {(id: string) => HTMLElement} */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Model} */
const model = JSON.parse(part("model").textContent);
const wordField = /** @type {HTMLInputElement} */ (part("word"));
const own = model.machines[model.own];
const { datapath } = model;
/** Its text, from before any marks. */
const schematic = document.querySelector("#schematic svg")?.outerHTML ?? "";
const inputWidth = model.inputs.reduce((sum, signal) => sum + signal.width, 0);

/** @type {Output} */
const UNKNOWN = { text: "-", signals: model.outputs.map(() => "") };

// Reading a string, as `fa2hdl run` does.

/** @type {(text: string) => Input[]} */
function parse(text) {
  const { alphabet } = model;
  if (text === "ε" && !alphabet?.symbols.some(({ name }) => name === text)) return [];
  if (!alphabet) return text.split(/\s+/).filter(Boolean).flatMap(parseRuns);
  const letters = alphabet.isBytes ? parseBytes(text).map((byte) => alphabet.symbols[byte]) : parseLetters(text, alphabet.symbols);
  return letters.map(({ code, shown, column }) => ({ bits: BigInt(code), signals: [shown], column, cycles: 1n }));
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

/** @type {(text: string) => Input[]} Cycles, or one with a count after `*`. */
function parseRuns(text) {
  try {
    return parseCycles(text).map((bits) => signalInput(bits, 1n));
  } catch (error) {
    // A signal's own name may have a star in it.
    const star = text.lastIndexOf("*");
    if (star < 0) throw error;
    const [bits, more] = parseCycles(text.slice(0, star));
    if (more !== undefined) throw new Error(`“${text}” repeats several cycles. Put a space before the one that is repeated.`, { cause: error });
    return [signalInput(bits, parseCount(text.slice(star + 1)))];
  }
}

/** @type {(text: string) => bigint} A parameter, a number of cycles or a time. */
function parseCount(text) {
  const parameter = new Map(datapath.parameters).get(text);
  if (parameter) return BigInt(parameter);
  const [, whole = "", fraction = "", unit] = text.replaceAll("_", "").toLowerCase().match(/^(\d*)(?:\.(\d*))?(\D*)$/) ?? [];
  const rate = unit || fraction ? new Map(datapath.units).get(unit) : ["1", "1"];
  if (!rate || !(whole + fraction)) {
    throw new Error(`“${text}” is not a number of cycles. After *, write a number, a parameter or, if there is a clock, a time such as 20ms.`);
  }
  const [exact, divisor] = [BigInt(whole + fraction) * BigInt(rate[0]), 10n ** BigInt(fraction.length) * BigInt(rate[1])];
  return (2n * exact + divisor) / (2n * divisor);
}

/** @type {(text: string) => bigint[]} `req=2,done`, `-`, or the bits of some cycles in a row. */
function parseCycles(text) {
  const pieces = text.split(",");
  if (pieces.every((piece) => /^[01]+$/.test(piece) && piece.length % inputWidth === 0)) {
    return (pieces.join("").match(new RegExp(".".repeat(inputWidth), "g")) ?? []).map((digits) => BigInt(`0b${digits}`));
  }
  const unset = new Map(model.inputs.map((signal) => [signal.name, signal]));
  let bits = 0n;
  for (const setting of text === "-" ? [] : pieces) {
    const [, name = "", value = "1"] = setting.match(/^([^=]*)(?:=(0b[01]+|0x[0-9a-fA-F]+|\d+))?$/) ?? [];
    const signal = unset.get(name);
    if (!signal || BigInt(value) >> BigInt(signal.width) > 0n) {
      const example = model.inputs.map((input) => `${input.name}=1`).join(",");
      const forms = inputWidth > 0 ? `as ${example}, as ${"0".repeat(inputWidth)} (all bits), or ` : "";
      throw new Error(`“${setting}” sets no input. Put spaces between cycles, and write each ${forms}as - for all 0.`);
    }
    unset.delete(name);
    bits |= BigInt(value) << BigInt(signal.low);
  }
  return [bits];
}

/** @type {(bits: bigint, where: {low: number, width: number}) => bigint} */
const field = (bits, { low, width }) => BigInt.asUintN(width, bits >> BigInt(low));

/** @type {(signal: Signal, bits: bigint, open?: bigint) => string} With `-` for each bit that does not matter. */
function digits(signal, bits, open = 0n) {
  const [values, gaps] = [bits, open].map((packed) => field(packed, signal).toString(2).padStart(signal.width, "0"));
  return [...values].map((digit, place) => (gaps[place] === "1" ? "-" : digit)).join("");
}

/** @type {(signal: Signal, bits: bigint, open?: bigint) => string} As the waveform shows it. */
function valueOf(signal, bits, open = 0n) {
  const text = digits(signal, bits, open);
  if (!/[01]/.test(text)) return "";
  return signal.isNumber ? String(field(bits, signal)) : text;
}

/** @type {(signals: Signal[], bits: bigint, open?: bigint) => string} As `fa2hdl run` writes it. */
function format(signals, bits, open = 0n) {
  if (signals.length === 1) return digits(signals[0], bits, open);
  const setting = (/** @type {Signal} */ signal) => `${signal.name}=${field(open, signal) ? digits(signal, bits, open) : field(bits, signal)}`;
  return signals.map(setting).join(",") || "-";
}

/** @type {(bits: bigint, cycles: bigint) => Input} */
const signalInput = (bits, cycles) => ({ bits, signals: model.inputs.map((signal) => valueOf(signal, bits)), column: null, cycles });

// Running a machine.

/** @type {(bits: bigint, open?: bigint) => Output} */
const signalOutput = (bits, open) => ({
  text: format(model.outputs, bits, open),
  signals: model.outputs.map((signal) => valueOf(signal, bits, open)),
});

/** @type {(gates: Gates, at: NonNullable<Configuration>, bits: bigint | null) => {output: Output, next: Configuration}} */
function simulate(gates, at, bits) {
  /** @type {(value: bigint, length: number) => boolean[]} */
  const spread = (value, length) => Array.from({ length }, (_, bit) => ((value >> BigInt(bit)) & 1n) === 1n);
  const data = [at.count, ...at.registers].flatMap((value, place) => spread(value, gates.data[place].length));
  const levels = [false, ...gates.states.map((_, state) => state === at.state), ...data, ...spread(bits ?? 0n, inputWidth)];
  const level = (/** @type {number} */ literal) => levels[literal >> 1] !== (literal % 2 === 1);
  for (let place = 0; place < gates.ands.length; place += 2) levels.push(level(gates.ands[place]) && level(gates.ands[place + 1]));
  const gather = (/** @type {number[]} */ literals) => literals.reduceRight((value, literal) => 2n * value + BigInt(level(literal)), 0n);
  const { values, open } = bits === null ? gates.resting : gates.shown;
  const [state, [count, ...registers]] = [gates.states.findIndex(level), gates.data.map(gather)];
  return { output: signalOutput(gather(values), gather(open)), next: state < 0 ? null : { state, count, registers } };
}

/** @type {(machine: Machine, at: Configuration, bits: bigint | null) => {output: Output, next: Configuration}} */
function step({ logic }, at, bits) {
  if (!at) return { output: UNKNOWN, next: null };
  if ("ands" in logic) return simulate(logic, at, bits);
  const { edges, output } = logic.rows[at.state];
  const holds = (/** @type {Edge} */ { ranges }) =>
    bits !== null && (ranges?.some(([first, last]) => BigInt(first) <= bits && bits <= BigInt(last)) ?? true);
  const edge = edges.find(holds);
  return { output: logic.outputs[edge?.output ?? output], next: edge && edge.to !== null ? { ...at, state: edge.to } : null };
}

/** @type {(a: bigint, b: bigint) => bigint} */
const least = (a, b) => (a < b ? a : b);

/**
 * Takes an input for up to `limit` cycles, as long as they differ only in the timer.
 * @type {(machine: Machine, at: Configuration, bits: bigint, limit: bigint) => {cycles: bigint, counts: boolean, output: Output, next: Configuration}}
 */
function wait(machine, at, bits, limit) {
  const { output, next } = step(machine, at, bits);
  const stays = at && next && next.state === at.state && next.registers.join() === at.registers.join();
  if (!at || (stays && next.count === at.count)) return { cycles: limit, counts: false, output, next };
  if (!stays || next.count !== at.count + 1n) return { cycles: 1n, counts: false, output, next };
  const left = machine.states[at.state].ends.map((end) => BigInt(end) - at.count);
  const cycles = left.filter((cycles) => cycles > 0n).reduce(least, limit);
  return { cycles, counts: true, output, next: { ...next, count: at.count + cycles } };
}

/**
 * The input of each column, as `src/flows/report/folding.rs` has them, and each machine in each column and in an idle one.
 * @type {(runs: Input[]) => {inputs: Input[], histories: Cycle[][]}}
 */
function run(runs) {
  const { machines } = model;
  /** @type {Configuration[]} */
  const now = machines.map(({ start, resets }) => ({ state: start, count: 0n, registers: resets.map(BigInt) }));
  /** @type {ReturnType<typeof run>} */
  const result = { inputs: [], histories: machines.map(() => []) };
  /** @type {(input: Input, cycles: bigint) => void} */
  const add = (input, cycles) => {
    if (result.inputs.push({ ...input, cycles }) > MAX_COLUMNS) throw new Error(`Up to ${MAX_COLUMNS} steps are shown here. “fa2hdl run” takes more.`);
    machines.forEach((machine, place) => {
      const { output, next } = wait(machine, now[place], input.bits, cycles);
      result.histories[place].push({ at: now[place], output });
      now[place] = next;
    });
  };
  for (const input of runs) {
    for (let left = input.cycles; left > 0n; ) {
      const cycles = machines.map((machine, place) => wait(machine, now[place], input.bits, left).cycles).reduce(least);
      add(input, 1n);
      if (cycles >= model.minFolded) add(input, cycles - 1n);
      left -= cycles >= model.minFolded ? cycles : 1n;
    }
  }
  machines.forEach((machine, place) => result.histories[place].push({ at: now[place], output: step(machine, now[place], null).output }));
  return result;
}

/** @type {Input[]} The string as it was typed. */
let runs = [];
/** The input of each column, and each machine in each. */
let { inputs: word, histories } = run(runs);

/** @type {(column: number) => boolean} */
const isFolded = (column) => word[column]?.cycles > 1n;

/** @type {(column: number) => bigint} */
const firstCycle = (column) => word.slice(0, column).reduce((sum, { cycles }) => sum + cycles, 0n);

// The waveform, with the rows and classes of `src/flows/report/waveform.rs`.

/** @type {(machine: Machine, at: Configuration, column: number) => string} */
function timerText(machine, at, column) {
  const ends = at ? machine.states[at.state].ends : [];
  if (!at || ends.length === 0) return "";
  return isFolded(column) && wait(machine, at, word[column].bits, 1n).counts ? "…" : String(at.count);
}

/** @type {() => string[][]} The values of each row. */
function traces() {
  const taken = [...word, null];
  const rows = [taken.map(() => "")];
  if (model.hasValid) rows.push(taken.map((input) => (input ? "1" : "0")));
  rows.push(...model.inputs.map((_, signal) => taken.map((input) => input?.signals[signal] ?? "")));
  model.machines.forEach((machine, place) => {
    const cycles = histories[place];
    const states = cycles.map(({ at }) => at && machine.states[at.state]);
    if (datapath.hasStates) rows.push(states.map((state) => state?.name ?? ""));
    if (datapath.hasTimer) rows.push(cycles.map(({ at }, column) => timerText(machine, at, column)));
    rows.push(...datapath.rows.map((row) => cycles.map(({ at }) => (at ? String(field(at.registers[row.register], row)) : ""))));
    machine.isMealy.forEach((isMealy, signal) => {
      const outputs = cycles.map(({ output }) => output);
      if (isMealy && model.isRegistered) outputs.unshift("ands" in machine.logic ? signalOutput(0n) : machine.logic.outputs[0]);
      else if (isMealy && !model.hasValid) outputs[word.length] = UNKNOWN;
      rows.push(taken.map((_, column) => outputs[column].signals[signal]));
    });
    if (model.hasTrap) rows.push(states.map((state) => (state ? String(Number(state.isTrap)) : "")));
  });
  return rows;
}

function drawWaveform() {
  const [numbers, ...rows] = part("live").querySelectorAll(/** @type {"tr"} */ ("tr:not(.group)"));
  for (const row of [numbers, ...rows]) row.replaceChildren(row.cells[0]);
  const headings = [...word, null].map((input, column) => (isFolded(column) ? `+${input?.cycles}` : String(firstCycle(column))));
  headings.forEach((textContent, column) => Object.assign(numbers.insertCell(), { textContent, className: isFolded(column) ? "fold" : "" }));
  const all = traces();
  const widest = [...all.flat(), ...headings].reduce((most, value) => Math.max(most, value.length), 3);
  numbers.closest("table")?.style.setProperty("--period", `${Math.min(widest, 20) + 2}ch`);
  all.forEach((values, place) => {
    const row = rows[place];
    values.forEach((value, column) => {
      const cell = row.insertCell();
      cell.appendChild(document.createElement("span")).textContent = value;
      cell.classList.toggle("fold", isFolded(column));
      if (row.className === "clock") return;
      const level = row.className === "bit" ? { 0: "low", 1: "high" }[value] : "value";
      cell.classList.add(value && level ? level : "unknown");
      cell.classList.toggle("new", column > 0 && values[column - 1] !== value);
    });
  });
}

// Stepping.

/** The column that is shown. */
let position = 0;
/** Why the text cannot be read, if it cannot. */
let fault = "";

/** @type {(at: Configuration) => string} */
const nameOf = (at) => (at ? own.states[at.state].name : "any state");

/** @type {(cycles: Cycle[]) => string} What the machine has answered so far, in the words of `fa2hdl run`. */
function answer(cycles) {
  const isMealy = own.isMealy.includes(true);
  const answered = cycles.slice(0, isMealy ? position : position + 1);
  const last = answered.at(-1);
  if (!last) return "";
  if (model.isAcceptor) {
    const verdict = last.output.text.includes("1") ? "accept" : "reject";
    return `${position < word.length ? "So far" : "Verdict"}: ${verdict}`;
  }
  const hasCounts = runs.some(({ cycles }) => cycles > 1n);
  /** @type {{text: string, cycles: bigint}[]} */
  const outputs = [];
  answered.forEach(({ output }, column) => {
    const after = cycles[isMealy ? column + 1 : column].at;
    const text = after && own.states[after.state].isTrap ? "trap" : output.text;
    if (!hasCounts || outputs.at(-1)?.text !== text) outputs.push({ text, cycles: 0n });
    outputs[outputs.length - 1].cycles += word[column]?.cycles ?? 1n;
  });
  return `Outputs: ${outputs.map(({ text, cycles }) => (cycles > 1n ? `${text}*${cycles}` : text)).join(" ")}`;
}

/** @type {(input: Input) => string} */
const spell = ({ bits, signals }) => (signals.length === 1 ? signals[0] : format(model.inputs, bits));

/** @type {(register: Register, value: bigint) => string} `count=5` or `notes=[1,2,0,0]`, as `fa2hdl run` writes it. */
function registerText({ name, width, depth }, value) {
  if (depth === null) return `${name}=${value}`;
  const entries = Array.from({ length: Math.min(depth, datapath.maxEntries) }, (_, place) => field(value, { low: place * width, width }));
  return `${name}=[${entries.join()}${depth > entries.length ? ",..." : ""}]`;
}

/** @type {(at: Configuration) => string} The timer, if it runs, and the registers. */
function dataText(at) {
  const timer = timerText(own, at, position).replace("…", `${at?.count}…`);
  const values = [...(timer ? [`timer=${timer}`] : []), ...(at?.registers ?? []).map((value, place) => registerText(datapath.registers[place], value))];
  return values.length > 0 ? ` with ${values.join(" ")}` : "";
}

/** @type {(column: number) => ReturnType<typeof wait>} The wait that begins in a column. After the string, its last input stays. */
const waitAt = (column) => wait(own, histories[model.own][column].at, (word[column] ?? word.at(-1))?.bits ?? 0n, 1n << 64n);

/** Goes to the last cycle of the present wait, and makes the string long enough for that. */
function skipWait() {
  let column = position;
  while (column < word.length && waitAt(column).counts) column++;
  const { counts, cycles } = waitAt(column);
  if (column === word.length && (counts || column > position) && !fault) {
    const input = format(model.inputs, word.at(-1)?.bits ?? 0n);
    wordField.value = `${word.length > 0 ? wordField.value.trim() : ""} ${input}${counts ? `*${cycles + 1n}` : ""}`.trim();
    readWord();
    column = word.length - 1;
  }
  goTo(column);
}

/** @type {(element: Element | null | undefined) => void} Scrolls its own box, and never the page. */
function reveal(element) {
  const box = element?.closest(".scroll");
  if (!element || !box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  const across = inner.width < outer.width ? (inner.left + inner.right - outer.left - outer.right) / 2 : 0;
  box.scrollBy(across, (inner.top + inner.bottom - outer.top - outer.bottom) / 2);
}

/**
 * Marks each cell, loop, row and wire that is 1 now. Its `data-when` has the patterns of its products,
 * with a digit or a `-` for each bit of the state, for `in_valid`, and for each bit of the input.
 * @type {(at: Configuration, input: Input | undefined) => void}
 */
function markLogic(at, input) {
  const code = (at && model.codes?.[at.state]) ?? "";
  const bits = input ? `1${input.bits.toString(2).padStart(inputWidth, "0")}` : "0";
  const point = code && code + bits;
  for (const element of document.querySelectorAll("[data-when]")) {
    const patterns = (element.getAttribute("data-when") ?? "").split(" ").map((pattern) => [...pattern]);
    const possible = patterns.filter((pattern) => pattern.every((digit, place) => digit === "-" || digit === (point[place] ?? digit)));
    const isHigh = possible.some((pattern) => pattern.slice(point.length).every((digit) => digit === "-"));
    element.classList.toggle("high", isHigh);
    element.classList.toggle("open", !isHigh && possible.length > 0);
  }
}

function saveSchematic() {
  const blob = new Blob([schematic], { type: "image/svg+xml" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: "schematic.svg" }).click();
}

/** @type {(place: number) => void} */
function goTo(place) {
  position = Math.max(0, Math.min(place, word.length));
  const cycles = histories[model.own];
  const { at } = cycles[position];
  const input = word.at(position);
  const next = input ? cycles[position + 1].at : null;

  const section = part("machine");
  section.querySelectorAll(".now, .taken").forEach((element) => element.classList.remove("now", "taken"));
  const link = `[data-link="${at?.state}-${next?.state}"]`;
  // A transition that holds in every state is drawn once, from a node of its own.
  const any = at?.state === next?.state ? null : section.querySelector("#diagram .any")?.getAttribute("data-state");
  const arrows = `g${link}, g[data-link="${any}-${next?.state}"]`;
  const marked = section.querySelectorAll(`[data-state="${at?.state}"], ${arrows}, #live td:nth-child(${position + 2})`);
  marked.forEach((element) => element.classList.add("now"));
  const column = input?.column;
  section.querySelector(column ? `#table .now td:nth-child(${column + 1})` : `tr${link}`)?.classList.add("taken");
  for (const shown of ["#diagram .state.now", "#table .now", "#live .now"]) reveal(section.querySelector(shown));

  markLogic(at, input);

  const first = firstCycle(position);
  const when = input && isFolded(position) ? `Cycles ${first} to ${first + input.cycles - 1n}` : `Cycle ${first}`;
  const move = isFolded(position) ? " and waits" : ` and goes to ${nameOf(next)}`;
  const action = input ? `reads ${spell(input)}${datapath.hasStates ? move : ""}` : "has read the whole string";
  const where = `${datapath.hasStates ? ` in ${nameOf(at)}` : ""}${dataText(at)}`;
  part("status").textContent = fault || `${when}:${where && `${where},`} the machine ${action}. ${answer(cycles)}`;
  part("status").classList.toggle("error", fault !== "");
  for (const id of ["first", "back"]) part(id).setAttribute("aria-disabled", String(position === 0));
  for (const id of ["step", "last"]) part(id).setAttribute("aria-disabled", String(!input));
  document.getElementById("skip")?.setAttribute("aria-disabled", String(!waitAt(position).counts));
}

function readWord() {
  try {
    [runs, fault] = [parse(wordField.value), ""];
    ({ inputs: word, histories } = run(runs));
  } catch (error) {
    [runs, fault] = [[], /** @type {Error} */ (error).message];
    ({ inputs: word, histories } = run(runs));
  }
  drawWaveform();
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
document.getElementById("skip")?.addEventListener("click", skipWait);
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

for (const button of document.querySelectorAll("button[data-word]")) {
  button.addEventListener("click", () => {
    wordField.value = button.getAttribute("data-word") ?? "";
    readWord();
    part("machine").scrollIntoView();
    part("step").focus();
  });
  button.removeAttribute("hidden");
}

part("controls").hidden = false;
part("live").hidden = false;
if (schematic) {
  part("saving").hidden = false;
  part("save").addEventListener("click", saveSchematic);
}
readWord();
