// The machine as text.

import type { Diagnostic } from "@codemirror/lint";
import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { onSource, readingFlags } from "../engine/command";
import { errorOf } from "../engine/protocol";
import { inline } from "../model/json";
import { withMembers } from "../model/patch";
import { adviceOn } from "../state/advice";
import { asJson, drawnForm, isRegex, placedLayout, shown } from "../state/drawing";
import { attempt } from "../state/files";
import { Live } from "../state/live";
import { wantedSpan } from "../state/panels";
import { changeEdited, edited, replaceEdited, trail, turnings } from "../state/parts";
import { problems } from "../state/results";
import { stem } from "../state/work";
import { Code, difference } from "../ui/Code";
import { Button, copy, Menu } from "../ui/controls";
import { Message } from "../ui/Message";
import { Flags } from "./Flags";

const EXAMPLES = {
  regex: "A regex, such as (0|1)*101. Each further line gets an accept bit of its own.",
  pattern: "The word to detect, such as 1011.",
  file: "Type or paste any format, such as this table:\n\n         0     1\n-> even  even  odd\n * odd   odd   even",
};

const FORMATS = {
  JSON: "json",
  "Transition table": "txt",
  Markdown: "md",
  DOT: "dot",
  Mermaid: "mmd",
  Grammar: "grammar",
  Regex: "regex",
};

const marks = computed(() =>
  problems.value.flatMap((problem): Diagnostic[] => {
    if (!problem.span || problem.file !== edited.value.name) return [];
    const { message, helps } = adviceOn(problem);
    return [{ ...problem.span, severity: problem.severity, message: [message, ...helps].join("\n") }];
  }),
);

async function rewrite(extension: string): Promise<void> {
  const [before, layout] = [edited.value, placedLayout()];
  const name = `${stem(before)}.${extension}`;
  const text = (await attempt(onSource(before, "convert", ...drawnForm.value, "-o", name)))?.files[name];
  if (text === undefined || edited.value.text !== before.text) return;
  if (extension === "json") replaceEdited({ ...asJson(withMembers(text, layout ? [["layout", layout]] : [])), name });
  else replaceEdited({ ...asJson(text), name, layout: layout ? inline(layout) : "" });
}

/** Less than this is quickly typed again. */
const MIN_REPLACED_LENGTH = 40;

function retype(text: string): void {
  const { kind, name, text: old, layout } = edited.value;
  // A file is read by its extension, so JSON pasted over another format, or the reverse, changes that.
  const [isJson, mayBeJson] = [/^\s*\{\s*"/.test(text), /^\s*($|[{[/])|":/.test(text) && !/^\s*---/.test(text)];
  const extension = name.endsWith(".json") ? !mayBeJson && "txt" : kind === "file" && isJson && "json";
  const typed = { text: text.toWellFormed(), name: extension ? `${stem(edited.value)}.${extension}` : name };
  const { from, to } = difference(old, text);
  // A text that is pasted over most of the old one is another machine. The states of a regex have no lasting names.
  if (to - from > Math.max(MIN_REPLACED_LENGTH, old.length / 2)) replaceEdited({ ...typed, layout: "" });
  else changeEdited({ ...typed, layout: isRegex.value ? "" : layout }, "typing");
}

const wantsMermaid = signal(false);
turnings.subscribe(() => (wantsMermaid.value = false));
wantedSpan.subscribe((span) => span && (wantsMermaid.value = false));

const canShowMermaid = computed(() => shown.value?.kind === "controller" && !edited.value.name.endsWith(".mmd"));
const showsMermaid = computed(() => wantsMermaid.value && canShowMermaid.value);
const mermaid = new Live(() =>
  showsMermaid.value ? onSource(edited.value, "convert", "--format", "mermaid") : undefined,
);

/** It follows the drawing, and leaves the machine's own text as it is. */
function MermaidView(): JSX.Element {
  const [reply, error] = [mermaid.reply.value, errorOf(mermaid.reply.value)];
  if (error) return <Message problem={error} />;
  return <Code label="The machine as Mermaid" file="machine.mmd" text={reply?.stdout ?? ""} />;
}

export function TextPanel(): JSX.Element {
  const { kind, name, text } = edited.value;
  const formats = Object.entries(FORMATS).map(([format, extension]) => ({
    name: format,
    aside: `.${extension}`,
    action: () => rewrite(extension),
  }));
  const first =
    kind === "pattern" ? ["alphabet", "no-overlap", "sticky"] : isRegex.value ? ["alphabet", "syntax", "search"] : [];
  const fresh = mermaid.fresh.value?.stdout;
  return (
    <>
      <div class="bar">
        {trail.value.length === 0 && <Flags flags={readingFlags} first={first} more="How it is read" />}
        {showsMermaid.value && (
          <Button kind="quiet" label="Copy the Mermaid" isOff={!fresh} onClick={() => copy(fresh ?? "", "The Mermaid")}>
            Copy
          </Button>
        )}
        {canShowMermaid.value && (
          <Button isPressed={showsMermaid.value} onClick={() => (wantsMermaid.value = !wantsMermaid.value)}>
            Show as Mermaid
          </Button>
        )}
        <Menu name="Rewrite as" items={formats} />
      </div>
      {showsMermaid.value ? (
        <MermaidView />
      ) : (
        <Code
          label="The machine as text"
          file={kind === "file" ? name : ""}
          text={text}
          example={EXAMPLES[kind]}
          marks={marks.value}
          wanted={wantedSpan.value}
          onChange={retype}
        />
      )}
    </>
  );
}
