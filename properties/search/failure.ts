import type { Failure } from '../result.ts';
import { storeStep } from '../saved/stored-steps.ts';
import type { Shrunk } from '../shrink/shrink.ts';
import { type Origin, scriptCode } from '../steps/code.ts';
import { keyKind } from '../steps/key-kinds.ts';
import { lastStep } from '../steps/step.ts';

const wording: Record<Failure['kind'], string> = {
  'wrong-answer': 'gave a wrong answer',
  error: 'threw an error',
  invariant: 'found the structure broken',
  endless: 'gave items without end',
  'unhandled-rejection': 'left a rejection unhandled',
  hang: 'hung',
  crash: 'crashed the process',
  'out-of-memory': 'ran out of memory',
};

const callers: Record<string, string> = {
  iterator: '[Symbol.iterator]',
  next: "an iterator's next",
};

/** A finding as the plain data of a result. */
export function toFailure({ finding, minimal }: Shrunk, origin: Origin): Failure {
  const { kind, script, expected, actual, usedRandom } = finding;
  const { method } = lastStep(script);
  const chance =
    '// The map calls Math.random, so this may need a few tries. mapcheck replay seeds it.\n';
  return {
    kind,
    method,
    summary: `${callers[method] ?? method} ${wording[kind]}`,
    keyType: keyKind(script.keyKind).keyType.name,
    steps: script.steps.map(storeStep),
    code: (usedRandom ? chance : '') + scriptCode(script, origin),
    expected,
    actual,
    minimal,
  };
}
