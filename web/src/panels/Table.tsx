// The drawing as two tables, in which everything can be changed too.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { newState, rename } from "../diagram/actions";
import { inPlaceOf, isAccepting, isStart, removeState, setCaption, toggleAccepting } from "../model/edits";
import { captionLines, readArrow, ruleText } from "../model/grammar";
import { ARROW_HINTS } from "../model/hints";
import { hasCaptions, linkKey, ruleKey, stateKey, type Machine, type Rule } from "../model/machine";
import { align } from "../model/patch";
import { current, edit, shown } from "../state/drawing";
import { problems } from "../state/results";
import { Button, Checkbox, Field, Select } from "../ui/controls";

/** Each row has two lists of all states. */
const MAX_ROWS = 300;

const FIRST_LABELS = { automaton: "0", moore: "0", mealy: "0/0", bits: "0/0", controller: "else" };

function severity(key: string): string | undefined {
  return problems.value.findLast(({ parts }) => parts.includes(key))?.severity;
}

function States({ machine }: { machine: Machine }): JSX.Element {
  const isAutomaton = machine.kind === "automaton";
  const row = (state: string, index: number): JSX.Element => {
    // The click that leaves the name's field may have renamed the state.
    const onState = (action: (drawn: Machine, name: string) => unknown): boolean =>
      edit((drawn) => action(drawn, drawn.states[index] ?? state));
    return (
      <tr key={index} class={severity(stateKey(state))}>
        <td>
          <Field label={`Name of ${state}`} value={state} onCommit={(name) => rename(state, name)} />
        </td>
        <td class="mark">
          <Checkbox
            label={`${state} starts`}
            isChecked={isStart(machine, state)}
            onToggle={() => onState((drawn, name) => drawn.keys.set("start", name))}
          />
        </td>
        {isAutomaton && (
          <td class="mark">
            <Checkbox
              label={`${state} accepts`}
              isChecked={isAccepting(machine, state)}
              onToggle={() => onState(toggleAccepting)}
            />
          </td>
        )}
        {hasCaptions(machine) && (
          <td>
            <Field
              label={`Output of ${state}`}
              value={captionLines(machine, state).join(", ")}
              onCommit={(text) => onState((drawn, name) => setCaption(drawn, name, text))}
            />
          </td>
        )}
        <td class="mark">
          <Button kind="quiet" label={`Delete ${state}`} onClick={() => onState(removeState)}>
            ×
          </Button>
        </td>
      </tr>
    );
  };
  return (
    <div>
      <table class="grid" aria-label="States">
        <thead>
          <tr>
            <th>State</th>
            <th class="mark">Start</th>
            {isAutomaton && <th class="mark">Accept</th>}
            {hasCaptions(machine) && <th>Output</th>}
            <td />
          </tr>
        </thead>
        <tbody>{machine.states.map(row)}</tbody>
      </table>
      <Button kind="quiet" onClick={() => newState()}>
        + Add a state
      </Button>
    </div>
  );
}

/** Gives each rule a number that stays with it when rows come and go, so that a click finds the row that it meant. */
function useRowIds(): (rules: Rule[]) => number[] {
  const last = useRef({ keys: new Array<string>(), ids: new Array<number>(), count: 0 }).current;
  return (rules) => {
    const keys = rules.map(ruleKey);
    last.ids = align(last.keys, keys).map((index) => last.ids[index ?? -1] ?? last.count++);
    last.keys = keys;
    return last.ids;
  };
}

function Transitions({ machine }: { machine: Machine }): JSX.Element {
  const { rules, states, kind } = machine;
  const choices = states.map((name) => ({ name }));
  const idsOf = useRowIds();
  const ids = idsOf(rules);
  const labelled = (from: string, to: string, label: string): Rule[] =>
    readArrow(machine, label).map((keys) => ({ from, to, keys }));
  const row = (rule: Rule, index: number): JSX.Element => {
    const name = `transition ${index + 1}`;
    const onRow = (action: (all: Rule[], at: number, own: Rule) => unknown): boolean =>
      edit((drawn) => {
        const at = idsOf(drawn.rules).indexOf(ids[index] ?? -1);
        const own = drawn.rules[at];
        if (own) action(drawn.rules, at, own);
      });
    const replace = (fresh: (own: Rule) => Rule[]): boolean =>
      onRow((all, at, own) => all.splice(at, 1, ...fresh(own)));
    const relabel = (label: string): boolean =>
      replace((own) => labelled(own.from, own.to, label).map((fresh, at) => (at ? fresh : inPlaceOf(own, fresh))));
    return (
      <tr key={ids[index]} class={severity(linkKey(rule.from, rule.to))}>
        <td>
          <Select
            label={`Source of ${name}`}
            value={rule.from}
            choices={choices}
            onChange={(from) => replace((own) => [{ ...own, from }])}
          />
        </td>
        <td class="wide" title={ARROW_HINTS[kind]}>
          <Field label={`Label of ${name}`} value={ruleText(machine, rule)} onCommit={relabel} />
        </td>
        <td>
          <Select
            label={`Target of ${name}`}
            value={rule.to}
            choices={choices}
            onChange={(to) => replace((own) => [{ ...own, to }])}
          />
        </td>
        <td class="mark">
          {machine.keys.get("priority") === true && (
            <Button
              kind="quiet"
              label={`Move ${name} up`}
              isOff={index === 0}
              onClick={() => onRow((all, at) => all.splice(at - 1, 0, ...all.splice(at, 1)))}
            >
              ↑
            </Button>
          )}
          <Button kind="quiet" label={`Delete ${name}`} onClick={() => replace(() => [])}>
            ×
          </Button>
        </td>
      </tr>
    );
  };
  const from = rules.at(-1)?.from ?? states[0];
  return (
    <div>
      <table class="grid" aria-label="Transitions">
        <thead>
          <tr>
            <th>From</th>
            <th>
              {kind === "controller"
                ? "Guard / actions"
                : kind === "mealy" || kind === "bits"
                  ? "Input / output"
                  : "Input"}
            </th>
            <th>To</th>
            <td />
          </tr>
        </thead>
        <tbody>{rules.slice(0, MAX_ROWS).map(row)}</tbody>
      </table>
      {rules.length > MAX_ROWS && <p class="aside">The text has the other {rules.length - MAX_ROWS}.</p>}
      <Button
        kind="quiet"
        isOff={from === undefined}
        onClick={() =>
          from !== undefined && edit((drawn) => drawn.rules.push(...labelled(from, from, FIRST_LABELS[kind])))
        }
      >
        + Add a transition
      </Button>
    </div>
  );
}

export function TablePanel(): JSX.Element {
  const machine = shown.value;
  if (!machine) return <p class="empty">There is a table whenever there is a drawing.</p>;
  return (
    <div class="sheet tables">
      {current.value === "unread" && (
        <p class="aside">This is the last table. It can be changed once the text can be read.</p>
      )}
      <States machine={machine} />
      <Transitions machine={machine} />
    </div>
  );
}
