import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Results, resultsSchema } from '../../benchmarks/results/schema.ts';

const main = fileURLToPath(new URL('../../cli/main.js', import.meta.url));

/** Runs the built `mapcheck compare` as a user would. A run that does not pass is an error. */
export function runComparison(words: readonly string[], out: string): Results {
  const { status, stderr } = spawnSync(
    process.execPath,
    [main, 'compare', ...words, '--out', out],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(`compare ${words.join(' ')} ended with ${status}:\n${stderr}`);
  return resultsSchema.parse(JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')));
}
