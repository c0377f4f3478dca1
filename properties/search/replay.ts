import type { CheckResult } from '../result.ts';
import type { Counterexample } from '../saved/counterexample.ts';
import type { Label } from './check.ts';
import { toFailure } from './failure.ts';
import { type Host, runGuarded } from './host.ts';
import { hangMilliseconds } from './reduce.ts';
import { coverageOf, tallyOf } from './tally.ts';

/** Runs a counterexample as it stands. `undefined` means that the candidate cannot be asked it. */
export async function replay(
  host: Host,
  label: Label,
  { file, script: saved }: Counterexample,
): Promise<CheckResult | undefined> {
  const info = await host.call('describe');
  const script = await host.call('adapt', saved, []);
  if (script === undefined) return undefined;
  const finding = await runGuarded(host, script, {
    avoided: [],
    hangMilliseconds: hangMilliseconds.confirming,
  });
  const tally = tallyOf(finding?.script ?? script);
  const failures = finding
    ? [{ ...toFailure({ finding, minimal: true }, { ...info, path: label.path }), file }]
    : [];
  return {
    name: label.name ?? info.name,
    status: finding ? 'failed' : 'passed',
    ...((finding ?? (await host.call('describe'))).asynchronous && { asynchronous: true }),
    failures,
    coverage: { ...coverageOf(tally, info), replayed: 1 },
  };
}
