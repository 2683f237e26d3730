// Assertions, assumptions and covers, each with its verdict.

import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { membersOf, type Members } from "../model/json";
import { PROPERTY_KINDS } from "../model/machine";
import { freeName, usedFiles } from "../model/references";
import { edit } from "../state/drawing";
import { open } from "../state/machines";
import { tell } from "../state/notice";
import { edited, sourceOf } from "../state/parts";
import {
  hasGoals,
  isPatient,
  outcomes,
  PATIENT_SECONDS,
  proof,
  proofRequest,
  properties,
  remarks,
  showRun,
} from "../state/proof";
import type { Outcome, Property } from "../state/proof";
import { problems } from "../state/results";
import { instances } from "../state/system";
import { toWork, work, type Work } from "../state/work";
import { Busy, Button, Command, Field, Select } from "../ui/controls";
import { Message } from "../ui/Message";

const HELP: Record<string, string> = {
  assert: "It must hold in every run",
  assume: "Only the runs in which it holds count",
  cover: "Some run must match it",
};

const VERDICT_CLASSES: Record<Outcome["verdict"], string> = {
  proved: "accept",
  reached: "accept",
  refuted: "error",
  unreachable: "error",
  "not-proved": "",
};

/** Puts `now` in the place of `old`. Either may be missing. */
function replaceProperty(old: Property | undefined, now: Property | undefined): void {
  const isTaken = properties.value.some((other) => other !== old && other.name === now?.name);
  if (now?.name === "") return tell("A property needs a name.");
  if (isTaken && now?.name !== old?.name) return tell(`There is a property called ${now?.name} already.`);
  const all = old ? properties.value.map((own) => (own === old ? now : own)) : [...properties.value, now];
  edit(({ keys }) => {
    for (const kind of PROPERTY_KINDS) {
      const members: Members = new Map(all.flatMap((own) => (own?.kind === kind ? [[own.name, own.text]] : [])));
      if (members.size) keys.set(kind, members);
      else keys.delete(kind);
    }
  });
}

function add(text: string): void {
  const name = freeName(
    "rule",
    properties.value.map((own) => own.name),
  );
  replaceProperty(undefined, { kind: "assert", name, text });
}

function outcomeOf({ kind, name, text }: Property): Outcome | undefined {
  // The drawing of a Mermaid text, and so this list, may be a moment older than the proof.
  const line = text.trim().replace(/\s+/g, " ");
  return outcomes.value.find((own) => own.kind === kind && own.name === name && own.property === line);
}

function Verdict({ property, isDoubtful }: { property: Property; isDoubtful: boolean }): JSX.Element | null {
  const outcome = outcomeOf(property);
  if (property.kind === "assume") return null;
  if (!outcome) return <span class="verdict">{proof.fresh.value ? "no verdict" : "proving…"}</span>;
  const usual = VERDICT_CLASSES[outcome.verdict];
  return (
    <>
      <span class={`verdict ${isDoubtful && usual === "accept" ? "warning" : usual}`}>
        {outcome.verdict.replace("-", " ")}
      </span>
      {outcome.counterexample && (
        <Button kind="quiet" label={`Show the run of ${property.name}`} onClick={() => showRun(outcome)}>
          Show
        </Button>
      )}
    </>
  );
}

/** Why a property is undecided, without the advice on flags that follows it. */
function Undecided({ outcome: { name, error } }: { outcome: Outcome }): JSX.Element {
  const message = `\`${name}\` is undecided: ${error?.replace(/^error: /, "").split("\n")[0] ?? ""}`;
  return (
    <Message problem={{ severity: "warning", message, helps: [], place: null, states: [] }}>
      {!isPatient.value && (
        <Button kind="quiet" onClick={() => (isPatient.value = true)}>
          Try for {PATIENT_SECONDS} s
        </Button>
      )}
    </Message>
  );
}

/** Scrolls to an element whenever it gets something new to say. */
function useAttention<Own extends HTMLElement>(news: string): RefObject<Own | null> {
  const element = useRef<Own>(null);
  useLayoutEffect(() => {
    // In one column the whole page would scroll, away from someone who is drawing.
    const isElsewhere = document.activeElement?.closest(".drawing, .hardware");
    if (news && !isElsewhere) element.current?.scrollIntoView({ block: "nearest" });
  }, [news]);
  return element;
}

