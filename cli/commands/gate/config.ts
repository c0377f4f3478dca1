import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Acceptance } from '../../../benchmarks/gate/acceptance.ts';
import { parseWorkload } from '../../../benchmarks/workloads/workload.ts';
import { CannotRun, fileError, messageOf } from '../../../support/errors.ts';

export const defaultConfigFile = 'mapcheck.config.json';
const formatVersion = 1;

const text = (meaning: string) => z.string(`give ${meaning}`).trim().min(1, `give ${meaning}`);

const acceptanceSchema = z
  .strictObject({
    map: text("the map's name"),
    workload: text("a workload's name, or memory").optional(),
    removed: text('the name of a method, a key type or the map').optional(),
    upToPercent: z.number('give a number, such as 30').positive('give more than 0').optional(),
    reason: text('the reason, which the summary shows to reviewers'),
  })
  .refine(
    ({ workload, removed }) => (workload === undefined) !== (removed === undefined),
    'give either "workload" or "removed"',
  );

const configSchema = z.strictObject({
  formatVersion: z
    .literal(formatVersion, `this mapcheck reads version ${formatVersion}; upgrade it`)
    .optional(),
  accept: z.array(acceptanceSchema).default([]),
});

/** The accepted trade-offs in a config file. Only the default file may be missing. */
export function readAcceptances(given: string | undefined): Acceptance[] {
  const file = given ?? defaultConfigFile;
  if (given === undefined && !existsSync(file)) return [];
  const parsed = configSchema.safeParse(readJson(file));
  if (!parsed.success) {
    const { issues } = parsed.error;
    // A misspelt field is also a missing one, and the spelling is the cause.
    const { path, message } = issues.find((it) => it.code === 'unrecognized_keys') ?? issues[0];
    throw new CannotRun(`${file}: ${z.core.toDotPath(path) || 'top level'}: ${message}`);
  }
  return parsed.data.accept.map((entry, i) => {
    try {
      return { ...entry, workload: entry.workload && parseWorkload(entry.workload).name };
    } catch (error) {
      throw new CannotRun(`${file}: accept[${i}].workload: ${messageOf(error)}`);
    }
  });
}

function readJson(file: string): unknown {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw fileError('read', file, error);
  }
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  const json = new TextDecoder(encoding).decode(bytes);
  if (json.trim() === '') throw new CannotRun(`${file} is empty; write {} in it, or remove it`);
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new CannotRun(
      `${file} is not JSON (${messageOf(error)}); look for a comment or a trailing comma`,
    );
  }
}
