// A serial terminal on the board's UART.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { tell } from "../state/notice";
import { Field } from "../ui/controls";
import { baud, screen, setBaud, type } from "./player";

const ENTER = "\r";

function changeRate(text: string): void {
  if (/^[1-9]\d{0,8}$/.test(text)) setBaud(Number(text));
  else tell("The rate is a whole number of bits in a second, as in 9600.");
}

/** Each ending of a line counts once. Another control character is shown by its picture, such as ␛. */
function textOf(bytes: number[]): string {
  const text = new TextDecoder().decode(new Uint8Array(bytes)).replace(/\r\n?/g, "\n");
  return text.replace(/[^\n\t -\u{10ffff}]/gu, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
}

/** The field would drop the ends of lines. Each is sent as Enter is. */
function sendText(event: Event, data: DataTransfer | null): void {
  event.preventDefault();
  type(data?.getData("text/plain").replace(/\r?\n/g, ENTER) ?? "");
}

export function Terminal({ usualRate }: { usualRate: number }): JSX.Element {
  const log = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => log.current?.scrollTo(0, log.current.scrollHeight), [screen.value]);
  const send = (input: HTMLInputElement): void => {
    type(input.value);
    input.value = "";
  };
  return (
    <div class="terminal">
      <pre ref={log} role="log" aria-label="From the board">
        {textOf(screen.value)}
      </pre>
      <div>
        <input
          aria-label="Serial terminal"
          placeholder="Type here to send"
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          onInput={(event) => event.isComposing || send(event.currentTarget)}
          onCompositionEnd={(event) => send(event.currentTarget)}
          onKeyDown={({ key }) => key === "Enter" && type(ENTER)}
          onPaste={(event) => sendText(event, event.clipboardData)}
          onDrop={(event) => sendText(event, event.dataTransfer)}
        />
        <label>
          <Field label="The terminal's rate" value={String(baud.value ?? usualRate)} onCommit={changeRate} />
          baud
        </label>
      </div>
    </div>
  );
}
