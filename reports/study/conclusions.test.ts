import { expect, test } from 'vitest';
import { studies, studyNames } from '../../benchmarks/studies/catalogue.ts';
import { conclusions } from './conclusions.ts';

/** A study's sentence where each cell has the figure given, to 1%, or else timed out. */
function conclude(name, figureOf) {
  const tables = studies[name].scenarios(1000).map((scenario) => ({
    ...scenario,
    cells: scenario.strategies.flatMap((strategy) =>
      scenario.measures.map(({ name: measure }) => {
        const figure = figureOf(strategy, measure, scenario.name);
        const samples = figure === undefined ? [] : [figure / 1.01, figure, figure * 1.01];
        return { strategy, measure, samples, status: samples.length ? 'measured' : 'timed-out' };
      }),
    ),
  }));
  return conclusions[name](tables);
}

test.each(studyNames)('%s names no winner where all are alike', (name) => {
  const sentence = conclude(name, (_, measure) => (measure.startsWith('wrong') ? 0 : 100));
  expect(sentence).toMatch(/are equal|under 5%/);
  expect(sentence).not.toMatch(/fastest|as long|pays/);
});

test.each(studyNames)('%s claims no figure where nothing was measured', (name) => {
  expect(conclude(name, () => undefined)).not.toMatch(/NaN|undefined|fastest|×|clear/);
});

test.each(['trie', 'by-length'])('the winner is whoever won: %s', (winner) => {
  const sentence = conclude('longest-prefix', (strategy) => (strategy === winner ? 100 : 300));
  expect(sentence).toContain(`on routes ${winner} is fastest at 100 ns`);
  expect(sentence).toMatch(/takes 3\.00× \(2\.9\d–3\.0\d\) as long/);
});

test('sorting pays once the time saved covers the longer build', () => {
  const figures = {
    scan: { build: 1000, 'one query': 110 },
    'sorted-array': { build: 5950, 'one query': 10 },
  };
  const sentence = conclude('prefix-search', (strategy, measure) => figures[strategy]?.[measure]);
  expect(sentence).toContain('sorting pays for itself after about 50 queries');
});

test('a strategy that answers wrongly does not win, however fast', () => {
  const times = { 'rounded keys': 1, nearest: 50, scan: 500 };
  const sentence = conclude('tolerance', (strategy, measure) => {
    if (measure === 'lookup') return times[strategy];
    return strategy === 'rounded keys' && measure === 'wrong, far' ? 0.25 : 0;
  });
  expect(sentence).toContain('25.0% of far queries and 0% of near ones');
  expect(sentence).toContain('nearest is fastest');
});

test('the winner among small tables may change on either side of 20', () => {
  const winners = { 2: 'scan', 5: 'scan', 20: 'nested Maps', 100: 'nested Maps' };
  const sentence = conclude('small-tables', (strategy, size) =>
    strategy === (winners[size] ?? 'joined string') ? 10 : 20,
  );
  expect(sentence).toContain('changes to scan at 5 entries and to joined string at 1,000 entries');
});

test('a tie at 20 entries does not hide the change of winner around it', () => {
  const winners = { 2: ['scan'], 5: ['scan'], 20: ['scan', 'nested Maps'] };
  const sentence = conclude('small-tables', (strategy, size) =>
    (winners[size] ?? ['nested Maps']).includes(strategy) ? 10 : 20,
  );
  expect(sentence).toContain('the winner changes from scan at 5 entries to nested Maps at 100.');
});
