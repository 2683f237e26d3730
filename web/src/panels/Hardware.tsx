// The design and its testbench, and the commands that need outside tools.

import type { JSX } from "preact";
import { designName, designRequest, hardwareFlags, onDesign, testArgs, testbenchRequest } from "../engine/command";
import { errorOf, type Request } from "../engine/protocol";
import { downloadDesign, downloadName, downloadTestbench, saveFiles } from "../state/downloads";
import { isBlank } from "../state/drawing";
import { Live } from "../state/live";
import { tell } from "../state/notice";
import { hardwareTab } from "../state/panels";
import { design, hdl } from "../state/results";
import { tested } from "../state/run";
import { work } from "../state/work";
import { Code } from "../ui/Code";
import { Busy, Button, Command, copy } from "../ui/controls";
import { Message } from "../ui/Message";
import { Flags } from "./Flags";

/** More would hold up the page at each edit. */
const MAX_SHOWN_LENGTH = 1 << 20;

function Listing({
  live,
  request,
  file,
  text,
  onDownload,
}: {
  live: Live;
  request: Request;
  file: string;
  text: string;
  onDownload: () => unknown;
}): JSX.Element {
  const error = errorOf(live.reply.value);
  // The text in sight may be that of an older machine.
  const copyFresh = (): unknown => {
    const fresh = live.fresh.value?.files[file];
    return fresh ? copy(fresh, file) : tell(`Nothing was copied, since \`${file}\` is still being built.`);
  };
  const cut =
    text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}\n\n… The download has the rest.` : text;
  return (
    <>
      <Flags flags={hardwareFlags} first={["lang", "moore", "encoding", "reset"]} />
      {!isBlank.value && <Command request={request} />}
      <div class="file">
        <code>{file}</code>
        <small>{error && text ? "as it was before the error" : ""}</small>
        <Button kind="quiet" label={`Copy ${file}`} isOff={!!error || !text} onClick={copyFresh}>
          Copy
        </Button>
        <Button kind="quiet" label={`Download ${file}`} isOff={!!error || !text} onClick={onDownload}>
          Download
        </Button>
      </div>
      <div class={error || live.engine.progress.value ? "listing stale" : "listing"}>
        {text ? (
          <Code label={file} file={file} text={cut} />
        ) : (
          <p class="empty">{isBlank.value || error ? "The HDL appears here once there is a whole machine." : ""}</p>
        )}
        <Busy engine={live.engine} />
      </div>
    </>
  );
}

export function DesignPanel(): JSX.Element {
  return (
    <Listing
      live={design}
      request={designRequest(work.value)}
      file={designName(work.value)}
      text={hdl.value}
      onDownload={downloadDesign}
    />
  );
}

const testbench = new Live(() =>
  hardwareTab.value === "Testbench" && !isBlank.value ? testbenchRequest(tested.value) : undefined,
);

export function TestbenchPanel(): JSX.Element {
  const [file, reply] = [designName(work.value, "_tb"), testbench.reply.value];
  const error = errorOf(design.reply.value) ? undefined : errorOf(reply);
  return (
    <>
      <Listing
        live={testbench}
        request={testbenchRequest(tested.value)}
        file={file}
        text={reply?.files[file] ?? ""}
        onDownload={downloadTestbench}
      />
      {error && <Message problem={error} />}
    </>
  );
}

export function ToolsPanel(): JSX.Element {
  const now = tested.value;
  const mine = designName(now).replace(/.*\./s, "mine.").replace(/rs$/, "v");
  const commands: [string, string, Request][] = [
    [
      "Simulate",
      "Runs the testbench, with your strings. Needs Icarus Verilog, or GHDL for VHDL.",
      onDesign(now, "sim", ...testArgs(now)),
    ],
    [
      "Check your own design",
      "Proves it equal to the machine, or finds a shortest input on which it differs. Needs Yosys.",
      onDesign(now, "check", "--design", mine),
    ],
    [
      "Synthesize",
      "Counts LUTs and flip-flops, and finds the fastest clock. Needs Yosys and nextpnr.",
      onDesign(now, "synth"),
    ],
  ];
  return (
    <div class="sheet">
      <p>These need programs that a page cannot run. Install fa2hdl, and type them in a terminal.</p>
      {now.kind === "file" && (
        <p>
          They read the machine from its file:{" "}
          <Button onClick={() => saveFiles(now)}>Download {downloadName(now)}</Button>
        </p>
      )}
      {commands.map(([name, purpose, request]) => (
        <div key={name}>
          <h2>{name}</h2>
          <p class="aside">{purpose}</p>
          <Command request={request} />
        </div>
      ))}
    </div>
  );
}
