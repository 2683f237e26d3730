// A command that is run again whenever its request changes.

import { computed, effect, signal } from "@preact/signals";
import { Engine } from "../engine/engine";
import type { Reply, Request } from "../engine/protocol";

export class Live {
  readonly engine = new Engine();
  private readonly wanted;
  private readonly answered = signal<{ key: string; reply: Reply } | undefined>(undefined);

  /** The newest reply, which may be to an older request. */
  readonly reply = computed(() => this.answered.value?.reply);
  /** The reply to the request as it is now, if it has come. */
  readonly fresh = computed(() => (this.answered.value?.key === this.wanted.value ? this.reply.value : undefined));

  constructor(request: () => Request | undefined) {
    this.wanted = computed(() => JSON.stringify(request() ?? null));
    effect(() => this.ask(this.wanted.value));
  }

  again(): void {
    this.ask(this.wanted.peek());
  }

  private ask(key: string): void {
    const request = JSON.parse(key) as Request | null;
    if (request) {
      void this.engine.run(request).then((reply) => reply && (this.answered.value = { key, reply }));
    } else {
      this.engine.forget();
      this.answered.value = undefined;
    }
  }
}
