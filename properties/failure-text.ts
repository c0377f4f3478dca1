import { shellCommand } from '../support/shell.ts';
import { visible } from '../support/visible.ts';
import type { Failure } from './result.ts';

/**
 * A failure as plain lines that are safe in a terminal: what went wrong, the steps as code,
 * expected beside actual, and how to see it again.
 *
 * @param candidate the argument that names the candidate on the command line
 */
export function failureText(failure: Failure, seed?: number, candidate?: string): string {
  const { summary, keyType, steps, code, expected, actual, minimal, file } = failure;
  const facts = [
    `${keyType} keys`,
    `${steps.length} ${steps.length === 1 ? 'step' : 'steps'}${minimal ? '' : ', not fully shrunk'}`,
    ...(seed === undefined ? [] : [`seed ${seed}`]),
  ];
  const target = candidate === undefined ? [] : [candidate];
  return [
    `${summary} (${facts.join(', ')})`,
    '',
    ...code.split('\n').map((line) => `  ${line}`),
    `  // expected: ${expected}`,
    `  // actual:   ${actual}`,
    ...(failure.hint === undefined ? [] : [`  // ${failure.hint}`]),
    ...(file === undefined ? [] : ['', shellCommand(['mapcheck', 'replay', file, ...target])]),
  ]
    .map(visible)
    .join('\n');
}
