import { isAbsolute, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { KeyType } from '../../impls/keys/key-type.ts';
import { CannotRun, messageOf } from '../../support/errors.ts';
import { builtInCandidate } from './built-in.ts';
import type { CandidateSource, LoadedCandidate } from './candidate.ts';
import { validateCandidate } from './validate.ts';

type Registry = typeof import('../../impls/registry.ts');
type Exports = { default?: unknown; __esModule?: boolean };

/**
 * Loads a candidate into this process, which should be one that was started for it.
 * A file that cannot be loaded, or is no candidate, is a `CannotRun`.
 *
 * @param onImported called between running a file's code and validating its export
 */
export async function loadCandidate(
  source: CandidateSource,
  onImported?: () => void,
): Promise<LoadedCandidate> {
  if (source.kind === 'built-in') {
    if (source.registry !== undefined) return loadFromOtherBuild(source.name, source.registry);
    const { mapClass } = await import('../../impls/registry.ts');
    return builtInCandidate(source.name, mapClass(source.name));
  }
  const where = shortPath(source.path);
  if (source.folder !== undefined) process.chdir(source.folder);
  const exports = await importFile(source).catch((error: unknown) => {
    const cause = messageOf(error)
      .replace(/\nRequire stack:.*/s, '')
      .replace(/\s*\n\s*/g, ' ');
    throw new CannotRun(`cannot load ${where}: ${cause}; fix the file or install what it imports`);
  });
  onImported?.();
  return validateCandidate(defaultOf(exports), where);
}

/** Its string and number keys come from that build too, so that none of this build's code runs. */
async function loadFromOtherBuild(name: string, registryFile: string): Promise<LoadedCandidate> {
  const url = pathToFileURL(registryFile);
  const Class = ((await import(url.href)) as Registry).mapClass(name);
  const { stringKeys, numberKeys } = await import(new URL('index.js', url).href);
  const own: Record<string, KeyType<unknown>> = { string: stringKeys, number: numberKeys };
  return Object.assign(builtInCandidate(name, Class), {
    create: (keyType) => new Class(own[keyType.name] ?? keyType),
    from: (entries, keyType) => new Class(own[keyType.name] ?? keyType, entries),
  } satisfies Partial<LoadedCandidate>);
}

/** A path as a user would type it: from the working folder where it lies inside that. */
export function shortPath(path: string): string {
  const inside = relative(process.cwd(), path);
  if (inside.startsWith('..') || isAbsolute(inside)) return path;
  return inside.startsWith('-') ? `./${inside}` : inside || '.';
}

async function importFile({ path, plain }: { path: string; plain?: boolean }): Promise<Exports> {
  if (!plain) (await import('./typescript/register.ts')).registerTypeScript();
  return import(pathToFileURL(path).href);
}

/** A module compiled to CommonJS keeps its default export one level down. */
function defaultOf(exports: Exports): unknown {
  const outer = exports.default as (Exports & { create?: unknown }) | undefined;
  const isWrapper = outer?.create === undefined && (outer?.__esModule || outer?.default);
  return isWrapper ? outer.default : outer;
}
