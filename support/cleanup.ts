import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const pending = new Set<() => void>();

function runPending(): void {
  // Newest first, so that a process ends before the folder it works in is removed.
  for (const task of [...pending].reverse()) task();
}

/**
 * Runs the synchronous `task` when this process exits; the command turns Ctrl-C into an exit.
 * Returns a function that runs it now instead. Either way it runs once.
 */
export function atExit(task: () => void): () => void {
  const runOnce = (): void => {
    if (!pending.delete(runOnce)) return;
    if (pending.size === 0) process.off('exit', runPending);
    task();
  };
  if (pending.size === 0) process.on('exit', runPending);
  pending.add(runOnce);
  return runOnce;
}

/** A new folder that is removed by `remove`, or else when this process exits. */
export function temporaryFolder(): { path: string; remove: () => void } {
  const path = mkdtempSync(join(tmpdir(), 'mapcheck-'));
  const remove = atExit(() => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
  return { path, remove };
}
