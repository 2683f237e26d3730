// Constructions with their working, facts, and comparison with a regex.

import { batch, signal } from "@preact/signals";
import type { JSX } from "preact";
import { flagsOf, onSource, option, tasks } from "../engine/command";
import type { Reply, Request } from "../engine/protocol";
import { asJson, current, drawnForm, isBlank, isRegex, shown } from "../state/drawing";
import { attempt } from "../state/files";
import { replace } from "../state/machines";
import { tell } from "../state/notice";
import { openings, stem, work } from "../state/work";
import { Button, Command } from "../ui/controls";
import { Message } from "../ui/Message";

const TITLES: Record<string, string> = { dfa: "Determinize", min: "Minimize", moore: "To Moore", mealy: "To Mealy" };

const regex = signal("");
/** The last answer, the commands that gave it, and what it is about. A verdict is about a regex too. */
const result = signal<{ requests: Request[]; reply: Reply; subject: string; regex?: string } | undefined>(undefined);

/** The source, with all the flags that say how it and a regex are read. */
const subjectNow = (): string => JSON.stringify(onSource(work.value, ""));

async function ask(request: Request, compared?: string): Promise<void> {
  const subject = subjectNow();
  const reply = await tasks.run(request);
  if (reply) result.value = { requests: [request], reply, subject, regex: compared };
}

/** The facts of what is drawn. For a regex that is its DFA, whose states are not those of its NFA. */
async function askFacts(): Promise<void> {
  if (!isRegex.value || current.value === "large") return ask(onSource(work.value, "info"));
  const [subject, file] = [subjectNow(), `${stem(work.value)}_dfa.json`];
  const conversion = onSource(work.value, "convert", ...drawnForm.value, "-o", file);
  const files = (await attempt(conversion))?.files;
  const request: Request | undefined = files && { kind: "command", args: ["info", file], files };
  const reply = request && (await tasks.run(request));
  if (reply) result.value = { requests: [conversion, request], reply, subject };
}

async function convert(form: string): Promise<void> {
  const [now, subject] = [work.value, subjectNow()];
  const file = `${stem(now)}_${form}.json`;
  let request = onSource(now, "convert", "--to", form, "--steps", "-o", file);
  let reply = await tasks.run(request);
  // A construction may have no working, or too much of it.
  if (reply && !reply.isYes && !reply.isCancelled) {
    request = onSource(now, "convert", "--to", form, "-o", file);
    reply = await tasks.run(request);
  }
  if (!reply || subjectNow() !== subject) return;
  const json = reply.files[file];
  if (json !== undefined) {
    batch(() => {
      openings.value++;
      replace(asJson(json));
    });
    tell("The result has replaced the machine. Undo brings it back.");
  }
  result.value = { requests: [request], reply, subject: subjectNow() };
}

export function AnalysePanel(): JSX.Element {
  const now = work.value;
  const isAutomaton = (shown.value?.kind ?? "automaton") === "automaton";
  const forms = flagsOf("convert").find(({ name }) => name === "to")?.values ?? [];
  const suits = (form: string): boolean => form === "min" || isAutomaton !== ["moore", "mealy"].includes(form);
  const compare = (event: Event): void => {
    event.preventDefault();
    void ask(onSource(now, "equiv", ...option("regex", regex.value)), regex.value);
  };
  const isFresh = result.value?.subject === subjectNow() && (result.value.regex ?? regex.value) === regex.value;
  const answer = isFresh ? result.value : undefined;
  return (
    <div class="sheet">
      <div class="buttons">
        {forms
          .filter(({ name }) => suits(name))
          .map(({ name, help }) => (
            <Button key={name} title={help} isOff={isBlank.value} onClick={() => convert(name)}>
              {TITLES[name] ?? `To ${name.toUpperCase()}`}
            </Button>
          ))}
        {isAutomaton && (
          <Button isOff={isBlank.value} onClick={() => ask(onSource(now, "convert", "--format", "regex"))}>
            Find its regex
          </Button>
        )}
        <Button isOff={isBlank.value} onClick={askFacts}>
          Facts
        </Button>
      </div>
      {isAutomaton && (
        <form class="stepper" onSubmit={compare}>
          <label>
            Regex
            <input
              value={regex.value}
              placeholder="as in (0|1)*101"
              spellcheck={false}
              autocapitalize="off"
              onInput={(event) => (regex.value = event.currentTarget.value)}
            />
          </label>
          <button class="primary">Compare</button>
        </form>
      )}
      <div role="status">
        {answer?.reply.problems.map((problem, index) => (
          <Message key={index} problem={problem} />
        ))}
        {answer?.reply.stdout && (
          <pre class={answer.regex !== undefined ? (answer.reply.isYes ? "same" : "different") : ""}>
            {answer.reply.stdout.slice(0, 100_000)}
          </pre>
        )}
      </div>
      {answer?.requests.map((request, index) => (
        <Command key={index} request={request} />
      ))}
    </div>
  );
}
