import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import { shortPath } from '../../../properties/candidate/load.ts';
import { type CandidateInfo, inspectCandidate } from '../../../properties/isolation/inspect.ts';
import { CannotRun, messageOf } from '../../../support/errors.ts';
import type { Checkout } from './checkout.ts';
import { isIgnored } from './git.ts';
import { checkIsolation } from './isolation.ts';
import { loadedFiles } from './loaded-files.ts';
import { atBase, isOwnCode } from './trees.ts';

/** A candidate as the base or head has it. */
export interface Side {
  source: CandidateSource;
  info: CandidateInfo;
}

export interface Counterpart extends Side {
  notes: string[];
}

/** The top of this package, from dist/benchmarks/gate/base/. */
export const packageRoot = fileURLToPath(new URL('../../../..', import.meta.url));

/** The base's version of a candidate file, or `undefined` if the file is new. */
export async function fileCounterpart(
  checkout: Checkout,
  path: string,
): Promise<Counterpart | undefined> {
  if (!isOwnCode(checkout.head, path)) {
    throw new CannotRun(
      `${shortPath(path)} is not part of the repository at ${checkout.head}; run the gate in its own repository, or give --base a candidate file`,
    );
  }
  const now = relative(checkout.head, path);
  const before = checkout.renamedFrom.get(now) ?? now;
  const file = join(checkout.base, before);
  if (!existsSync(file)) {
    if (!isIgnored(checkout.head, now)) return undefined;
    throw new CannotRun(
      `the base has no ${now}, which git ignores; give --build the command that makes it`,
    );
  }
  const source = { kind: 'file', name: before, path: file, folder: checkout.folder } as const;
  const info = await inspectBase(checkout, source);
  const notes = checkIsolation(checkout, path, [
    realpathSync(file),
    ...(await loadedFiles(source)),
  ]);
  if (before !== now) notes.push(`${now} is compared with ${before}, its name at the base.`);
  return { source, info, notes };
}

/** The base's build of a built-in map, or `undefined` if the map is new. */
export async function builtInCounterpart(
  checkout: Checkout,
  name: string,
): Promise<Counterpart | undefined> {
  if (!(await builtInNames(checkout)).includes(name)) return undefined;
  const source = { kind: 'built-in', name, registry: registryOf(checkout) } as const;
  return { source, info: await inspectBase(checkout, source), notes: [] };
}

/** The built-in maps that the base has. */
export async function builtInNames(checkout: Checkout): Promise<readonly string[]> {
  try {
    return (await import(pathToFileURL(registryOf(checkout)).href)).implementationNames;
  } catch (error) {
    throw baseError(checkout, `cannot load its list of maps: ${messageOf(error)}`);
  }
}

/** A shell's `*.ts` cannot name a deleted file, so a deleted candidate could go unseen. */
export function deletedNeighbours(checkout: Checkout, paths: readonly string[]): string[] {
  return checkout.deleted
    .map((file) => join(checkout.head, file))
    .filter(
      (file) =>
        !paths.includes(file) &&
        paths.some((path) => dirname(path) === dirname(file) && extname(path) === extname(file)),
    );
}

function registryOf(checkout: Checkout): string {
  return join(atBase(checkout, packageRoot), 'dist', 'impls', 'registry.js');
}

function inspectBase(checkout: Checkout, source: CandidateSource): Promise<CandidateInfo> {
  return inspectCandidate(source).catch((error: unknown) => {
    // Less its advice to mend the file, which nobody can do to a past commit.
    throw baseError(checkout, messageOf(error).replace(/; (fix the file|check its).*$/, ''));
  });
}

function baseError({ base, emptySubmodules }: Checkout, problem: string): CannotRun {
  const fix =
    emptySubmodules.length > 0
      ? `fetch the history of the submodule ${emptySubmodules[0]}`
      : 'if it needs building or other packages, give --build, such as --build "npm ci && npm run build"';
  return new CannotRun(`at the base, ${problem.replaceAll(join(base, '/'), '')}; ${fix}`);
}
