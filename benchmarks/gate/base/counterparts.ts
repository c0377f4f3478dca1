import { copyFileSync, existsSync, mkdirSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CandidateSource, FileSource } from '../../../properties/candidate/candidate.ts';
import { type Examined, examine } from '../../../properties/candidate/examine.ts';
import { shortPath } from '../../../properties/candidate/load.ts';
import { type CandidateInfo, inspectCandidate } from '../../../properties/isolation/inspect.ts';
import { CannotRun, messageOf } from '../../../support/errors.ts';
import { lendMissingPackages } from './borrow-packages.ts';
import type { Checkout } from './checkout.ts';
import { isIgnored } from './git.ts';
import { checkIsolation } from './isolation.ts';
import { loadedFiles } from './loaded-files.ts';
import { atBase, isInside, isOwnCode } from './trees.ts';

/** A candidate as the base or head has it. */
export interface Side {
  source: CandidateSource;
  info: CandidateInfo;
}

/** A new map has no `base`. */
export interface Counterpart {
  base?: Side;
  notes: string[];
}

/** The top of this package, from dist/benchmarks/gate/base/. */
export const packageRoot = fileURLToPath(new URL('../../../..', import.meta.url));
/** Its built list of maps. */
export const registryFile = join(packageRoot, 'dist', 'impls', 'registry.js');

/** The base's version of one of head's candidates. */
export async function counterpartOf(
  checkout: Checkout,
  head: CandidateSource,
): Promise<Counterpart> {
  if (head.kind === 'built-in') return builtInCounterpart(checkout, head.name);
  if (head.package !== undefined) return loadAtBase(checkout, head);
  if (!isOwnCode(checkout.head, head.path)) {
    throw new CannotRun(
      `${shortPath(head.path)} is not part of the repository at ${checkout.head}; run the gate in its own repository, or give --base a candidate file`,
    );
  }
  const now = relative(checkout.head, head.path);
  const before = checkout.renamedFrom.get(now) ?? now;
  const file = join(checkout.base, before);
  if (existsSync(file) && !checkout.copied.has(file)) {
    const { base, notes } = await loadAtBase(checkout, head, file);
    if (before !== now) notes.push(`${now} is compared with ${before}, its name at the base.`);
    return { base, notes };
  }
  if (isIgnored(checkout.head, now)) {
    throw new CannotRun(
      `the base has no ${now}, which git ignores; give --build the command that makes it`,
    );
  }
  const isTheMapItself = head.inferred?.findings !== undefined;
  return isTheMapItself ? { notes: [] } : onOlderLibrary(checkout, head);
}

/**
 * A project's first gate has a base with the library and no candidate, so head's candidate is copied
 * there. Nothing else is: any other file may be the map itself, which would then meet its own copy.
 */
async function onOlderLibrary(checkout: Checkout, head: FileSource): Promise<Counterpart> {
  const file = atBase(checkout, head.path);
  const isNew = `${shortPath(head.path)} is new since the base`;
  mkdirSync(dirname(file), { recursive: true });
  copyFileSync(head.path, file);
  checkout.copied.add(file);
  lendMissingPackages(checkout);
  try {
    const { base, notes, loaded = [] } = await loadAtBase(checkout, head, file);
    const library = loaded.find((it) => isInside(checkout.base, it) && !checkout.copied.has(it));
    if (library === undefined) return { notes: [] };
    const used = `${isNew}, so head's copy of it ran on the base's ${relative(checkout.base, library)}.`;
    return { base, notes: [used, ...notes] };
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    return { notes: [`${isNew}, and head's copy of it cannot stand in: ${error.message}.`] };
  }
}

/**
 * Methods are inferred afresh. With head's matches, one that head lost or broke would be missing on
 * both sides, where it has to show as a removal.
 *
 * @param path the base's file. A package has none, and is looked for from the base's folder.
 */
async function loadAtBase(
  checkout: Checkout,
  head: FileSource,
  path?: string,
): Promise<Counterpart & { loaded?: string[] }> {
  const { folder } = checkout;
  const name = head.package ?? relative(checkout.base, path ?? '');
  let examined: Examined | undefined;
  try {
    examined = await examine({ module: name, path, exportName: head.exportName, folder });
  } catch (error) {
    // A module that loads, but has no such map yet, makes the map new.
    const same = { ...head, path: path ?? atBase(checkout, head.path), folder, plain: false };
    const isOwn = head.inferred && isOwnCode(checkout.head, head.path);
    if (!isOwn || !(await loadedFiles(same).catch(() => false))) throw baseError(checkout, error);
  }
  if (!examined) return { notes: [] };
  const source = { kind: 'file', name, ...examined, folder } as const;
  const base = await inspectBase(checkout, source);
  const loaded = [realpathSync(source.path), ...(await loadedFiles(source))];
  const user = head.package === undefined ? dirname(head.path) : realpathSync('.');
  const notes = checkIsolation(checkout, user, loaded);
  if (isInside(checkout.base, loaded[0])) return { base, loaded, notes };
  const note = `The base has no ${name} of its own. To gate an upgrade of it, let the base install one, as with --build "npm ci".`;
  return { notes: [note] };
}

/** The base's build of a built-in map. */
async function builtInCounterpart(checkout: Checkout, name: string): Promise<Counterpart> {
  if (!(await builtInNames(checkout)).includes(name)) return { notes: [] };
  const source = { kind: 'built-in', name, registry: atBase(checkout, registryFile) } as const;
  return { base: await inspectBase(checkout, source), notes: [] };
}

/** The built-in maps that the base has. */
export async function builtInNames(checkout: Checkout): Promise<readonly string[]> {
  try {
    return (await import(pathToFileURL(atBase(checkout, registryFile)).href)).implementationNames;
  } catch (error) {
    throw baseError(checkout, `cannot load its list of maps: ${messageOf(error)}`);
  }
}

export async function sideOf(source: CandidateSource): Promise<Side> {
  return { source, info: await inspectCandidate(source) };
}

function inspectBase(checkout: Checkout, source: CandidateSource): Promise<Side> {
  return sideOf(source).catch((error: unknown) => {
    throw baseError(checkout, error);
  });
}

/** The error's own fix would be to a file, and nobody can change a past commit. */
function baseError({ base, emptySubmodules }: Checkout, error: unknown): CannotRun {
  const problem = error instanceof CannotRun ? error.problem : messageOf(error);
  const fix =
    emptySubmodules.length > 0
      ? `fetch the history of the submodule ${emptySubmodules[0]}`
      : 'if it needs building or other packages, give --build, such as --build "npm ci && npm run build"';
  return new CannotRun(`at the base, ${problem.replaceAll(join(base, '/'), '')}`, fix);
}
