import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CannotRun } from '../../support/errors.ts';

/** A library is looked for in the user's project first, and then beside mapcheck. */
export function findLibrary(specifier: string): string | undefined {
  for (const base of [join(process.cwd(), 'package.json'), import.meta.url]) {
    try {
      return createRequire(base).resolve(specifier);
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}

/** Loads a library. Adapters declare the part that they use, so that mapcheck builds without it. */
export function loadLibrary<Exports>(specifier: string): Exports {
  const path = findLibrary(specifier);
  if (path === undefined) throw new CannotRun(`${specifier} is not installed`);
  return createRequire(import.meta.url)(path);
}
