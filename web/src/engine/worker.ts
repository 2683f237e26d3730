// The worker: it is sent the compiled library, and then one request at a time.

import { call, initSync } from "fa2hdl-bridge";
import type { FromWorker, Reply, Request } from "./protocol";

function send(message: FromWorker): void {
  postMessage(message);
}

Object.assign(globalThis, {
  showProgress(stage: string, states: number): void {
    send({ progress: states > 0 ? `${stage}: ${states.toLocaleString("en")} states` : stage });
  },
});

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  try {
    if (data instanceof WebAssembly.Module) initSync({ module: data });
    else send({ reply: JSON.parse(call(JSON.stringify(data))) as Reply });
  } catch (cause) {
    send({ crash: String(cause) });
  }
};
