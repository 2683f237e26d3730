// Cycles as times.

const UNITS: [name: string, seconds: number][] = [
  ["h", 3600],
  ["min", 60],
  ["s", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
  ["ns", 1e-9],
];

/** To four digits, as in `13 s` or `83.33 ns`. */
export function timeText(cycles: bigint | string, clockHz: number): string {
  const rounded = (value: number): number => Number(value.toPrecision(4));
  const seconds = Number(cycles) / clockHz;
  // 90 s reads better than 1.5 min.
  const suits = ([, size]: [string, number]): boolean => rounded(seconds / size) >= (size > 1 ? 2 : 1);
  const [name, size] = UNITS.find(suits) ?? ["ns", 1e-9];
  return seconds === 0 ? "0" : `${rounded(seconds / size)} ${name}`;
}

/** `text` with the time after each count of cycles, as in `-*1000 (1 ms)`. */
export function withTimes(text: string, clockHz: number | null): string {
  if (clockHz === null) return text;
  return text.replace(/\*(\d+)(?= |$)/g, (count, cycles: string) => `${count} (${timeText(cycles, clockHz)})`);
}
