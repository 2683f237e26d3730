// The machine as text.

import type { Diagnostic } from "@codemirror/lint";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { onSource, readingFlags } from "../engine/command";
import { inline } from "../model/json";
import { withMembers } from "../model/patch";
import { adviceOn } from "../state/advice";
import { asJson, drawnForm, isRegex, placedLayout } from "../state/drawing";
import { attempt } from "../state/files";
import { replace } from "../state/machines";
import { wantedSpan } from "../state/panels";
import { problems } from "../state/results";
import { change, stem, work } from "../state/work";
import { Code, difference } from "../ui/Code";
import { Menu } from "../ui/controls";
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
    if (!problem.span) return [];
    const { message, helps } = adviceOn(problem);
    return [{ ...problem.span, severity: problem.severity, message: [message, ...helps].join("\n") }];
  }),
);

async function rewrite(extension: string): Promise<void> {
  const [before, layout] = [work.value, placedLayout()];
  const name = `${stem(before)}.${extension}`;
  const text = (await attempt(onSource(before, "convert", ...drawnForm.value, "-o", name)))?.files[name];
  if (text === undefined || work.value.text !== before.text) return;
  if (extension === "json") replace({ ...asJson(withMembers(text, layout ? [["layout", layout]] : [])), name });
  else replace({ ...asJson(text), name, layout: layout ? inline(layout) : "" });
}

/** Less than this is quickly typed again. */
const MIN_REPLACED_LENGTH = 40;

function retype(text: string): void {
  const { kind, name, text: old, layout } = work.value;
  // A file is read by its extension, so JSON pasted over another format, or the reverse, changes that.
  const [isJson, mayBeJson] = [/^\s*\{\s*"/.test(text), /^\s*($|[{[/])|":/.test(text) && !/^\s*---/.test(text)];
  const extension = name.endsWith(".json") ? !mayBeJson && "txt" : kind === "file" && isJson && "json";
  const typed = { text: text.toWellFormed(), name: extension ? `${stem(work.value)}.${extension}` : name };
  const { from, to } = difference(old, text);
  // A text that is pasted over most of the old one is another machine. The states of a regex have no lasting names.
  if (to - from > Math.max(MIN_REPLACED_LENGTH, old.length / 2)) replace({ ...typed, layout: "" });
  else change({ ...typed, layout: isRegex.value ? "" : layout }, "typing");
}

export function TextPanel(): JSX.Element {
  const { kind, name, text } = work.value;
  const formats = Object.entries(FORMATS).map(([format, extension]) => ({
    name: format,
    aside: `.${extension}`,
    action: () => rewrite(extension),
  }));
  const first =
    kind === "pattern" ? ["alphabet", "no-overlap", "sticky"] : isRegex.value ? ["alphabet", "syntax", "search"] : [];
  return (
    <>
      <div class="bar">
        <Flags flags={readingFlags} first={first} more="How it is read" />
        <Menu name="Rewrite as" items={formats} />
      </div>
      <Code
        label="The machine as text"
        file={kind === "file" ? name : ""}
        text={text}
        example={EXAMPLES[kind]}
        marks={marks.value}
        wanted={wantedSpan.value}
        onChange={retype}
      />
    </>
  );
}
