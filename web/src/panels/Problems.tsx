// Errors, warnings and notes, each with a way to its place.

import type { JSX } from "preact";
import { selection } from "../diagram/view";
import { machineTab, wantedSpan } from "../state/panels";
import { edited, showFile } from "../state/parts";
import { design, problems, type Placed } from "../state/results";
import { Button } from "../ui/controls";
import { Message } from "../ui/Message";

const ORDER = ["error", "warning", "info"];

function show({ file, span, parts }: Placed): void {
  showFile(file);
  machineTab.value = "Text";
  wantedSpan.value = span && { ...span };
  selection.value = parts[0];
}

export function Problems(): JSX.Element {
  const sorted = problems.value.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
  return (
    <div class="problems" role="log" aria-label="Problems">
      {sorted.map((problem, index) => (
        <Message key={index} problem={problem}>
          {problem.span && (
            <Button kind="quiet" onClick={() => show(problem)}>
              Show in {problem.file === edited.value.name ? "text" : problem.file}
            </Button>
          )}
          {design.reply.value?.isCancelled && (
            <Button kind="quiet" onClick={() => design.again()}>
              Try again
            </Button>
          )}
        </Message>
      ))}
    </div>
  );
}
