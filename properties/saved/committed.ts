import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { shortPath } from '../candidate/load.ts';
import { type Counterexample, readCounterexamples } from './counterexample.ts';

const folderName = 'counterexamples';

/**
 * The counterexamples that run first in every check: the project's, and then those that come with
 * mapcheck. A folder that is named must exist; `./counterexamples` is used where it does.
 */
export function committedCounterexamples(named: string | undefined): Counterexample[] {
  const own = named ?? (existsSync(folderName) ? folderName : undefined);
  const projects = own === undefined ? [] : readCounterexamples(own);
  const shipped = join(
    dirname(createRequire(import.meta.url).resolve('mapcheck/package.json')),
    folderName,
  );
  const isDistinct =
    existsSync(shipped) && (own === undefined || realpathSync(own) !== realpathSync(shipped));
  return isDistinct ? [...projects, ...readCounterexamples(shortPath(shipped))] : projects;
}
