import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Results, resultsSchema } from '../../benchmarks/results/schema.ts';
import { writeFileAtomically } from '../../support/write-file.ts';

/** The built command. */
export const mapcheck = fileURLToPath(new URL('../../cli/main.js', import.meta.url));

/** Runs the built `mapcheck compare` as a user would. A run that does not pass is an error. */
export function runComparison(words: readonly string[], out: string): Results {
  const command = [mapcheck, 'compare', ...words, '--out', out];
  const { status, stderr } = spawnSync(process.execPath, command, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`compare ${words.join(' ')} ended with ${status}:\n${stderr}`);
  return resultsSchema.parse(JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')));
}

const [start, end] = ['<!-- figures: generated, do not edit -->', '<!-- end of figures -->'];

/** A page's text with new figures between its two marks. */
export function withFigures(page: string, figures: string): string {
  const [from, to] = [page.indexOf(start), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`the page needs the lines ${start} and ${end}`);
  return `${page.slice(0, from)}${start}\n\n${figures}\n\n${page.slice(to)}`;
}

export function replaceFigures(file: string, figures: string): void {
  writeFileAtomically(file, withFigures(readFileSync(file, 'utf8'), figures));
}
