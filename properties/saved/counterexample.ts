import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { CannotRun, fileError } from '../../support/errors.ts';
import { writeFileAtomically } from '../../support/write-file.ts';
import { methods } from '../methods.ts';
import { type Failure, storedStepSchema } from '../result.ts';
import { keyKind, keyKindNames } from '../steps/key-kinds.ts';
import { escapedUnit } from '../steps/literal.ts';
import type { Script } from '../steps/step.ts';
import { restoreStep, storeStep, whyUnsaved } from './stored-steps.ts';

export interface Counterexample {
  file: string;
  script: Script;
}

const formatVersion = 1;

/** What is needed to run a file. Its other fields are for people: the oracle gives the answers. */
const fileSchema = z.object({
  formatVersion: z.literal(formatVersion),
  keyType: z.union([z.enum(keyKindNames), z.templateLiteral(['own:', z.string()])]),
  nodeSize: z.int().min(4).optional(),
  randomSeed: z.int().nonnegative().default(0),
  steps: z.array(storedStepSchema).min(1),
});

/** Saves a failure under a name that follows from its steps, and returns the path, if it can. */
export function saveCounterexample(
  folder: string,
  candidate: string,
  script: Script,
  failure: Failure,
): string | undefined {
  if (whyUnsaved(script) !== undefined) return undefined;
  const { keyKind: keyType, nodeSize, randomSeed } = script;
  const { method, summary, expected, actual } = failure;
  const forPeople = { candidate, summary, expected, actual };
  const head = { formatVersion, ...forPeople, keyType, nodeSize, randomSeed };
  const steps = script.steps.map((step) => `    ${JSON.stringify(storeStep(step))}`).join(',\n');
  const text = `${JSON.stringify(head, undefined, 2).slice(0, -2)},\n  "steps": [\n${steps}\n  ]\n}\n`;
  const words = candidate.toLowerCase().match(/[a-z0-9]+/g) ?? ['map'];
  const hash = createHash('sha256').update(`${candidate}${keyType}${steps}`).digest('hex');
  const file = join(folder, `${words.join('-').slice(0, 40)}-${method}-${hash.slice(0, 8)}.json`);
  // Plain ASCII survives every editor and diff tool.
  writeFileAtomically(file, text.replace(/[^\n -~]/g, escapedUnit));
  return file;
}

/** Reads one file. A damaged one, or one from a newer format, is refused by name. */
export function readCounterexample(file: string): Counterexample {
  const damaged = (cause: string): CannotRun =>
    new CannotRun(`${file} is no valid counterexample: ${cause}; restore the file or remove it`);
  const json = readJson(file, damaged);
  const version: unknown = Object(json).formatVersion;
  if (typeof version === 'number' && version > formatVersion) {
    throw new CannotRun(
      `${file} has formatVersion ${version}, and this release reads up to ${formatVersion}; upgrade mapcheck`,
    );
  }
  const { data, error } = fileSchema.safeParse(json);
  if (error)
    throw damaged(`"${error.issues[0].path.join('.') || 'formatVersion'}" is missing or wrong`);
  const { keyType, nodeSize, randomSeed } = data;
  const opened = new Set<number | undefined>();
  const steps = data.steps.map((stored, i) => {
    const step = restoreStep(stored, keyKind(keyType));
    if (step && !methods[step.method].onIterator) opened.add(step.iterator);
    if (step === undefined || !opened.has(step.iterator)) {
      throw damaged(`step ${i + 1} is no call on ${keyType} keys`);
    }
    return step;
  });
  return { file, script: { keyKind: keyType, nodeSize, randomSeed, steps } };
}

function readJson(file: string, damaged: (cause: string) => CannotRun): unknown {
  const bytes = reading(file, () => readFileSync(file));
  try {
    // An editor or a shell may have added a byte order mark, or saved the file as UTF-16.
    const encoding = { 255: 'utf-16le', 254: 'utf-16be' }[bytes[0]] ?? 'utf-8';
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    throw damaged('it is not JSON');
  }
}

/** Every `.json` file in a folder and below it, in order of name. */
export function readCounterexamples(folder: string): Counterexample[] {
  return reading(folder, () => readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    .filter((name) => /\.json$/i.test(name) && !/(^|[\\/])\./.test(name))
    .sort()
    .map((name) => readCounterexample(join(folder, name)));
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw fileError('read', path, error);
  }
}
