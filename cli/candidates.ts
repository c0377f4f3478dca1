import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { implementationNames } from '../impls/registry.ts';
import type { CandidateSource } from '../properties/candidate/candidate.ts';
import { shortPath } from '../properties/candidate/load.ts';
import { inspectCandidate } from '../properties/isolation/inspect.ts';
import type { Label } from '../properties/search/check.ts';
import { CannotRun, fileError } from '../support/errors.ts';

const candidateFile = /\.[cm]?[jt]s$/i;

/**
 * Turns CANDIDATE arguments into sources; none means every built-in map. Each file is loaded once,
 * in a process of its own, to validate it and learn its name. A repeated argument counts once, and
 * a file whose name is taken gets its path added to the name.
 */
export async function resolveCandidates(args: readonly string[]): Promise<CandidateSource[]> {
  const wanted = new Set(args.length === 0 ? implementationNames : args.map(locate));
  const sources: CandidateSource[] = [];
  for (const item of wanted) {
    if (isBuiltIn(item)) sources.push({ kind: 'built-in', name: item });
    else {
      const { name } = await inspectCandidate({ kind: 'file', name: item, path: item });
      sources.push({ kind: 'file', name, path: item });
    }
  }
  return sources.map((source) =>
    source.kind === 'file' &&
    sources.some((other) => other !== source && other.name === source.name)
      ? { ...source, name: `${source.name} (${shortPath(source.path)})` }
      : source,
  );
}

/** The argument that names this candidate on the command line. */
export function candidateArgument(source: CandidateSource): string {
  return source.kind === 'file' ? shortPath(source.path) : source.name;
}

export function labelOf(source: CandidateSource): Label {
  return { name: source.name, path: importPath(source) };
}

/** How a module in the working folder imports the candidate. */
function importPath(source: CandidateSource): string | undefined {
  if (source.kind === 'built-in') return undefined;
  const path = candidateArgument(source);
  if (isAbsolute(path)) return pathToFileURL(path).href;
  return `./${path
    .split(/[\\/]/)
    .map((part) => part.replace(/[%#?]/g, encodeURIComponent))
    .join('/')}`;
}

function isBuiltIn(name: string): boolean {
  return (implementationNames as readonly string[]).includes(name);
}

/** A built-in map's name, or the real path of a file. */
function locate(argument: string): string {
  if (isBuiltIn(argument)) return argument;
  if (!candidateFile.test(argument)) {
    throw new CannotRun(
      `there is no map named "${argument}"; give a .js, .mjs, .cjs or .ts file, or one of ${implementationNames.join(', ')}`,
    );
  }
  try {
    const path = realpathSync(resolve(argument));
    if (statSync(path).isFile()) return path;
  } catch (error) {
    throw fileError('read', argument, error);
  }
  throw fileError('read', argument, { code: 'EISDIR' });
}
