// The controls that every panel uses.

import { useSignal, type Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { shellLine } from "../engine/command";
import type { Engine } from "../engine/engine";
import type { Request } from "../engine/protocol";
import { useDraft } from "../state/drafts";
import { tell } from "../state/notice";

interface ButtonProps {
  onClick: () => unknown;
  children: ComponentChildren;
  /** Its name, where the text is only a sign. */
  label?: string;
  title?: string;
  kind?: "primary" | "quiet";
  isOff?: boolean;
  isPressed?: boolean;
}

/** The `Field` that has the focus, if it holds text that does not count yet. */
function draftField(): HTMLElement | null {
  return document.querySelector("input[data-draft=true]:focus");
}

/**
 * One that is off keeps the focus, which a disabled one would drop. A field is left only once the click is
 * complete, since what was typed may move the button away from the pointer.
 */
export function Button({ onClick, children, label, title, kind, isOff, isPressed }: ButtonProps): JSX.Element {
  const click = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    if (draftField()) currentTarget.focus();
    if (!isOff) onClick();
  };
  return (
    <button
      type="button"
      class={kind}
      aria-label={label}
      title={title ?? label}
      aria-disabled={isOff}
      aria-pressed={isPressed}
      onMouseDown={(event) => draftField() && event.preventDefault()}
      onClick={click}
    >
      {children}
    </button>
  );
}

interface FieldProps {
  value: string;
  onCommit: (value: string) => unknown;
  label?: string;
  placeholder?: string;
  /** The id of a list of suggestions. */
  list?: string;
  title?: string;
}

/** A line of text that counts once the user leaves it or presses Enter. */
export function Field({ value, onCommit, label, placeholder, list, title }: FieldProps): JSX.Element {
  const draft = useSignal<string | undefined>(undefined);
  const commit = (): void => {
    const typed = draft.value?.trim();
    draft.value = undefined;
    if (typed !== undefined && typed !== value) onCommit(typed);
  };
  useDraft(commit);
  return (
    <input
      aria-label={label}
      placeholder={placeholder}
      list={list}
      title={title}
      value={draft.value ?? value}
      data-draft={String(draft.value !== undefined)}
      spellcheck={false}
      autocapitalize="off"
      onInput={(event) => (draft.value = event.currentTarget.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && (draft.value = undefined))}
    />
  );
}

interface CheckboxProps {
  isChecked: boolean;
  onToggle: () => unknown;
  label?: string;
}

/** It shows a change only once that has been accepted. */
export function Checkbox({ isChecked, onToggle, label }: CheckboxProps): JSX.Element {
  const changes = useSignal(0);
  const toggle = (): void => {
    onToggle();
    changes.value++;
  };
  return (
    <input type="checkbox" aria-label={label} checked={isChecked} data-changes={changes.value} onChange={toggle} />
  );
}

export interface Choice {
  name: string;
  text?: string;
  help?: string;
  /** The heading that it stands under. */
  group?: string;
}

interface SelectProps {
  label: string;
  value: string;
  choices: Choice[];
  /** What the empty value is shown as, if that is a choice too. */
  usual?: string;
  onChange: (name: string) => unknown;
}

export function Select({ label, value, choices, usual, onChange }: SelectProps): JSX.Element {
  const option = ({ name, text, help }: Choice): JSX.Element => (
    <option key={name} value={name} title={help}>
      {text ?? name}
    </option>
  );
  const options = [...new Set(choices.map(({ group }) => group))].flatMap((group) => {
    const own = choices.filter((choice) => choice.group === group).map(option);
    return group === undefined ? (
      own
    ) : (
      <optgroup key={group} label={group}>
        {own}
      </optgroup>
    );
  });
  // It shows the new choice only once that has been accepted.
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const chosen = currentTarget.value;
    currentTarget.value = value;
    onChange(chosen);
  };
  return (
    <select aria-label={label} value={value} onChange={choose}>
      {usual === undefined ? (
        options
      ) : (
        <>
          <optgroup label="Without the flag">
            <option value="">{usual}</option>
          </optgroup>
          <optgroup label="With it">{options}</optgroup>
        </>
      )}
    </select>
  );
}

export interface MenuItem {
  name: string;
  aside?: string;
  action: () => unknown;
}

