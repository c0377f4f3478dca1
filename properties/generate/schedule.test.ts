import { expect, test } from 'vitest';
import { kindsOf } from '../steps/key-kinds.ts';
import { turnFor } from './schedule.ts';

test.each([[['string', 'number']], [['string', 'number', 'bigint', 'tuple', 'custom']]])(
  'each kind of key among %j skips no turn, and so no family',
  (keyTypes) => {
    const kinds = keyTypes.map(kindsOf);
    const turns = Array.from({ length: 400 }, (_, index) =>
      turnFor(0, { shape: 'tiny', index }, kinds),
    );
    for (const wanted of kinds.flat()) {
      const own = turns.filter(({ kind }) => kind === wanted).map(({ turn }) => turn);
      expect(own.slice(0, 5)).toEqual([0, 1, 2, 3, 4]);
    }
  },
);
