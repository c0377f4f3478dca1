import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { implementationNames } from '../impls/registry.ts';
import type { CandidateSource, FileSource } from '../properties/candidate/candidate.ts';
import { examine } from '../properties/candidate/examine.ts';
import { candidateFileText } from '../properties/candidate/infer/draft.ts';
import { shortPath } from '../properties/candidate/load.ts';
import { inspectCandidate } from '../properties/isolation/inspect.ts';
import type { CheckResult } from '../properties/result.ts';
import type { Label } from '../properties/search/check.ts';
import { CannotRun, fileError } from '../support/errors.ts';
import { writeFileAtomically } from '../support/write-file.ts';

/** A CANDIDATE argument: `tree`, `./map.ts`, `./tree.ts#Tree`, `js-sdsl#OrderedMap` or `npm:trie`. */
export interface CandidateArgument {
  kind: 'built-in' | 'file' | 'package';
  target: string;
  exportName?: string;
}

export const scriptFile = /\.([cm]?[jt]s|tsx)$/i;
const isBuiltIn = (name: string): boolean =>
  (implementationNames as readonly string[]).includes(name);

export function parseArgument(argument: string): CandidateArgument {
  if (isBuiltIn(argument)) return { kind: 'built-in', target: argument };
  const parts = existsSync(argument) ? null : /^(.+)#([\w$]+)$/s.exec(argument);
  const [, target, exportName] = parts ?? ['', argument];
  if (target.startsWith('npm:')) return { kind: 'package', target: target.slice(4), exportName };
  const isPath = target.startsWith('.') || isAbsolute(target);
  // The name of a package, or of a module in one, may end in `.js` too.
  const isFile = isPath || (scriptFile.test(target) && (existsSync(target) || !entryOf(target)));
  return { kind: isFile ? 'file' : 'package', target, exportName };
}

/**
 * Turns CANDIDATE arguments into sources; none means every built-in map. Each module is loaded in
 * a process of its own, to validate it and learn its name. A repeated argument counts once, and a
 * file whose name is taken gets its path added to the name.
 */
export async function resolveCandidates(args: readonly string[]): Promise<CandidateSource[]> {
  const found = new Map<string, CandidateSource>();
  for (const argument of new Set(args.length === 0 ? implementationNames : args)) {
    const source = await resolveCandidate(argument);
    found.set(candidateArgument(source), source);
  }
  const sources = [...found.values()];
  return sources.map((source) =>
    source.kind === 'file' &&
    sources.some((other) => other !== source && other.name === source.name)
      ? { ...source, name: `${source.name} (${candidateArgument(source)})` }
      : source,
  );
}

async function resolveCandidate(argument: string): Promise<CandidateSource> {
  const { kind, target, exportName } = parseArgument(argument);
  if (kind === 'built-in') return { kind, name: target };
  const path = kind === 'file' ? realFile(target) : undefined;
  const asPackage = isBuiltIn(target) ? `npm:${target}` : target;
  const module = path === undefined ? asPackage : shortPath(path);
  const examined = await examine({ module, path, exportName });
  if (examined === undefined) {
    throw new CannotRun(
      `there is no map named "${target}", and no such package or module is installed here; install the package, or give a .js, .mjs, .cjs or .ts file, or one of ${implementationNames.join(', ')}`,
    );
  }
  const source = { kind: 'file', name: module, ...examined } as const;
  return { ...source, name: (await inspectCandidate(source)).name };
}

/** The argument that names this candidate on the command line. */
export function candidateArgument(source: CandidateSource): string {
  if (source.kind === 'built-in') return source.name;
  const module = source.package ?? shortPath(source.path);
  return source.exportName === undefined ? module : `${module}#${source.exportName}`;
}

/**
 * Runs a check or a replay, and adds how the candidate was named and matched. An inferred one is
 * written to `out` as a file, for its counterexamples to import.
 */
export async function withLabel<Result extends CheckResult | undefined>(
  source: CandidateSource,
  out: string,
  run: (label: Label) => Promise<Result>,
): Promise<Result> {
  const argument = candidateArgument(source);
  let path = source.kind === 'file' ? source.path : undefined;
  let inferred: CheckResult['inferred'];
  if (source.kind === 'file' && source.inferred) {
    const folder = resolve(out, 'candidates');
    path = join(folder, `${fileStem(argument)}.mjs`);
    writeFileAtomically(path, inferredFileText(source, folder));
    inferred = source.inferred.findings && { ...source.inferred.findings, file: shortPath(path) };
  }
  const result = await run({ name: source.name, path: path && importPath(path, '.') });
  return result && { ...result, argument, ...(inferred && { inferred }) };
}

/** An inferred candidate, as a file in `folder` would have it. */
export function inferredFileText(
  { inferred, specifier, path }: FileSource,
  folder: string,
): string {
  const findsPackages = !isAbsolute(shortPath(resolve(folder)));
  const from = specifier !== undefined && findsPackages ? specifier : importPath(path, folder);
  return inferred ? candidateFileText(inferred, from) : '';
}

/** A name for a file that stands for the candidate. */
export function fileStem(argument: string): string {
  const words = argument.replace(/\.([cm]?[jt]s|tsx)(?=#|$)/i, '').match(/[a-z0-9]+/gi) ?? ['map'];
  return words.join('-').slice(-100);
}

/** How a module in `folder` imports the file. */
function importPath(file: string, folder: string): string {
  const isNear = [file, resolve(folder)].every((path) => !isAbsolute(shortPath(path)));
  if (!isNear) return pathToFileURL(file).href;
  const parts = relative(folder, file).split(/[\\/]/);
  const path = parts.map((part) => part.replace(/[%#?]/g, encodeURIComponent)).join('/');
  return parts[0] === '..' ? path : `./${path}`;
}

/** The real path of a script, or of the main file of a folder. */
function realFile(target: string): string {
  let path: string;
  try {
    path = realpathSync(target);
  } catch (error) {
    throw fileError('read', target, error);
  }
  const file = statSync(path).isFile() ? path : entryOf(join(path, '/'));
  if (file === undefined) throw fileError('read', target, { code: 'EISDIR' });
  if (scriptFile.test(file)) return file;
  throw new CannotRun(`${target} is not a script; give a .js, .mjs, .cjs or .ts file`);
}

function entryOf(specifier: string): string | undefined {
  try {
    return createRequire(resolve('candidate.js')).resolve(specifier);
  } catch {
    return undefined;
  }
}
