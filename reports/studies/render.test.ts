import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { studyResultsSchema } from '../../benchmarks/studies/results.ts';
import { plainTerminal } from '../text/terminal.ts';
import { renderStudy } from './render.ts';

const saved = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8');

function outputsOf(json) {
  const { text, files } = renderStudy(studyResultsSchema.parse(JSON.parse(json)));
  return {
    terminal: text(plainTerminal),
    markdown: files['report.md'],
    html: files['report.html'],
  };
}

test('a study in the first format still renders, with no cell dropped', () => {
  for (const output of Object.values(outputsOf(saved))) {
    for (const shown of ['100 ns', '50.0%', 'timed out', 'over 60 s', 'Only nearest']) {
      expect(output).toContain(shown);
    }
  }
});

test('the text ends in the conclusion', () => {
  const { terminal, markdown } = outputsOf(saved);
  for (const output of [terminal, markdown]) expect(output).toMatch(/can be ranked\.\n?$/);
});

test('a faster strategy that answers wrongly is not marked as the best', () => {
  const { markdown } = outputsOf(saved);
  expect(markdown).toContain('**100 ns**, best');
  expect(markdown).toContain('10.0 ns, not ranked');
});

test('text from a results file stays text', () => {
  const names = /(?<=")(tolerance|nearest|lookup|floats|10 floats|Which|Only|These|it took)/g;
  const { terminal, markdown, html } = outputsOf(saved.replace(names, '<img>|\\u001b[2J$1'));
  expect(html).not.toContain('<img>');
  expect(markdown).not.toMatch(/(?<!\\)<img|>\|/);
  expect(terminal + markdown + html).not.toContain('\x1b');
});
