import { hintFor } from '../candidate/hints.ts';
import type { Failure } from '../result.ts';
import type { Finding } from '../run/fault.ts';
import { storeStep, whyUnsaved } from '../saved/stored-steps.ts';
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
  return: "an iterator's return",
};

/** Comments above the code, on what the steps alone do not tell. */
function remarks({ script, usedRandom }: Finding): string[] {
  const unsaved = whyUnsaved(script);
  return [
    usedRandom &&
      'The map calls Math.random, so this may need a few tries. mapcheck replay seeds it.',
    unsaved && `This counterexample is not saved, since ${unsaved}.`,
  ].flatMap((remark) => (remark ? [`// ${remark}`] : []));
}

/** A finding as the plain data of a result. */
export function toFailure({ finding, minimal }: Shrunk, origin: Origin): Failure {
  const { kind, script, expected, actual } = finding;
  const { method } = lastStep(script);
  const culprit = finding.culprit ?? method;
  const asynchronous = origin.asynchronous || finding.asynchronous;
  const hint = origin.className ? undefined : hintFor(script.steps, finding);
  return {
    kind,
    method,
    summary: `${callers[culprit] ?? culprit} ${wording[kind]}`,
    keyType: keyKind(script.keyKind).keyType.name,
    steps: script.steps.map(storeStep),
    code: [...remarks(finding), scriptCode(script, { ...origin, asynchronous })].join('\n'),
    expected,
    actual,
    ...(hint && { hint }),
    minimal,
  };
}
