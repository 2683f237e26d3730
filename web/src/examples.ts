// The examples in the menu. The page opens on the first.

import arbiter from "../../examples/arbiter.json";
import coffee from "../../examples/coffee.json";
import nfa from "../../examples/contains_00_or_11.json";
import crossing from "../../examples/crossing.json";
import dfa from "../../examples/dfa.json";
import elevator from "../../examples/elevator.json";
import multiples from "../../examples/multiples_of_3.json";
import elevators from "../../examples/two_elevators.json";
import vending from "../../examples/vending_machine.json";
import type { Work } from "./state/work";

export const EXAMPLES: (Partial<Work> & { title: string })[] = [
  { title: "Detector of 101 (DFA)", name: "dfa.json", text: dfa, word: "1010110", strings: ["101", "10101", "1100"] },
  { title: "Multiples of 3 (DFA)", name: "multiples_of_3.json", text: multiples, word: "1001", strings: ["11", "100"] },
  {
    title: "00 or 11 inside (NFA)",
    name: "contains_00_or_11.json",
    text: nfa,
    word: "010011",
    strings: ["0101", "0110"],
  },
  { title: "Vending machine (Mealy)", name: "vending_machine.json", text: vending, word: "nickel dime dime dime" },
  { title: "Bus arbiter (controller)", name: "arbiter.json", text: arbiter, word: "req=1 - done req=2 done" },
  { title: "Crossing (timers)", name: "crossing.json", text: crossing, word: "-*30s car -*3s -*10s" },
  { title: "Coffee machine (registers)", name: "coffee.json", text: coffee, word: "coin=10 coin=10 - -*3s" },
  {
    title: "Two elevators (system)",
    name: "two_elevators.json",
    text: elevators,
    files: { "elevator.json": elevator },
    word: "up=2*3s -*3s",
  },
  {
    title: "(a|b)*abb (regex)",
    kind: "regex",
    name: "abb.regex",
    text: "(a|b)*abb",
    flags: { alphabet: "ab" },
    word: "ababb",
  },
];
