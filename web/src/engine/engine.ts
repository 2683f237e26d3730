// Runs commands in a worker, so that long work never holds up the page and can be stopped.

import { signal } from "@preact/signals";
import { gunzipSync } from "fflate";
import { failure, type FromWorker, type Reply, type Request } from "./protocol";

/** Work that takes longer is shown, and gives way to newer work. Shorter work is waited for. */
const PATIENCE_MS = 400;

/** A file that bundle.ts has packed into the page. */
function embedded(id: string): Uint8Array<ArrayBuffer> {
  const packed = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index));
  return new Uint8Array(gunzipSync(bytes));
}

const script = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
const library = await WebAssembly.compile(embedded("library"));

interface Job {
  request: Request;
  /** `undefined` once nobody waits for the reply. */
  settle?: (reply: Reply | undefined) => void;
}

/** One worker, for which only the newest request counts. */
export class Engine {
  /** What it is doing, once that has taken a while. */
  readonly progress = signal<string | undefined>(undefined);
  private worker: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private timer: number | undefined;

  /** The reply, or `undefined` if a newer request has taken this one's place. */
  run(request: Request): Promise<Reply | undefined> {
    return new Promise((settle) => {
      this.forget();
      this.waiting = { request, settle };
      if (!this.running) this.finish(undefined, false);
    });
  }

  /** Drops the replies that are still to come. */
  forget(): void {
    for (const job of [this.running, this.waiting]) job?.settle?.(undefined);
    delete this.running?.settle;
    this.waiting = undefined;
    if (this.isSlow()) this.finish(undefined, true);
  }

  cancel(): void {
    const help = "a smaller machine, or `--arch nfa` for an NFA or a regex, takes less time";
    this.finish(failure("this was cancelled", help), true);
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
    this.worker.postMessage(this.running.request);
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
    worker.postMessage(library);
    return worker;
  }
}
