import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { TransformFailure, TransformOptions } from 'esbuild-wasm';
import { writeFileAtomically } from '../../../support/write-file.ts';
import { isFile, isInstalled, isTypeScript, tsconfigOf } from './resolve.ts';

const require = createRequire(import.meta.url);

/**
 * esbuild exports through two layers of getters, which a call from another module would pay each
 * time. Functions and constants become plain fields, as tsc makes them.
 */
const plainExports = `((constants) => {
  const fields = Object.getOwnPropertyDescriptors(module.exports);
  if (!fields.__esModule) return;
  for (const [name, { get }] of Object.entries(fields)) try {
    if (get && (constants.includes(name) || typeof get() === 'function')) fields[name] = { value: get(), enumerable: true };
  } catch {}
  module.exports = Object.defineProperties({}, fields);
})`;

const importMeta: TransformOptions = {
  banner: `"use strict"; const __meta = { url: require('node:url').pathToFileURL(__filename).href, filename: __filename, dirname: __dirname };`,
  define: { 'import.meta': '__meta' },
};

/** Whether Node cannot run the file as it is: TypeScript, or `export` in a CommonJS package. */
export function needsCompiling(file: string): boolean {
  if (isTypeScript(file)) return true;
  if (!file.endsWith('.js') || isInstalled(file) || packageTypeOf(file) !== 'commonjs')
    return false;
  return /^(import|export)\b(?!\s*\()/m.test(readFileSync(file, 'utf8'));
}

export function isModule(file: string): boolean {
  return /\.mts$/i.test(file) || (!/\.cts$/i.test(file) && packageTypeOf(file) === 'module');
}

function packageTypeOf(path: string): string | undefined {
  const folder = dirname(path);
  const manifest = join(folder, 'package.json');
  if (isFile(manifest)) return require(manifest).type;
  return folder === path ? undefined : packageTypeOf(folder);
}

/** The file as JavaScript, with nothing added that would slow it, and with its source map. */
export function compile(file: string, format: 'esm' | 'cjs'): string {
  const source = readFileSync(file, 'utf8');
  const options: TransformOptions = {
    ...(format === 'cjs' && source.includes('import.meta') ? importMeta : {}),
    format,
    loader: /x$/i.test(file) ? 'tsx' : 'ts',
    platform: 'node',
    target: `node${process.versions.node}`,
    sourcefile: basename(file),
    sourcemap: 'inline',
    sourcesContent: false,
    tsconfigRaw: JSON.stringify({ compilerOptions: tsconfigOf(file)?.config.compilerOptions }),
  };
  const code = cached([source, options, require('esbuild-wasm/package.json').version], () => {
    try {
      return (require('esbuild-wasm') as typeof import('esbuild-wasm')).transformSync(
        source,
        options,
      ).code;
    } catch (error) {
      const [first] = (error as TransformFailure).errors ?? [];
      if (!first?.location) throw error;
      throw new SyntaxError(`${file}:${first.location.line}: ${first.text}`);
    }
  });
  if (format === 'esm') return code;
  const constants = [...code.matchAll(/^const ([\w$]+) =/gm)].map((match) => match[1]);
  return `${code}\n;${plainExports}(${JSON.stringify(constants)});`;
}

/** Timing starts hundreds of processes, and only the first should wait for the compiler. */
function cached(inputs: unknown[], make: () => string): string {
  const folder = cacheFolder();
  if (folder === undefined) return make();
  const file = join(folder, createHash('sha256').update(JSON.stringify(inputs)).digest('hex'));
  if (isFile(file)) return readFileSync(file, 'utf8');
  const code = make();
  try {
    writeFileAtomically(file, code);
  } catch {
    // A full disk costs only time.
  }
  return code;
}

/** What it holds is run, so a folder that anyone else could write to is not used. */
function cacheFolder(): string | undefined {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `mapcheck-compiled-${user ?? 'user'}`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = lstatSync(folder);
    return user === undefined || (uid === user && (mode & 0o077) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
}
