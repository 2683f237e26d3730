// The command line's flags as controls. Their names, values and help come from the library.

import type { JSX } from "preact";
import { optionOf } from "../engine/command";
import type { Flag } from "../engine/protocol";
import { PAIRS, title } from "../state/controls";
import { current } from "../state/drawing";
import { settingIn } from "../state/overrides";
import { trail } from "../state/parts";
import { setFlags, work } from "../state/work";
import { Field, Select } from "../ui/controls";

/** What holds without the flag: the file's own option, or the default at the end of the flag's help. */
function usualValue({ name, help }: Flag): string {
  const isCoded = name === "encoding" && work.value.text.includes("state_codes");
  if (isCoded && optionOf({ ...work.value, flags: {} }, name) === undefined) return "the file's";
  const isImplied = name === "arch" && optionOf(work.value, "flip-flop") !== undefined;
  const stated = isImplied ? "gates" : /\[default: (?:(?!.* with ).* else )?([\w-]+)\]/.exec(help)?.[1];
  return optionOf({ ...work.value, flags: {} }, name) ?? stated ?? "default";
}

/** The flag's value. Our own JSON holds some of them itself. */
function typedValue(name: string): string {
  const drawing = current.value;
  const inText =
    typeof drawing !== "string" && drawing.isOwn && trail.value.length === 0 ? settingIn(drawing.machine, name) : "";
  return [inText, work.value.flags[name]].filter(Boolean).join(",");
}

function Control({ flag }: { flag: Flag }): JSX.Element {
  const { name, help, values } = flag;
  const [{ flags }, pair] = [work.value, PAIRS[name]];
  const set = (value: string): void => setFlags({ [name]: value || undefined });
  const usual = usualValue(flag);
  if (pair) {
    const both = [name, pair[1]];
    const choose = (chosen: string): void =>
      setFlags(Object.fromEntries(both.map((own) => [own, own === chosen ? "" : undefined])));
    return (
      <label title={help} data-control={`--${name}`}>
        <span>{pair[0]}</span>
        <Select
          label={pair[0]}
          value={both.find((own) => own in flags) ?? ""}
          usual={both.find((own) => optionOf({ ...work.value, flags: {} }, own)) ?? pair[2]}
          choices={both.map((own) => ({ name: own }))}
          onChange={choose}
        />
      </label>
    );
  }
  if (flag.isSwitch) {
    return (
      <label class="switch" title={help} data-control={`--${name}`}>
        <input
          type="checkbox"
          checked={name in flags}
          onChange={(event) => setFlags({ [name]: event.currentTarget.checked ? "" : undefined })}
        />
        {title(name)}
      </label>
    );
  }
  return (
    <label title={help} data-control={`--${name}`} class={flag.isList ? "list" : undefined}>
      <span>{title(name)}</span>
      {values.length > 0 && !flag.isList ? (
        <Select label={title(name)} value={flags[name] ?? ""} usual={usual} choices={values} onChange={set} />
      ) : (
        <Field
          value={typedValue(name)}
          placeholder={/as in (\S+?)[,;]?(?: |$)/.exec(help)?.[1] ?? values.map((own) => own.name).join()}
          onCommit={set}
        />
      )}
    </label>
  );
}

/** The flags named in `first`, and the others behind a heading. */
export function Flags({
  flags,
  first,
  more = "More options",
}: {
  flags: Flag[];
  first: string[];
  more?: string;
}): JSX.Element {
  const seconds = Object.values(PAIRS).map(([, other]) => other);
  const rest = flags.filter(({ name }) => !first.includes(name) && !seconds.includes(name));
  const controls = (own: Flag[]): JSX.Element => (
    <div class="flags">
      {own.map((flag) => (
        <Control key={flag.name} flag={flag} />
      ))}
    </div>
  );
  const given = rest.filter(({ name }) => name in work.value.flags).length;
  return (
    <div class="options">
      {first.length > 0 && controls(first.flatMap((name) => flags.filter((flag) => flag.name === name)))}
      {rest.length > 0 && (
        <details>
          <summary>
            {more}
            {given > 0 && ` (${given} set)`}
          </summary>
          {controls(rest.sort((a, b) => Number(a.isSwitch && !PAIRS[a.name]) - Number(b.isSwitch && !PAIRS[b.name])))}
        </details>
      )}
    </div>
  );
}
