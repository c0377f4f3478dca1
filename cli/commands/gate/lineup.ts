import { existsSync, realpathSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { type Checkout, checkOut } from '../../../benchmarks/gate/base/checkout.ts';
import {
  builtInCounterpart,
  builtInNames,
  type Counterpart,
  deletedNeighbours,
  fileCounterpart,
  packageRoot,
  type Side,
} from '../../../benchmarks/gate/base/counterparts.ts';
import { forkPoint, namesCommit, repositoryRoot } from '../../../benchmarks/gate/base/git.ts';
import { isOwnCode } from '../../../benchmarks/gate/base/trees.ts';
import type { Lineup } from '../../../benchmarks/gate/run.ts';
import { implementationNames } from '../../../impls/registry.ts';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';
import { shortPath } from '../../../properties/candidate/load.ts';
import { inspectCandidate } from '../../../properties/isolation/inspect.ts';
import { CannotRun } from '../../../support/errors.ts';
import { visible } from '../../../support/visible.ts';
import { candidateArgument, resolveCandidates } from '../../candidates.ts';

export interface BaseOptions {
  base: string;
  build?: string;
  out: string;
}

const looksLikeFile = (argument: string): boolean => /\.[cm]?[jt]s$/i.test(argument);

/** Finds each candidate's base. A git base stays checked out until this process exits. */
export function lineUp(args: readonly string[], options: BaseOptions): Promise<Lineup> {
  const isFile =
    looksLikeFile(options.base) && (existsSync(options.base) || !namesCommit(options.base));
  return isFile ? againstFile(args, options) : againstCommit(args, options);
}

async function againstFile(args: readonly string[], options: BaseOptions): Promise<Lineup> {
  if (options.build !== undefined) {
    throw new CannotRun(`--build is for a git base, and ${options.base} is a file; leave it out`);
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
  const hasBuiltIns = args.length === 0 || !args.every(looksLikeFile);
  if (hasBuiltIns && !isOwnCode(root, packageRoot)) {
    await resolveCandidates(args);
    throw new CannotRun(
      `the built-in maps have no history in this repository; name your candidate file, as in "mapcheck gate my-map.ts --base ${options.base}"`,
    );
  }
  const command = options.build ?? (hasBuiltIns ? 'npm run build' : undefined);
  const build = command ? { command, logFile: join(options.out, 'base-build.log') } : undefined;
  if (build) process.stderr.write(`Building the base: ${visible(build.command)}\n`);
  const checkout = await checkOut({ root, ref: options.base, from, build });

  const vanished = await vanishedMaps(checkout, args, hasBuiltIns);
  const present = args.filter((arg) => !vanished.some(({ argument }) => argument === arg));
  const sources = args.length > 0 && present.length === 0 ? [] : await resolveCandidates(present);
  const maps: Lineup['maps'] = [];
  const notes = [...forkNotes(checkout, options.base), ...deletionNotes(checkout, args)];
  for (const source of sources) {
    const [head, base] = await Promise.all([sideOf(source), counterpartOf(checkout, source)]);
    maps.push({ argument: candidateArgument(source), head, base });
    notes.push(...(base?.notes ?? []));
  }
  return { base: { name: options.base, commit: checkout.commit }, maps, vanished, notes };
}

async function sideOf(source: CandidateSource): Promise<Side> {
  return { source, info: await inspectCandidate(source) };
}

function counterpartOf(
  checkout: Checkout,
  source: CandidateSource,
): Promise<Counterpart | undefined> {
  return source.kind === 'file'
    ? fileCounterpart(checkout, source.path)
    : builtInCounterpart(checkout, source.name);
}

async function vanishedMaps(
  checkout: Checkout,
  args: readonly string[],
  hasBuiltIns: boolean,
): Promise<Lineup['vanished']> {
  const vanished = (hasBuiltIns ? await builtInNames(checkout) : [])
    .filter((name) => !(implementationNames as readonly string[]).includes(name))
    .filter((name) => args.length === 0 || args.includes(name))
    .map((name) => ({ name, argument: name }));
  const departed = [...checkout.deleted, ...checkout.renamedFrom.values()];
  for (const argument of new Set(args.filter(looksLikeFile))) {
    const path = resolve(argument);
    if (existsSync(path) || !departed.includes(relative(checkout.head, path))) continue;
    const base = await fileCounterpart(checkout, path);
    vanished.push({ name: base?.info.name ?? argument, argument });
  }
  return vanished;
}

function forkNotes({ head, commit }: Checkout, base: string): string[] {
  const shared = forkPoint(head, commit);
  if (shared === undefined) return [];
  return [
    `${base} has commits that head lacks, and what they gained counts against head. To gate your own changes alone, merge it first or give --base ${shared.slice(0, 10)}.`,
  ];
}

function deletionNotes(checkout: Checkout, args: readonly string[]): string[] {
  const paths = args.filter(looksLikeFile).map((argument) => resolve(argument));
  const deleted = deletedNeighbours(checkout, paths).map(shortPath);
  if (deleted.length === 0) return [];
  return [`Deleted beside the candidates since the base, and not gated: ${deleted.join(', ')}.`];
}
