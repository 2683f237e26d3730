// Wiring a port by choosing a part on the picture. The library words each choice for `--connect`.

import { computed, signal } from "@preact/signals";
import type { Connection } from "../engine/protocol";
import { openings, setFlags } from "../state/work";
import { isPanelFresh, panel } from "./player";

/** The name of the port for which a part is being chosen. */
export const wantedPort = signal<string | undefined>(undefined);
openings.subscribe(() => (wantedPort.value = undefined));

export const wiredPort = computed(() => panel.value?.ports.find(({ name }) => name === wantedPort.value));
export const wantsPress = signal(false);

export function beginWiring(port: string | undefined): void {
  wantedPort.value = port;
  wantsPress.value = panel.value?.connections.some((own) => own.port === port && own.isPress) ?? false;
}

/** The wiring that has the port's lowest bit on this part, or else the nearest that has any bit there. */
export function choiceAt(part: string): Connection | undefined {
  const choices = wiredPort.value?.choices.filter(({ isPress }) => isPress === wantsPress.value);
  return choices?.findLast(({ parts }) => parts.includes(part));
}

/** Wires the chosen port, or without a choice leaves it to fa2hdl. A port that was on those parts is left to it too. */
export function wire(choice: Connection | undefined): void {
  if (!isPanelFresh.value) return;
  const stays = ({ port, parts }: Connection): boolean =>
    port !== wantedPort.value && !parts.some((part) => choice?.parts.includes(part));
  const connections = [...(panel.value?.connections.filter(stays) ?? []), ...(choice ? [choice] : [])];
  wantedPort.value = undefined;
  setFlags({ connect: connections.map(({ text }) => text).join(",") || undefined });
}
