import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import type { TsConfigResult } from 'get-tsconfig';

const require = createRequire(import.meta.url);
const tsconfigs = new Map<string, unknown>();
const tsconfigLibrary = (): typeof import('get-tsconfig') => require('get-tsconfig');
const extensions = ['.ts', '.tsx', '.js', '.json'];

export function isTypeScript(file: string): boolean {
  return /\.([cm]?ts|tsx)$/i.test(file);
}

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

/** The `tsconfig.json` nearest to a file, or else that of the working folder. */
export function tsconfigOf(file: string): TsConfigResult | null {
  const nearest = (folder: string): TsConfigResult | null =>
    tsconfigLibrary().getTsconfig(folder, 'tsconfig.json', tsconfigs);
  return nearest(dirname(file)) ?? nearest(process.cwd());
}

/**
 * The file that TypeScript would take an import to mean: through `paths`, with `.js` for `.ts`, or
 * with no extension. It is `undefined` where Node's own rules are to decide.
 */
export function sourceFileOf(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith('node:') || (isInstalled(importer) && !isTypeScript(importer))) {
    return undefined;
  }
  const isPath = /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
  const targets = isPath ? [resolve(dirname(importer), specifier)] : aliased(specifier, importer);
  return targets.flatMap((target) => spellings(target, isTypeScript(importer))).find(isFile);
}

function aliased(specifier: string, importer: string): string[] {
  let tsconfig: TsConfigResult | null = null;
  try {
    tsconfig = tsconfigOf(importer);
  } catch (error) {
    // JavaScript has no need of a tsconfig, so a broken one is no obstacle to it.
    if (isTypeScript(importer)) throw error;
  }
  // A project's JavaScript means packages by the names that `baseUrl` alone would take for files.
  if (!tsconfig || !(isTypeScript(importer) || tsconfig.config.compilerOptions?.paths)) return [];
  return tsconfigLibrary().createPathsMatcher(tsconfig)?.(specifier) ?? [];
}

function spellings(target: string, prefersSource: boolean): string[] {
  const sources = [target.replace(/\.([cm]?)js$/, '.$1ts'), target.replace(/\.jsx?$/, '.tsx')];
  const endings = prefersSource ? extensions : ['.js', ...extensions];
  return [
    ...(prefersSource ? [...sources, target] : [target, ...sources]),
    ...endings.map((ending) => target + ending),
    // A folder with a manifest may name another file than its index.
    ...(isFile(`${target}/package.json`) ? [] : endings).map((it) => resolve(target, `index${it}`)),
  ];
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
