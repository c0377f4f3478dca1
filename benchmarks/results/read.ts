import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import iconv from 'iconv-lite';
import { globSync, isDynamicPattern } from 'tinyglobby';
import type { z } from 'zod';
import { CannotRun, fileError } from '../../support/errors.ts';
import { formatBytes } from '../../support/numbers.ts';
import { type GateResults, gateResultsSchema } from '../gate/results.ts';
import { type StudyResults, studyResultsSchema } from '../studies/results.ts';
import { formatVersion, type Results, resultsSchema } from './schema.ts';
import type { Saved } from './shards.ts';

export type AnyResults = Results | GateResults | StudyResults;

const schemas: Record<string, z.ZodType<AnyResults>> = {
  check: resultsSchema,
  compare: resultsSchema.required({ comparison: true }),
  gate: gateResultsSchema,
  study: studyResultsSchema,
};

const mostBytes = 200e6;
const fix = 'give the results.json that mapcheck wrote, or run it again';

/** The paths that an argument stands for. cmd.exe and PowerShell pass a glob on as it is. */
export function expandGlob(argument: string): string[] {
  const pattern = argument.replaceAll(sep, '/');
  if (existsSync(argument) || !isDynamicPattern(pattern)) return [argument];
  const paths = globSync(pattern, { onlyFiles: false, expandDirectories: false });
  if (paths.length > 0) return paths.sort();
  throw new CannotRun(`nothing matches ${argument}; give results.json files, or their folders`);
}

/** Reads a saved result, or the `results.json` in a folder. */
export function readSaved(given: string): Saved<AnyResults> {
  const { path, text } = readText(given);
  const data = parseObject(path, text);
  if (typeof data.formatVersion === 'number' && data.formatVersion > formatVersion) {
    throw new CannotRun(
      `${path} has format version ${data.formatVersion}, and this mapcheck reads up to ${formatVersion}; upgrade mapcheck`,
    );
  }
  if (typeof data.kind !== 'string' || !Object.hasOwn(schemas, data.kind)) {
    const other = 'steps' in data ? 'a counterexample is for mapcheck replay' : fix;
    throw new CannotRun(`${path} does not hold mapcheck's results; ${other}`);
  }
  const [issue] = schemas[data.kind].safeParse(data).error?.issues ?? [];
  if (issue)
    throw new CannotRun(`${path} is damaged at ${issue.path.join('.')} (${issue.message}); ${fix}`);
  // The schema's own copy would reorder fields and drop those that a later release added.
  return { path, results: data as AnyResults };
}

function readText(given: string): { path: string; text: string } {
  let path = given;
  try {
    if (statSync(path).isDirectory()) path = join(path, 'results.json');
    if (statSync(path).size <= mostBytes) {
      const bytes = readFileSync(path);
      // PowerShell writes UTF-16 where --json is redirected to a file.
      return { path, text: iconv.decode(bytes, bytes[0] >= 0xfe ? 'utf-16' : 'utf-8') };
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
  throw new CannotRun(`${path} is larger than the limit of ${formatBytes(mostBytes)}; ${fix}`);
}

function parseObject(path: string, text: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(text) };
  } catch {
    const cause = /^\s*\{/.test(text) ? 'is damaged or cut short' : 'is not JSON';
    throw new CannotRun(`${path} ${text.trim() === '' ? 'is empty' : cause}; ${fix}`);
  }
}
