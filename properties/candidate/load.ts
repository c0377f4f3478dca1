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
  const exports = await importFile(source.path).catch((error: unknown) => {
    const cause = messageOf(error)
      .replace(/\nRequire stack:.*/s, '')
      .replace(/\s*\n\s*/g, ' ');
    throw new CannotRun(`cannot load ${where}: ${cause}; mend the file or install what it imports`);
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
  return inside.startsWith('..') || isAbsolute(inside) ? path : inside || '.';
}

async function importFile(path: string): Promise<Exports> {
  const url = pathToFileURL(path).href;
  if (/\.[cm]?ts$/i.test(path)) return importWithTsx(url);
  try {
    return await import(url);
  } catch (error) {
    // tsx also takes JavaScript that imports TypeScript, or has `export` in a CommonJS project.
    const { code } = Object(error) as NodeJS.ErrnoException;
    if (!(error instanceof SyntaxError) && code !== 'ERR_UNKNOWN_FILE_EXTENSION') throw error;
    const tsx = await import('tsx/cjs/api');
    try {
      return { default: tsx.require(path, import.meta.url) };
    } catch {
      throw error;
    }
  }
}

async function importWithTsx(url: string): Promise<Exports> {
  (await import('tsx/cjs/api')).register();
  (await import('tsx/esm/api')).register();
  return import(url);
}

/** A module compiled to CommonJS keeps its default export one level down. */
function defaultOf(exports: Exports): unknown {
  const outer = exports.default as (Exports & { create?: unknown }) | undefined;
  const isWrapper = outer?.create === undefined && (outer?.__esModule || outer?.default);
  return isWrapper ? outer.default : outer;
}
