import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { buildHead } from '../../../benchmarks/gate/base/build.ts';
import { type Checkout, checkOut } from '../../../benchmarks/gate/base/checkout.ts';
import {
  builtInNames,
  counterpartOf,
  packageRoot,
  registryFile,
  sideOf,
} from '../../../benchmarks/gate/base/counterparts.ts';
import {
  forkPoint,
  namesCommit,
  repositoryRoot,
  resolveCommit,
  tagAndBranch,
} from '../../../benchmarks/gate/base/git.ts';
import { loadedFiles } from '../../../benchmarks/gate/base/loaded-files.ts';
import { findStaleOutput } from '../../../benchmarks/gate/base/stale-output.ts';
import { isOwnCode } from '../../../benchmarks/gate/base/trees.ts';
import type { Lineup } from '../../../benchmarks/gate/run.ts';
import { implementationNames } from '../../../impls/registry.ts';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import { shortPath } from '../../../properties/candidate/load.ts';
import { CannotRun } from '../../../support/errors.ts';
import {
  candidateArgument,
  parseArgument,
  resolveCandidates,
  scriptFile,
} from '../../candidates.ts';
import { tell } from '../../output.ts';

export interface BaseOptions {
  base: string;
  build?: string;
  buildHead?: boolean;
  out: string;
}

/** Finds each candidate's base. A git base stays checked out until this process exits. */
export function lineUp(args: readonly string[], options: BaseOptions): Promise<Lineup> {
  return namesCandidate(options.base) ? againstFile(args, options) : againstCommit(args, options);
}

/** A bare name is always a ref, so that a mistyped branch is never taken for a package. */
function namesCandidate(base: string): boolean {
  const { target, exportName } = parseArgument(base);
  if (base.startsWith('npm:')) return true;
  const mayBeModule = scriptFile.test(target) || exportName !== undefined;
  return mayBeModule && (existsSync(target) || !namesCommit(base));
}

function filesAmong(args: readonly string[]) {
  return [...new Set(args)]
    .map((argument) => ({ argument, ...parseArgument(argument) }))
    .filter(({ kind }) => kind === 'file')
    .map(({ argument, target, exportName }) => ({ argument, path: resolve(target), exportName }));
}

async function againstFile(args: readonly string[], options: BaseOptions): Promise<Lineup> {
  if (options.build !== undefined || options.buildHead) {
    const flag = options.buildHead ? '--build-head' : '--build';
    throw new CannotRun(
      `${flag} is for a git base, and ${options.base} is a candidate; leave it out`,
    );
  }
  const base = await sideOf((await resolveCandidates([options.base]))[0]);
  const maps: Lineup['maps'] = [];
  for (const source of await resolveCandidates(args)) {
    maps.push({ argument: candidateArgument(source), head: await sideOf(source), base });
  }
  return { base: { name: options.base }, maps, vanished: [], notes: [] };
}

async function againstCommit(args: readonly string[], options: BaseOptions): Promise<Lineup> {
  const from = realpathSync('.');
  const root = repositoryRoot(from);
  const isMapcheck = isOwnCode(root, packageRoot);
  const kinds = args.map((argument) => parseArgument(argument).kind);
  // The name of a built-in map that head has deleted reads as a package's.
  const hasBuiltIns =
    args.length === 0 || kinds.includes('built-in') || (isMapcheck && kinds.includes('package'));
  if (hasBuiltIns && !isMapcheck) {
    throw new CannotRun(
      `the built-in maps have no history in this repository; name your candidate file, as in "mapcheck gate my-map.ts --base ${options.base}"`,
    );
  }
  const command = options.build ?? (hasBuiltIns ? 'npm run build' : undefined);
  const build = command ? { command, out: options.out } : undefined;
  if (options.buildHead) {
    if (!build) throw new CannotRun('--build-head has no command to run; give it with --build');
    resolveCommit(root, options.base);
    await buildHead(build, from);
  }
  const checkout = await checkOut({ root, ref: options.base, from, build });

  const vanished = await vanishedMaps(checkout, args, hasBuiltIns);
  const present = args.filter((arg) => !vanished.some(({ argument }) => argument === arg));
  const sources = args.length > 0 && present.length === 0 ? [] : await resolveCandidates(present);
  const maps: Lineup['maps'] = [];
  const notes = [...refNotes(checkout, options.base), ...deletionNotes(checkout, args)];
  const stale: string[] = [];
  for (const source of sources) {
    const [head, counterpart, warning] = await Promise.all([
      sideOf(source),
      counterpartOf(checkout, source),
      options.buildHead ? undefined : staleWarning(root, source, build?.command),
    ]);
    maps.push({ argument: candidateArgument(source), head, base: counterpart.base });
    notes.push(...counterpart.notes);
    if (warning === undefined) continue;
    stale.push(source.name);
    if (notes.includes(warning)) continue;
    notes.unshift(warning);
    // Now as well as in the report, since the run may take minutes.
    tell(warning);
  }
  const base = { name: options.base, commit: checkout.commit };
  return { base, maps, vanished, notes, stale: stale.length > 0 ? stale : undefined };
}

async function staleWarning(root: string, source: CandidateSource, command?: string) {
  const loaded =
    source.kind === 'file' ? [source.path, ...(await loadedFiles(source))] : [registryFile];
  const found = findStaleOutput(root, loaded);
  if (found === undefined) return undefined;
  const flags = command === undefined ? '--build COMMAND --build-head' : '--build-head';
  return `Head's build output is older than its sources: ${shortPath(found.source)} changed after ${shortPath(found.output)} was built, so the gate ran old code. Build head first, or add ${flags}.`;
}

async function vanishedMaps(
  checkout: Checkout,
  args: readonly string[],
  hasBuiltIns: boolean,
): Promise<Lineup['vanished']> {
  const atHead: readonly string[] = implementationNames;
  const vanished = (hasBuiltIns ? await builtInNames(checkout) : [])
    .filter((name) => !atHead.includes(name) && (args.length === 0 || args.includes(name)))
    .map((name) => ({ name, argument: name }));
  const departed = [...checkout.deleted, ...checkout.renamedFrom.values()];
  for (const { argument, ...file } of filesAmong(args)) {
    if (existsSync(file.path) || !departed.includes(relative(checkout.head, file.path))) continue;
    const { base } = await counterpartOf(checkout, { kind: 'file', name: argument, ...file });
    vanished.push({ name: base?.info.name ?? argument, argument });
  }
  return vanished;
}

function refNotes({ head, commit }: Checkout, base: string): string[] {
  const twice = tagAndBranch(head, base);
  const shared = forkPoint(head, commit);
  return [
    twice &&
      `${twice} is both a tag and a branch, and git takes the tag. For the branch, give --base heads/${base}.`,
    shared &&
      `${base} has commits that head lacks, and what they gained counts against head. To gate your own changes alone, merge it first or give --base ${shared.slice(0, 10)}.`,
  ].filter((note) => note !== undefined);
}

/** A shell's `*.ts` cannot name a deleted file, so a deleted candidate could go unseen. */
function deletionNotes({ head, deleted }: Checkout, args: readonly string[]): string[] {
  const paths = filesAmong(args).map(({ path }) => path);
  const isNeighbour = (file: string): boolean =>
    !paths.includes(file) &&
    paths.some((path) => dirname(path) === dirname(file) && extname(path) === extname(file));
  const unseen = deleted.map((file) => join(head, file)).filter(isNeighbour);
  const names = unseen.map(shortPath).join(', ');
  return names ? [`Deleted beside the candidates since the base, and not gated: ${names}.`] : [];
}
