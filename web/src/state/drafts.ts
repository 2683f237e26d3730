// Text that is still being typed. It belongs to the machine in sight, and must count before that goes away.

import { useLayoutEffect } from "preact/hooks";

const commits = new Set<() => void>();

/** For a control that holds text back. `commit` must do nothing if nothing was typed. */
export function useDraft(commit: () => void): void {
  useLayoutEffect(() => {
    commits.add(commit);
    return () => void commits.delete(commit);
  });
}

export function commitDrafts(): void {
  for (const commit of [...commits]) commit();
}
