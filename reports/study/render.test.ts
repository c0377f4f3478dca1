import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { studyResultsSchema } from '../../benchmarks/studies/results.ts';
import { renderResults } from '../render.ts';
import { plainTerminal } from '../text/terminal.ts';

const saved = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8');

async function outputsOf(json) {
  const { text, files } = await renderResults(studyResultsSchema.parse(JSON.parse(json)));
  return {
    terminal: text(plainTerminal),
    markdown: files['report.md'],
    html: files['report.html'],
  };
}

test('a study in the first format still renders, with no cell dropped', async () => {
  for (const output of Object.values(await outputsOf(saved))) {
    for (const shown of ['100 ns', '50.0%', 'timed out', 'over 60 s', 'Only nearest']) {
      expect(output).toContain(shown);
    }
  }
});

test('the text ends in the conclusion', async () => {
  const { terminal, markdown } = await outputsOf(saved);
  for (const output of [terminal, markdown]) expect(output).toMatch(/can be ranked\.\n?$/);
});

test('a faster strategy that answers wrongly is not marked as the best', async () => {
  const { markdown } = await outputsOf(saved);
  expect(markdown).toContain('**100 ns** (best)');
  expect(markdown).toContain('10.0 ns (not ranked)');
});

test('text from a results file stays text', async () => {
  const names = /(?<=")(tolerance|nearest|lookup|floats|10 floats|Which|Only|These|it took)/g;
  const { terminal, markdown, html } = await outputsOf(saved.replace(names, '<img>|\\u001b[2J$1'));
  expect(html).not.toContain('<img>');
  expect(markdown).not.toMatch(/(?<!\\)<img|>\|/);
  expect(terminal + markdown + html).not.toContain('\x1b');
});
