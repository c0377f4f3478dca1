// Measures the built-in maps against their speed and memory targets. Naming parts measures those
// again and keeps the others; --redraw measures nothing.
//
//   node dist/reports/publishing/targets.js [PART...] [--seed N] [--redraw]

import { existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { thisMachine } from '../../benchmarks/machine.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { runHeat } from './measure.ts';
import { targetsPage } from './page.ts';
import { parts, plan, type TargetResults, targetResultsSchema } from './plan.ts';

const file = 'reports/published/targets';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, redraw: { type: 'boolean' } },
});
const unknown = positionals.find((word) => !parts.some((part) => part === word));
if (unknown !== undefined) {
  console.error(
    `there is no part named ${JSON.stringify(unknown)}; choose from ${parts.join(', ')}`,
  );
  process.exit(2);
}
const named: readonly string[] = positionals.length > 0 ? positionals : parts;
const chosen = values.redraw ? [] : named;
const saved = existsSync(`${file}.json`)
  ? targetResultsSchema.parse(JSON.parse(readFileSync(`${file}.json`, 'utf8')))
  : undefined;
const kept = saved?.heats.filter(({ part }) => !chosen.includes(part)) ?? [];
// Heats that are kept say which seed and machine the page names.
const results: TargetResults =
  saved !== undefined && kept.length > 0
    ? { ...saved, heats: kept }
    : { formatVersion: 1, seed: Number(values.seed), machine: thisMachine(), heats: [] };

for (const planned of plan.filter(({ part }) => chosen.includes(part))) {
  console.error(`${planned.part}: ${planned.dataset}, ${planned.size} keys`);
  results.heats.push(await runHeat(planned, results.seed));
  writeFileAtomically(`${file}.json`, `${JSON.stringify(results)}\n`);
}
writeFileAtomically(`${file}.md`, targetsPage(results));
