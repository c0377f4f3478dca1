import type { CandidateSource } from '../candidate/candidate.ts';
import { isRead, methods } from '../methods.ts';
import type { CandidateInfo } from '../search/engine.ts';
import { type Host, runGuarded } from '../search/host.ts';
import type { Step } from '../steps/step.ts';
import { withProcessHost } from './process-host.ts';

export type { CandidateInfo };

/** Loads and validates a candidate in a process of its own. A malformed one is a `CannotRun`. */
export function inspectCandidate(source: CandidateSource): Promise<CandidateInfo> {
  return withProcessHost(source, async (host) => {
    const info = await host.call('describe');
    if (info.asynchronous || info.className !== undefined) return info;
    await callOnce(host, info);
    return host.call('describe');
  });
}

/** `create` may be synchronous where the methods are not, which only calling them shows. */
async function callOnce(host: Host, { keyTypes, offered }: CandidateInfo): Promise<void> {
  const plainKeys = { string: 'a', number: 1, utf8: 'a', bytes: new Uint8Array([97]) };
  const keyKind = (keyTypes.find((name) => name in plainKeys) ??
    'string') as keyof typeof plainKeys;
  const key = plainKeys[keyKind];
  const reads = offered.filter(isRead).map((method): Step => {
    const args = { key: [key], bounds: [{}], index: [0] }[methods[method].takes as string];
    return { method, map: 0, args: args ?? [] };
  });
  for (const value of [1, 'a']) {
    const set: Step = { method: 'set', map: 0, args: [key, value] };
    const steps = [set, ...reads, set];
    const script = await host.call('adapt', { keyKind, steps, randomSeed: 0 }, []);
    // Whatever it finds is for the check to report.
    if (script)
      return void (await runGuarded(host, script, { avoided: [], hangMilliseconds: 200 }));
  }
}
