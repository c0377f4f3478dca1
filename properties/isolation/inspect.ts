import type { CandidateSource, KeyTypeName } from '../candidate/candidate.ts';
import { shortPath } from '../candidate/load.ts';
import type { MethodName } from '../candidate/offered.ts';
import { CannotRun } from '../runtime/cannot-run.ts';
import { startChild } from '../runtime/child.ts';

/** What a candidate says of itself. */
export interface CandidateInfo {
  name: string;
  keyTypes: KeyTypeName[];
  ordered: boolean;
  storesValues: boolean;
  offered: MethodName[];
}

export type InspectReply = { info: CandidateInfo } | { refusal: string };

const loadSeconds = 30;

/** Loads and validates a candidate in a process of its own. A malformed one is a `CannotRun`. */
export function inspectCandidate(source: CandidateSource): Promise<CandidateInfo> {
  const where = source.kind === 'file' ? shortPath(source.path) : source.name;
  const child = startChild(new URL('./inspect-worker', import.meta.url), { heapMegabytes: 1024 });
  let timer: NodeJS.Timeout;
  return new Promise<CandidateInfo>((resolve, reject) => {
    const refuse = (cause: string): void =>
      reject(new CannotRun(`cannot load ${where}: ${cause}; check its imports and "create"`));
    timer = setTimeout(refuse, loadSeconds * 1000, `it took over ${loadSeconds} s`);
    child.process.once('close', () => refuse('it ended the process'));
    child.process.on('message', (reply: InspectReply) => {
      if (Object(reply).info) resolve((reply as { info: CandidateInfo }).info);
      else if (Object(reply).refusal) reject(new CannotRun(Object(reply).refusal));
    });
    child.process.send(source);
  }).finally(() => {
    clearTimeout(timer);
    child.kill();
  });
}
