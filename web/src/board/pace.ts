// How many clock cycles the board owes the wall clock, and how fast it really runs.

/** After a longer stall the board does not catch up, since it would then run too fast to follow. */
const LONGEST_DEBT_S = 0.5;
/** The true speed is measured over so long. */
const WINDOW_S = 1;
/** With less than this part of the wanted speed, the user is told. */
const GOOD_ENOUGH = 0.9;

export class Pace {
  /** The true speed, if it was well below the wanted one in the last window. */
  shortfall: number | undefined;
  private speed = 0;
  private lastMs = 0;
  private owed = 0;
  private window = { seconds: 0, cycles: 0 };

  constructor(private readonly hertz: number) {}

  /** The cycles to run now. A speed of 0 is a pause. */
  due(nowMs: number, speed: number): number {
    const seconds = (nowMs - this.lastMs) / 1000;
    this.lastMs = nowMs;
    if (speed !== this.speed || speed === 0) {
      this.speed = speed;
      this.owed = 0;
      this.window = { seconds: 0, cycles: 0 };
      this.shortfall = undefined;
      return 0;
    }
    const rate = this.hertz * speed;
    if (this.window.seconds >= WINDOW_S) {
      const measured = this.window.cycles / this.window.seconds;
      this.shortfall = measured < GOOD_ENOUGH * rate ? measured / this.hertz : undefined;
      this.window = { seconds: 0, cycles: 0 };
    }
    this.window.seconds += seconds;
    this.owed = Math.min(this.owed + seconds * rate, LONGEST_DEBT_S * rate);
    return Math.floor(this.owed);
  }

  ran(cycles: number): void {
    this.owed -= cycles;
    this.window.cycles += cycles;
  }
}
