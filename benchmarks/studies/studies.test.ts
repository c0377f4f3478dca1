import { describe, expect, test } from 'vitest';
import { setUp, studies, studyNames } from './catalogue.ts';
import { firstMatches, keySequence, keySpaces } from './key-spaces.ts';
import { queryTask, timeOnce } from './tasks.ts';

/** Runs the start of a task's script once, with no clock. */
function answersRightly(task) {
  const to = Math.min(task.operations, 100);
  task.prepare?.(0, to);
  return task.isRight(task.run(0, to), 0, to);
}

describe.each(studyNames)('%s', (study) => {
  const { least } = studies[study].sizes;

  test.each([least, 150])(
    'has strategies that all give the expected answers at size %i',
    async (size) => {
      const wrong = [];
      for (const [scenario, { strategies, measures }] of studies[study].scenarios(size).entries()) {
        for (const strategy of strategies) {
          const given = await setUp({ study, size, seed: 1, scenario, strategy });
          for (const { name } of measures.filter(({ unit }) => unit === 'nanoseconds')) {
            const task = given(name);
            const right =
              'status' in task ? task.status !== 'wrong-checksum' : answersRightly(task);
            if (!right) wrong.push({ scenario, strategy, name });
          }
        }
      }
      expect(wrong).toEqual([]);
    },
  );
});

test('a wrong answer misses its checksum', () => {
  const probes = { queries: ['a', 'bb'], expected: [1, 2] };
  expect(answersRightly(queryTask(probes, (text) => text.length))).toBe(true);
  expect(answersRightly(queryTask(probes, (text) => 3 - text.length))).toBe(false);
  expect(answersRightly(timeOnce(() => 1, 2))).toBe(false);
});

test('rounding misses about half of the queries that are up to a rounding step away', async () => {
  const shareWrong = async (strategy) => {
    const given = await setUp({ study: 'tolerance', size: 500, seed: 1, scenario: 0, strategy });
    return given('wrong, far').value;
  };
  expect(await shareWrong('rounded keys')).toBeCloseTo(0.5, 1);
  expect([await shareWrong('nearest'), await shareWrong('scan')]).toEqual([0, 0]);
});

describe.each(Object.keys(keySpaces))('the sequence of %s', (space) => {
  test.each([2000, 10_000_000])('ascends to its end at size %i', (size) => {
    const { keyAt } = keySequence(space, size, 1);
    const keys = Array.from({ length: 2000 }, (_, i) => keyAt(size - 2000 + i));
    expect(keys).toEqual([...new Set(keys)].sort());
  });

  test('gives the first matches that a scan does', () => {
    const sequence = keySequence(space, 2000, 1);
    const indexes = Array.from({ length: 2000 }, (_, i) => i);
    for (const known of [0, 777, 1999]) {
      const prefix = sequence.keyAt(known).slice(0, 2);
      const matches = indexes.filter((i) => sequence.keyAt(i).startsWith(prefix));
      expect(firstMatches(sequence, prefix, known, 10)).toEqual(matches.slice(0, 10));
    }
  });
});
