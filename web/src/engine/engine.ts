// Does jobs in a worker, so that long work never holds up the page and can be stopped.

import { signal } from "@preact/signals";
import { compiled, embedded } from "./embedded";
import { failure, type FromWorker, type Job, type Reply } from "./protocol";

/** Work that takes longer is shown, and gives way to newer work. Shorter work is waited for. */
const PATIENCE_MS = 400;

const script = URL.createObjectURL(new Blob([await embedded("worker")], { type: "text/javascript" }));

interface Order {
  job: Job;
  /** `undefined` once nobody waits for the reply. */
  settle?: (reply: Reply | undefined) => void;
}

/** One worker, for which only the newest job counts. */
export class Engine {
  /** What it is doing, once that has taken a while. */
  readonly progress = signal<string | undefined>(undefined);
  private worker: Worker | undefined;
  private running: Order | undefined;
  private waiting: Order | undefined;
  private timer: number | undefined;

  /** The reply, or `undefined` if a newer job has taken this one's place. */
  run(job: Job): Promise<Reply | undefined> {
    return new Promise((settle) => {
      this.forget();
      this.waiting = { job, settle };
      if (!this.running) this.finish(undefined, false);
    });
  }

  /** Drops the replies that are still to come. */
  forget(): void {
    for (const order of [this.running, this.waiting]) order?.settle?.(undefined);
    delete this.running?.settle;
    this.waiting = undefined;
    if (this.isSlow()) this.finish(undefined, true);
  }

  cancel(): void {
    const help = "a smaller machine, or `--arch nfa` for an NFA or a regex, takes less time";
    this.finish({ ...failure("this was cancelled", help), isCancelled: true }, true);
  }

  private isSlow(): boolean {
    return this.progress.peek() !== undefined;
  }

  private finish(reply: Reply | undefined, endsWorker: boolean): void {
    clearTimeout(this.timer);
    this.progress.value = undefined;
    this.running?.settle?.(reply);
    if (endsWorker) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    [this.running, this.waiting] = [this.waiting, undefined];
    if (!this.running) return;
    this.worker ??= this.start();
    this.worker.postMessage(this.running.job);
    this.wait();
  }

  private wait(): void {
    this.timer = window.setTimeout(() => {
      if (this.running?.settle) this.progress.value = "working";
      else this.finish(undefined, true);
    }, PATIENCE_MS);
  }

  private start(): Worker {
    const worker = new Worker(script);
    const crash = (cause: string): void => {
      const help = "it may have run out of memory: try a smaller machine, or the command line";
      this.finish(failure(`fa2hdl stopped (${cause})`, help), true);
    };
    worker.onerror = (event) => crash(event.message);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker !== this.worker) return;
      if ("crash" in data) crash(data.crash);
      else if ("reply" in data) this.finish(data.reply, false);
      else if (this.isSlow()) this.progress.value = data.progress;
    };
    worker.postMessage(compiled);
    return worker;
  }
}
