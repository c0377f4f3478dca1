import { createRequire } from 'node:module';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CannotRun, messageOf } from '../../support/errors.ts';
import { serve } from '../isolation/protocol.ts';
import type { Examination, NamedModule } from './examine.ts';
import { defaultOf, importModule } from './load.ts';
import { isFile } from './typescript/resolve.ts';

const send = process.send?.bind(process);

/** The file of a package, and a specifier that `import` takes for it. */
function findPackage(name: string): { path: string; specifier: string } | undefined {
  const importer = pathToFileURL(resolve('candidate.mjs'));
  let problem: unknown;
  for (const specifier of [name, `${name}.js`, `${name}/index.js`]) {
    try {
      const url = import.meta.resolve(specifier, importer);
      if (!url.startsWith('file:')) return undefined;
      if (isFile(fileURLToPath(url))) return { path: fileURLToPath(url), specifier };
    } catch (error) {
      problem ??= error;
    }
  }
  try {
    // Its manifest may export it to `require` alone.
    const path = createRequire(importer).resolve(name);
    if (isAbsolute(path)) return { path, specifier: pathToFileURL(path).href };
  } catch (error) {
    // The package is there, but the file that it names is not, as before a build.
    if (Object(error).path) problem = messageOf(error).split('. ')[0];
    else if (!/^ERR_PACKAGE|^ERR_INVALID_PACKAGE/.test(Object(problem).code)) return undefined;
  }
  throw new CannotRun(
    `cannot load ${name}: ${messageOf(problem)}`,
    'build it, or name one of its modules',
  );
}

async function examineHere(named: NamedModule): Promise<Examination> {
  const { module, path, exportName, plain, fatal } = named;
  const place = path === undefined ? findPackage(module.replace(/^npm:/, '')) : { path };
  if (place === undefined) return 'not-installed';
  const found = { ...place, package: path === undefined ? module : undefined, exportName, plain };
  const exports = await importModule(found, module).catch((error: unknown) => {
    if (!plain) throw error;
  });
  if (exports === undefined) return 'needs-compiler';
  if (path !== undefined && exportName === undefined && isMeantAsCandidate(defaultOf(exports))) {
    return found;
  }
  // A wrong guess may leave an error to a promise or a timer.
  process.on('unhandledRejection', () => {}).on('uncaughtException', () => {});
  let last: string | undefined;
  const attempt = async (guess: string): Promise<void> => {
    if (fatal?.includes(guess)) throw new Error('it hung, or ended its process');
    if (guess !== last)
      await new Promise((sent) => send?.({ attempt: guess }, undefined, {}, sent));
    last = guess;
  };
  const { inferModule } = await import('./infer/infer-module.ts');
  return { ...found, inferred: await inferModule(exports, { module, exportName, attempt }) };
}

/** Even a malformed one, so that validation can say what is wrong with it. */
function isMeantAsCandidate(exported: unknown): boolean {
  if (exported === undefined || typeof exported === 'function') return false;
  const fields = Object(exported);
  const hasFunctions = Object.values(fields).some((field) => typeof field === 'function');
  return 'name' in fields || 'create' in fields || !hasFunctions;
}

serve((named: NamedModule) =>
  examineHere(named).catch((error: unknown) => {
    throw error instanceof CannotRun
      ? error
      : new CannotRun(`cannot use ${named.module}: ${error}`);
  }),
);