function Row({ property }: { property: Property }): JSX.Element {
  const { kind, name, text } = property;
  const set = (changes: Partial<Property>): void => replaceProperty(property, { ...property, ...changes });
  const remove = (): void => replaceProperty(property, undefined);
  const own = remarks.value.filter((remark) => remark.property === property).map(({ problem }) => problem);
  const worst = ["error", "warning"].find((severity) => own.some((problem) => problem.severity === severity));
  const outcome = outcomeOf(property);
  return (
    <li ref={useAttention<HTMLLIElement>(worst ?? "")} class={`property ${worst ?? ""}`}>
      <Select
        label={`Kind of ${name}`}
        value={kind}
        choices={PROPERTY_KINDS.map((other) => ({ name: other, help: HELP[other] }))}
        onChange={(chosen) => set({ kind: chosen })}
      />
      <Field label={`Name of ${name}`} title={name} value={name} onCommit={(typed) => set({ name: typed })} />
      <Field
        label={`Property ${name}`}
        title={text}
        value={text}
        onCommit={(typed) => (typed ? set({ text: typed }) : remove())}
      />
      <div class="outcome" role="status">
        <Verdict property={property} isDoubtful={worst !== undefined} />
      </div>
      <Button kind="quiet" label={`Remove ${name}`} onClick={remove}>
        ×
      </Button>
      <div class="messages">
        {own.map((problem, index) => (
          <Message key={index} problem={problem} />
        ))}
        {outcome?.verdict === "not-proved" && <Undecided outcome={outcome} />}
      </div>
    </li>
  );
}

/** Those that have no row, unless they are in sight under the hardware. */
function Remarks(): JSX.Element {
  const isCancelled = proof.fresh.value?.isCancelled;
  const own = remarks.value
    .filter(({ problem, property }) => !property && !problems.value.some((told) => told.message === problem.message))
    .map(({ problem }) => problem);
  return (
    <div ref={useAttention<HTMLDivElement>(own.find(({ severity }) => severity !== "info")?.message ?? "")}>
      {own.map((problem, index) => (
        <Message key={index} problem={isCancelled ? { ...problem, helps: [] } : problem}>
          {isCancelled && (
            <Button kind="quiet" onClick={() => proof.again()}>
              Try again
            </Button>
          )}
        </Message>
      ))}
    </div>
  );
}

/** A proof, and the run that it finds, are those of a whole machine. So a part must become one. */
function OnTheirOwn({ parts }: { parts: Pick<Work, "name" | "text">[] }): JSX.Element | null {
  if (parts.length === 0) return null;
  return (
    <>
      <p class="aside">
        A part is proved as a machine of its own, with the parameters in its file. You get a copy of it, and the system
        stays under “My machines”.
      </p>
      <div class="buttons">
        {parts.map(({ name, text }) => (
          <Button key={name} onClick={() => open(toWork({ name, text, files: usedFiles(text, work.value.files) }))}>
            Open {name} on its own
          </Button>
        ))}
      </div>
    </>
  );
}

/** Each once, however many instances it has. */
function usedParts(): Pick<Work, "name" | "text">[] {
  const all = [...instances.value].flatMap(([name, entry]) => sourceOf(name, membersOf(entry).get("use")) ?? []);
  return [...new Map(all.map((part) => [part.name, part])).values()];
}

export function PartPropertiesPanel(): JSX.Element {
  return (
    <div class="sheet">
      <OnTheirOwn parts={[edited.value]} />
    </div>
  );
}

export function PropertiesPanel(): JSX.Element {
  return (
    <div class="sheet form properties">
      <Remarks />
      {properties.value.length === 0 ? (
        <p class="aside">
          Say what must always hold, and the page proves it or finds a run that breaks it. <code>!(a && b)</code> says
          that a and b are never both 1. <code>req |-&gt; ##[1:4] ack</code> says that ack follows req within four
          cycles.
        </p>
      ) : (
        <ul aria-label="Properties">
          {properties.value.map((property) => (
            <Row key={`${property.kind} ${property.name}`} property={property} />
          ))}
        </ul>
      )}
      <label>
        <span>New assertion</span>
        <Field value="" placeholder="as in go |=> busy" onCommit={add} />
      </label>
      <OnTheirOwn parts={usedParts()} />
      <Busy engine={proof.engine} />
      {hasGoals.value && <Command request={proofRequest()} />}
    </div>
  );
}
