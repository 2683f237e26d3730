// A job that is done again whenever it changes.

import { computed, effect, signal } from "@preact/signals";
import { Engine } from "../engine/engine";
import type { Job, Reply } from "../engine/protocol";

export class Live {
  readonly engine = new Engine();
  private readonly wanted;
  private readonly answered = signal<{ key: string; reply: Reply } | undefined>(undefined);

  /** The newest reply, which may be to an older job. */
  readonly reply = computed(() => this.answered.value?.reply);
  /** The job that `reply` is to. */
  readonly job = computed(() => this.answered.value && (JSON.parse(this.answered.value.key) as Job));
  /** The reply to the job as it is now, if it has come. */
  readonly fresh = computed(() => (this.answered.value?.key === this.wanted.value ? this.reply.value : undefined));

  constructor(job: () => Job | undefined) {
    this.wanted = computed(() => JSON.stringify(job() ?? null));
    effect(() => this.ask(this.wanted.value));
  }

  again(): void {
    this.answered.value = undefined;
    this.ask(this.wanted.peek());
  }

  private ask(key: string): void {
    const job = JSON.parse(key) as Job | null;
    if (job) {
      void this.engine.run(job).then((reply) => reply && (this.answered.value = { key, reply }));
    } else {
      this.engine.forget();
      this.answered.value = undefined;
    }
  }
}