export function Menu({ name, items, kind }: { name: string; items: MenuItem[]; kind?: "primary" }): JSX.Element {
  const [isOpen, root] = [useSignal(false), useRef<HTMLDivElement>(null)];
  const buttons = (): HTMLElement[] => [...(root.current?.querySelectorAll("button") ?? [])];
  const close = (): void => {
    isOpen.value = false;
    buttons()[0]?.focus();
  };
  useLayoutEffect(() => {
    if (!isOpen.value) return undefined;
    buttons()[1]?.focus();
    const list = root.current?.querySelector<HTMLElement>(".items");
    const overhang = (list?.getBoundingClientRect().right ?? 0) + 8 - document.documentElement.clientWidth;
    if (list && overhang > 0) list.style.left = `${-overhang}px`;
    const leave = ({ target }: Event): unknown => root.current?.contains(target as Node) || (isOpen.value = false);
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, leave, { signal: listening.signal });
    return () => listening.abort();
  }, [isOpen.value]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") close();
    if (!way) return;
    event.preventDefault();
    const own = buttons().slice(1);
    own.at((own.indexOf(event.target as HTMLElement) + way) % own.length)?.focus();
  };
  return (
    <div class="menu" ref={root} onKeyDown={onKeyDown}>
      <button
        type="button"
        class={kind}
        aria-haspopup="menu"
        aria-expanded={isOpen.value}
        onClick={() => (isOpen.value = !isOpen.value)}
      >
        {name}
      </button>
      {isOpen.value && (
        <div class="items" role="menu">
          {items.map((item) => (
            <button key={item.name} type="button" role="menuitem" onClick={() => [close(), item.action()]}>
              {item.name} <small>{item.aside}</small>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

export function Tabs({
  name,
  open,
  panels,
}: {
  name: string;
  open: Signal<string>;
  panels: Record<string, () => JSX.Element>;
}): JSX.Element {
  const names = Object.keys(panels);
  // A tab that goes away for a while is open again when it comes back.
  const current = names.includes(open.value) ? open.value : (names[0] ?? "");
  const Panel = panels[current];
  const onKeyDown = (event: KeyboardEvent): void => {
    const way = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!way) return;
    const index = (names.indexOf(current) + way + names.length) % names.length;
    open.value = names[index] ?? current;
    (event.currentTarget as Element).querySelectorAll("button")[index]?.focus();
  };
  return (
    <section class="tabs" aria-label={name}>
      <div role="tablist" aria-label={name} onKeyDown={onKeyDown}>
        {names.map((own) => (
          <button
            key={own}
            type="button"
            role="tab"
            aria-selected={own === current}
            tabindex={own === current ? 0 : -1}
            onClick={() => (open.value = own)}
          >
            {own}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label={current}>
        {Panel && <Panel />}
      </div>
    </section>
  );
}

/** Long work, and the way to stop it. */
export function Busy({ engine }: { engine: Engine }): JSX.Element | null {
  const progress = engine.progress.value;
  if (progress === undefined) return null;
  return (
    <p class="busy" role="status">
      <span>{sentence(progress)}…</span> <Button onClick={() => engine.cancel()}>Cancel</Button>
    </p>
  );
}

function sentence(text: string): string {
  return text.startsWith("fa2hdl") ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/** A message of the library, with what it has in backticks as code. */
export function Prose({ text }: { text: string }): JSX.Element {
  return (
    <>
      {sentence(text)
        .split(/`([^`]+)`/)
        .map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}
    </>
  );
}

export async function copy(text: string, what: string, remark = ""): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(`${what} is on the clipboard. ${remark}`.trim());
  } catch {
    // A page that is served without HTTPS has no clipboard.
    prompt(`${remark} Copy this:`.trim(), text);
  }
}

export function Command({ request }: { request: Request }): JSX.Element {
  const line = shellLine(request);
  return (
    <div class="command">
      <code>
        {line.split(/(?<= )(?=-)/).map((part, index) => (
          <span key={index}>{part}</span>
        ))}
      </code>
      <Button kind="quiet" label="Copy the command" onClick={() => copy(line, "The command")}>
        Copy
      </Button>
    </div>
  );
}
