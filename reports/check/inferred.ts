import type { CheckResult } from '../../properties/result.ts';
import { shellCommand } from '../../support/shell.ts';
import { type Blocks, type Fact, facts, strong } from '../blocks.ts';

/** For each package or class, how it was matched with the interface. No guess is left out. */
export function inferredMethods(candidates: readonly CheckResult[]): Blocks {
  return candidates.map(({ name, argument = name, inferred }): Blocks => {
    if (inferred === undefined) return false;
    const { from, matches, mismatches, notes } = inferred;
    const matched = matches.map(({ method, call }) =>
      /^[\w$]*/.exec(call)?.[0] === method ? method : `${method} as ${call}`,
    );
    const leftOut = mismatches.map(
      ({ method, call, expected, actual }): Fact => [
        'Left out',
        `${method}: ${call} gave ${actual}, where ${expected} is right`,
      ],
    );
    const blocks = facts([
      ['Made by', from],
      ['Methods', matched.join(', ')],
      ...leftOut,
      ...notes.map((note): Fact => ['Note', note]),
      ['To change', shellCommand(['mapcheck', 'init', argument])],
    ]);
    return { kind: 'fold', open: true, summary: strong(`Inferred for ${name}`), blocks };
  });
}
