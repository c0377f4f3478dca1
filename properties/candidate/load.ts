import { isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { KeyType } from '../../impls/keys/key-type.ts';
import { CannotRun, messageOf } from '../../support/errors.ts';
import { builtInCandidate } from './built-in.ts';
import type { Candidate, CandidateSource, FileSource, LoadedCandidate } from './candidate.ts';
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
  const { path, folder, inferred } = source;
  const where = source.package ?? shortPath(path);
  if (folder !== undefined) process.chdir(folder);
  const exports = await importModule(source, where);
  onImported?.();
  if (inferred === undefined) return validateCandidate(defaultOf(exports), where);
  const library = inferred.access.reduce((object: unknown, name) => Object(object)[name], exports);
  if (library === undefined) {
    throw new CannotRun(`${where} has no export "${inferred.access.at(-1)}"`);
  }
  return validateCandidate(evaluate(inferred.code, inferred.local, library), where);
}

/**
 * Imports a candidate file as the command does, so that it may be TypeScript, or import some.
 *
 * @example
 * await checkMap(await importCandidate(new URL('./my-map.candidate.mjs', import.meta.url)));
 */
export async function importCandidate(file: string | URL): Promise<Candidate> {
  const path = String(file).startsWith('file:') ? fileURLToPath(file) : resolve(String(file));
  const candidate = defaultOf(await importModule({ path }, shortPath(path)));
  validateCandidate(candidate, shortPath(path));
  return candidate as Candidate;
}

/** The candidate that inferred code exports, given the library's export. */
export function evaluate(code: string, local: string, library: unknown): unknown {
  const body = code.replace(/^export default/m, 'return');
  return new Function(local, `'use strict';\n${body}`)(library);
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

export async function importModule(
  { path, plain }: Pick<FileSource, 'path' | 'plain'>,
  where: string,
): Promise<Exports> {
  if (!plain) (await import('./typescript/register.ts')).registerTypeScript();
  return import(pathToFileURL(path).href).catch((error: unknown) => {
    const cause = messageOf(error)
      .replace(/\nRequire stack:.*/s, '')
      .replace(/\s*\n\s*/g, ' ');
    throw new CannotRun(
      `cannot load ${where}: ${cause}`,
      'fix the file or install what it imports',
    );
  });
}

/** A module compiled to CommonJS keeps its default export one level down. */
export function defaultOf(exports: Exports): unknown {
  const outer = exports.default as (Exports & { create?: unknown }) | undefined;
  const isWrapper = outer?.create === undefined && (outer?.__esModule || outer?.default);
  return isWrapper ? outer.default : outer;
}
