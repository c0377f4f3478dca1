import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compared, steady } from '../../benchmarks/fixtures/cells.ts';
import { describeRun, resultsSchema } from '../../benchmarks/results/schema.ts';
import { choosingFigures, mixResultsSchema } from './choosing.ts';
import { withFigures } from './command.ts';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const page = read('docs/choosing.md');

test('the figures name each winner, and replace the earlier ones', () => {
  const run = describeRun([], { seed: 1 });
  const results = compared([steady('a', 'get', 10), steady('b', 'get', 50)], {}, ['a']);
  const survey = { ...run, kind: 'compare' as const, ...results };
  const mixes = { ...run, comparisons: [] };
  const drawn = withFigures(page, choosingFigures(survey, mixes));
  expect(drawn).toMatch(/\| get +\| b +\| +50\.0 ns \|/);
  expect(drawn).toContain('a check found a fault: a.');
  expect(withFigures(drawn, choosingFigures(survey, mixes))).toBe(drawn);
});

const published = 'reports/published/comparison';

test.runIf(existsSync(new URL(`../../${published}`, import.meta.url)))(
  'docs/choosing.md shows the published results',
  () => {
    const survey = resultsSchema.parse(JSON.parse(read(`${published}/results.json`)));
    const mixes = mixResultsSchema.parse(JSON.parse(read(`${published}/mixes.json`)));
    expect(withFigures(page, choosingFigures(survey, mixes))).toBe(page);
  },
);
