// A serial terminal on the board's UART.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Select } from "../ui/controls";
import { baud, screen, setBaud, type } from "./player";

const USUAL_RATES = [9600, 19_200, 38_400, 57_600, 115_200];

/** Each ending of a line counts once. Another control character is shown by its picture, such as ␛. */
function textOf(bytes: number[]): string {
  const text = new TextDecoder().decode(new Uint8Array(bytes)).replace(/\r\n?/g, "\n");
  return text.replace(/[^\n\t -\u{10ffff}]/gu, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
}

export function Terminal({ usualRate }: { usualRate: number }): JSX.Element {
  const log = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => log.current?.scrollTo(0, log.current.scrollHeight), [screen.value]);
  const rates = [...new Set([...USUAL_RATES, usualRate])].sort((a, b) => a - b);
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
          placeholder="Type here: each key goes to the board"
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          onInput={(event) => event.isComposing || send(event.currentTarget)}
          onCompositionEnd={(event) => send(event.currentTarget)}
          onKeyDown={({ key }) => key === "Enter" && type("\r")}
        />
        <Select
          label="The terminal's rate"
          value={String(baud.value ?? usualRate)}
          choices={rates.map((rate) => ({ name: String(rate), text: `${rate} baud` }))}
          onChange={(rate) => setBaud(Number(rate))}
        />
      </div>
    </div>
  );
}
