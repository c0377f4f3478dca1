import type { CheckResult } from '../../properties/result.ts';
import { shellCommand } from '../../support/shell.ts';
import { type Blocks, type Fact, facts } from '../blocks.ts';

/** For each package or class, how it was matched with the interface. No guess is left out. */
export function inferredMethods(candidates: readonly CheckResult[]): Blocks {
  return candidates.map(({ name, argument = name, inferred }): Blocks => {
    if (inferred === undefined) return false;
    const { from, matches, mismatches, notes } = inferred;
    const matched = matches.map(({ method, call }) =>
      /^[\w$]*/.exec(call)?.[0] === method ? method : `${method} as ${call}`,
    );
    return {
      kind: 'fold',
      open: true,
      summary: { text: `Inferred for ${name}`, strong: true },
      blocks: facts([
        ['Made by', from],
        ['Methods', matched.join(', ')],
        ...mismatches.map(
          ({ method, call, expected, actual }): Fact => [
            'Left out',
            `${method}: ${call} gave ${actual}, where ${expected} is right`,
          ],
        ),
        ...notes.map((note): Fact => ['Note', note]),
        ['To change', shellCommand(['mapcheck', 'init', argument])],
      ]),
    };
  });
}
