// The machine as text.

import type { Diagnostic } from "@codemirror/lint";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { onSource, readingFlags } from "../engine/command";
import { adviceOn } from "../state/advice";
import { asJson, drawnForm, isRegex } from "../state/drawing";
import { attempt } from "../state/files";
import { wantedSpan } from "../state/panels";
import { problems } from "../state/results";
import { change, stem, work } from "../state/work";
import { Code } from "../ui/Code";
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
  const name = `${stem(work.value)}.${extension}`;
  const text = (await attempt(onSource(work.value, "convert", ...drawnForm.value, "-o", name)))?.files[name];
  if (text !== undefined) change({ ...asJson(text), name });
}

/** A file is read by its extension, so JSON pasted over another format, or the reverse, changes that. */
function retype(text: string): void {
  const { kind, name } = work.value;
  const [isJson, mayBeJson] = [/^\s*\{\s*"/.test(text), /^\s*($|[{[/])|":/.test(text) && !/^\s*---/.test(text)];
  const extension = name.endsWith(".json") ? !mayBeJson && "txt" : kind === "file" && isJson && "json";
  change({ text: text.toWellFormed(), name: extension ? `${stem(work.value)}.${extension}` : name }, "typing");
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
