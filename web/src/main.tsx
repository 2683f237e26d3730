// Starts the page.

import { render } from "preact";
import { App } from "./App";
import { openFiles } from "./state/files";
import { followLink } from "./state/links";
import { resume } from "./state/machines";
import { machineTab } from "./state/panels";
import { redo, undo, work } from "./state/work";

resume();
if (work.value.kind !== "file") machineTab.value = "Text";
followLink();
addEventListener("hashchange", followLink);

// The drawing and the text have one history. A line that is being typed keeps the browser's own.
addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const { target } = event;
  const isTyping = target instanceof HTMLInputElement && target.type === "text" && target.dataset.draft !== "false";
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
});

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  document.body.classList.toggle("dropping", event.type === "dragover");
  const files = [...event.dataTransfer.files];
  if (event.type === "drop" && files.length) void openFiles(files);
}
for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, { capture: true });

document.getElementById("starting")?.remove();
render(<App />, document.getElementById("page") ?? document.body);
