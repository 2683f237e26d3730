// Assertions, assumptions and covers, each with its verdict.

import type { JSX } from "preact";
import type { Members } from "../model/json";
import { PROPERTY_KINDS } from "../model/machine";
import { freeName } from "../model/references";
import { edit } from "../state/drawing";
import { tell } from "../state/notice";
import {
  faulty,
  hasGoals,
  isPatient,
  outcomes,
  PATIENT_SECONDS,
  proof,
  proofRequest,
  properties,
  showRun,
} from "../state/proof";
import type { Outcome, Property } from "../state/proof";
import { problems } from "../state/results";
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

function Verdict({ property }: { property: Property }): JSX.Element | null {
  // The drawing of a Mermaid text, and so this list, may be a moment older than the proof.
  const text = property.text.trim().replace(/\s+/g, " ");
  const outcome = outcomes.value.find(
    (own) => own.kind === property.kind && own.name === property.name && own.property === text,
  );
  if (property.kind === "assume") return null;
  if (!outcome) return <span class="verdict">{proof.fresh.value ? "no verdict" : "proving…"}</span>;
  return (
    <>
      <span class={`verdict ${VERDICT_CLASSES[outcome.verdict]}`}>{outcome.verdict.replace("-", " ")}</span>
      {outcome.counterexample && (
        <Button kind="quiet" label={`Show the run of ${property.name}`} onClick={() => showRun(outcome)}>
          Show
        </Button>
      )}
    </>
  );
}

function Row({ property }: { property: Property }): JSX.Element {
  const { kind, name, text } = property;
  const set = (changes: Partial<Property>): void => replaceProperty(property, { ...property, ...changes });
  const remove = (): void => replaceProperty(property, undefined);
  return (
    <tr class={faulty.value?.kind === kind && faulty.value.name === name ? "error" : undefined}>
      <td class="kind">
        <Select
          label={`Kind of ${name}`}
          value={kind}
          choices={PROPERTY_KINDS.map((own) => ({ name: own, help: HELP[own] }))}
          onChange={(chosen) => set({ kind: chosen })}
        />
      </td>
      <td>
        <Field label={`Name of ${name}`} value={name} onCommit={(typed) => set({ name: typed })} />
      </td>
      <td class="wide">
        <Field
          label={`Property ${name}`}
          value={text}
          onCommit={(typed) => (typed ? set({ text: typed }) : remove())}
        />
      </td>
      <td class="mark outcome" role="status">
        <Verdict property={property} />
      </td>
      <td class="mark">
        <Button kind="quiet" label={`Remove ${name}`} onClick={remove}>
          ×
        </Button>
      </td>
    </tr>
  );
}

/** Why a property is undecided, without the advice on flags that follows it. */
const causeOf = ({ error }: Outcome): string => error?.replace(/^error: /, "").split("\n")[0] ?? "";

function Remarks(): JSX.Element {
  const reply = proof.fresh.value;
  const own = reply?.problems.filter(({ message }) => !problems.value.some((told) => told.message === message));
  const undecided = outcomes.value.filter(({ verdict }) => verdict === "not-proved");
  return (
    <>
      {own?.map((problem, index) => (
        <Message key={index} problem={reply?.isCancelled ? { ...problem, helps: [] } : problem}>
          {reply?.isCancelled && (
            <Button kind="quiet" onClick={() => proof.again()}>
              Try again
            </Button>
          )}
        </Message>
      ))}
      {undecided.map((outcome) => {
        const message = `\`${outcome.name}\` is undecided: ${causeOf(outcome)}`;
        return (
          <Message key={message} problem={{ severity: "warning", message, helps: [], place: null, states: [] }}>
            {!isPatient.value && (
              <Button kind="quiet" onClick={() => (isPatient.value = true)}>
                Try for {PATIENT_SECONDS} s
              </Button>
            )}
          </Message>
        );
      })}
    </>
  );
}

export function PropertiesPanel(): JSX.Element {
  return (
    <div class="sheet form properties">
      {properties.value.length === 0 ? (
        <p class="aside">
          Say what must always hold, and the page proves it or finds a run that breaks it. <code>!(a && b)</code> says
          that a and b are never both 1. <code>req |-&gt; ##[1:4] ack</code> says that ack follows req within four
          cycles.
        </p>
      ) : (
        <table class="grid" aria-label="Properties">
          <tbody>
            {properties.value.map((property) => (
              <Row key={`${property.kind} ${property.name}`} property={property} />
            ))}
          </tbody>
        </table>
      )}
      <label>
        <span>New assertion</span>
        <Field value="" placeholder="as in go |=> busy" onCommit={add} />
      </label>
      <Remarks />
      <Busy engine={proof.engine} />
      {hasGoals.value && <Command request={proofRequest()} />}
    </div>
  );
}
