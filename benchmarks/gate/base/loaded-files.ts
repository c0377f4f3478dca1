import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import { startChild } from '../../../support/child.ts';
import { CannotRun } from '../../../support/errors.ts';

const limitSeconds = 60;

/** The files that loading a candidate runs, found in a process of its own. */
export function loadedFiles(source: CandidateSource): Promise<string[]> {
  const worker = new URL('./loaded-files-worker', import.meta.url);
  const child = startChild(worker, { heapMegabytes: 1024 });
  const timer = setTimeout(child.kill, limitSeconds * 1000);
  return new Promise<string[]>((resolve, reject) => {
    child.process.on('message', (reply) => {
      if (Object(reply).loadedFiles) resolve(Object(reply).loadedFiles);
    });
    child.process.once('close', () =>
      reject(new CannotRun(`cannot load ${source.name}`, 'see why with "mapcheck check"')),
    );
    child.process.send(source);
  }).finally(() => {
    clearTimeout(timer);
    child.kill();
  });
}
