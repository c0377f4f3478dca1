import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileStem, resolveCandidates, withLabel } from '../../cli/candidates.ts';
import { withProcessHost } from '../../properties/isolation/process-host.ts';
import type { CheckResult } from '../../properties/result.ts';
import { type CheckSettings, check } from '../../properties/search/check.ts';
import { CannotRun } from '../../support/errors.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { packageOf } from './packages.ts';

/** A check, or the reason why there was none. */
export type Surveyed = CheckResult | { refusal: string };

/** Installs the packages in the working folder. None of their scripts run. */
export function install(versions: Record<string, string>): void {
  const entries = Object.entries(versions).map(([argument, it]) => [packageOf(argument), it]);
  writeFileAtomically(
    'package.json',
    JSON.stringify({ dependencies: Object.fromEntries(entries) }),
  );
  execSync('npm install --ignore-scripts --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
}

/**
 * Checks a package by name, with no saved counterexample to lead the way. A result that the
 * working folder has already is used again, so that a new fault can be confirmed without a new run.
 */
export async function survey(argument: string, settings: CheckSettings): Promise<Surveyed> {
  const file = `results/${fileStem(argument)}-${fileStem(JSON.stringify(settings))}.json`;
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  let result: Surveyed;
  try {
    const [source] = await resolveCandidates([argument]);
    result = await withLabel(source, '.', (label) =>
      withProcessHost(source, (host) => check(host, label, settings)),
    );
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    result = { refusal: error.message };
  }
  writeFileAtomically(file, JSON.stringify(result));
  return result;
}
