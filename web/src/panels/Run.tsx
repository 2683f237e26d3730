// Stepping through a string, and the list of strings with their verdicts.

import type { JSX } from "preact";
import { optionOf } from "../engine/command";
import type { Trace, Traced } from "../engine/protocol";
import { timeText, withTimes } from "../model/time";
import { title } from "../state/controls";
import { shown } from "../state/drawing";
import { lastStep, MAX_STEPS, runs, step, trace, traces, wantedStep } from "../state/run";
import { change, setWord, work } from "../state/work";
import { Busy, Button, Prose } from "../ui/controls";
import { Message } from "../ui/Message";
import { Waveform } from "./Waveform";

/** The answer in a line of `run`, which follows the word. */
function answer(run: Trace): string {
  if (run.accepted !== null) return run.accepted ? "accept" : "reject";
  return run.line.slice(run.line.indexOf(": ") + 1).trim();
}

function Verdict({ run }: { run: Traced | undefined }): JSX.Element | null {
  if (!run) return null;
  if ("problem" in run)
    return (
      <span class="verdict error" title={`${run.problem.message}. It is left out of the testbench and the report.`}>
        cannot be read
      </span>
    );
  return (
    <span
      class={`verdict ${run.accepted === null ? "outputs" : answer(run)}`}
      title={withTimes(run.line.slice(0, 500), run.clockHz)}
    >
      {answer(run).slice(0, 200)}
    </span>
  );
}

function status(run: Trace, at: number | undefined): string {
  if (at === undefined)
    return run.length > 0
      ? "Press Step to follow the string on the diagram."
      : "This is the empty string. Type one to step through it.";
  const [state, input, soFar] = [run.states[at] ?? "", run.steps[at]?.[0], run.acceptedSoFar[at]];
  const verdict = soFar === undefined ? "" : soFar ? "accept" : "reject";
  if (at === run.length) return `The string ends in \`${state}\`${verdict && `: ${verdict}`}.`;
  if (at === MAX_STEPS) return `Only the first ${MAX_STEPS} steps are shown. The verdict is for the whole string.`;
  const next = run.states[at + 1] ?? "";
  const cycles = run.steps[at]?.[1] ?? "1";
  const time = run.clockHz !== null && cycles !== "1" ? ` for ${timeText(cycles, run.clockHz)}` : "";
  return `In \`${state}\`, the machine reads \`${input ?? ""}\`${time} and ${next === state ? "stays" : `goes to \`${next}\``}.${verdict && ` So far: ${verdict}.`}`;
}

function Strings(): JSX.Element {
  const { strings, word } = work.value;
  return (
    <div class="strings">
      <div class="heading">
        <h2 title="They also go into the testbench and the report.">Test strings</h2>
        <Button kind="quiet" isOff={strings.includes(word)} onClick={() => change({ strings: [...strings, word] })}>
          + Keep this
        </Button>
      </div>
      <ul aria-label="Test strings">
        {strings.map((own, index) => (
          <li key={own}>
            <Button kind="quiet" title="Step through it" onClick={() => setWord(own)}>
              <code>{own || "ε"}</code>
            </Button>
            <Verdict run={traces.value[index + 1]} />
            <Button
              kind="quiet"
              label={`Remove ${own || "ε"}`}
              onClick={() => change({ strings: strings.toSpliced(index, 1) })}
            >
              ×
            </Button>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function RunPanel(): JSX.Element {
  const [run, at, own, { word }] = [trace.value, step.value, traces.value[0], work.value];
  const go = (to: number | undefined): unknown => (wantedStep.value = to);
  const forward = (): unknown => go(at === undefined ? 0 : Math.min(at + 1, lastStep.value));
  const isEnd = !run || at === lastStep.value;
  const retiming = ["registered", "stride"]
    .filter((name) => optionOf(work.value, name) !== undefined)
    .map((name) => `“${title(name)}”`);
  return (
    <div class="sheet">
      <div class="stepper">
        <label>
          String
          <input
            value={word}
            placeholder={
              shown.value?.kind === "controller"
                ? "a cycle a word, as in: go - req=2 -*100 -*10 s"
                : "as in 1011, or: nickel dime"
            }
            spellcheck={false}
            autocapitalize="off"
            onInput={(event) => setWord(event.currentTarget.value)}
            onKeyDown={({ key }) => key === "Enter" && forward()}
          />
        </label>
        {run?.accepted !== null && <Verdict run={run} />}
        <div class="joined">
          <Button isOff={at === undefined} onClick={() => go(undefined)}>
            Reset
          </Button>
          <Button isOff={!at} onClick={() => go((at ?? 1) - 1)}>
            ← Back
          </Button>
          <Button kind="primary" isOff={isEnd} onClick={forward}>
            Step →
          </Button>
          <Button isOff={isEnd} onClick={() => go(lastStep.value)}>
            End
          </Button>
        </div>
      </div>
      {own && "problem" in own && <Message problem={own.problem} />}
      <p class="status" role="status">
        {run ? <Prose text={status(run, at)} /> : !own && "Strings can be run once there is a whole machine."}
      </p>
      <div class="run">
        <div>
          {run && <Waveform trace={run} />}
          {run && retiming.length > 0 && (
            <p class="aside">This is the machine's own timing, without {retiming.join(" and ")}.</p>
          )}
        </div>
        <Strings />
      </div>
      <Busy engine={runs.engine} />
    </div>
  );
}
