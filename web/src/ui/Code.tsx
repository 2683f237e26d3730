// Text in CodeMirror, to read or to edit.

import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting, type StreamParser } from "@codemirror/language";
import { json } from "@codemirror/legacy-modes/mode/javascript";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { verilog } from "@codemirror/legacy-modes/mode/verilog";
import { vhdl } from "@codemirror/legacy-modes/mode/vhdl";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Span } from "../model/machine";

const PARSERS: Record<string, StreamParser<unknown>> = { json, rs: rust, sv: verilog, v: verilog, vhd: vhdl };
const fromOutside = Annotation.define<boolean>();
const settings = new Compartment();

interface Props {
  label: string;
  /** Its extension chooses the colours. */
  file: string;
  text: string;
  onChange?: (text: string) => void;
  example?: string;
  marks?: Diagnostic[];
  /** A part to select, each time that this is another object. */
  wanted?: Span;
}

/** Only the part that differs is replaced, so the cursor and the scrolling stay. */
export function difference(old: string, text: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, text.length);
  let [from, back] = [0, 0];
  while (from < shorter && old[from] === text[from]) from++;
  while (from + back < shorter && old[old.length - 1 - back] === text[text.length - 1 - back]) back++;
  return { from, to: old.length - back, insert: text.slice(from, text.length - back) };
}

export function Code({ label, file, text, onChange, example = "", marks, wanted }: Props): JSX.Element {
  const [parent, editor] = [useRef<HTMLDivElement>(null), useRef<EditorView | null>(null)];
  useLayoutEffect(() => {
    const extensions = [
      lineNumbers(),
      bracketMatching(),
      keymap.of(defaultKeymap),
      syntaxHighlighting(classHighlighter),
      settings.of([]),
      EditorState.readOnly.of(!onChange),
      EditorView.contentAttributes.of({ "aria-label": label, ...(onChange ? {} : { inputmode: "none" }) }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((one) => one.annotation(fromOutside))) onChange?.(state.doc.toString());
      }),
    ];
    const view = new EditorView({ doc: text, extensions, parent: parent.current ?? undefined });
    editor.current = view;
    return () => view.destroy();
  }, []);
  useLayoutEffect(() => {
    const parser = PARSERS[file.split(".").at(-1) ?? ""];
    editor.current?.dispatch({
      effects: settings.reconfigure([parser ? StreamLanguage.define(parser) : [], example ? placeholder(example) : []]),
    });
  }, [file, example]);
  useLayoutEffect(() => {
    const old = editor.current?.state.doc.toString() ?? text;
    if (old !== text) editor.current?.dispatch({ changes: difference(old, text), annotations: fromOutside.of(true) });
  }, [text]);
  useLayoutEffect(() => {
    if (marks) editor.current?.dispatch(setDiagnostics(editor.current.state, marks));
  }, [marks]);
  useLayoutEffect(() => {
    if (!wanted || wanted.to > text.length) return;
    editor.current?.dispatch({ selection: { anchor: wanted.from, head: wanted.to }, scrollIntoView: true });
    editor.current?.focus();
  }, [wanted]);
  return <div class="code" ref={parent} />;
}
