// Node's module hooks. Each only passes on what `next` gives, so the same two functions serve as
// synchronous hooks, and as asynchronous ones on versions that have no others.

import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compile, isModule, needsCompiling } from './compile.ts';
import { isTypeScript, sourceFileOf } from './resolve.ts';

const isRequire = (conditions: Iterable<string> = []): boolean =>
  [...conditions].includes('require');

export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL, conditions } = context;
  if (!parentURL?.startsWith('file:') || isRequire(conditions)) return next(specifier, context);
  const file = sourceFileOf(specifier, fileURLToPath(parentURL));
  return next(file === undefined ? specifier : pathToFileURL(file).href, context);
};

export const load: LoadHook = (url, context, next) => {
  if (!url.startsWith('file:') || isRequire(context.conditions)) return next(url, context);
  const file = fileURLToPath(url);
  // TypeScript imports JSON with no attribute.
  if (file.endsWith('.json') && context.importAttributes?.type === undefined) {
    return { format: 'module', source: facade(url, []), shortCircuit: true };
  }
  if (!needsCompiling(file)) return next(url, context);
  const source = isTypeScript(file) && isModule(file) ? compile(file, 'esm') : asModule(url, file);
  return { format: 'module', source, shortCircuit: true };
};

/** A CommonJS file stays one, so that it keeps `require` and the interop that it was written for. */
function asModule(url: string, file: string): string {
  try {
    return facade(url, exportedNames(file, new Set()));
  } catch {
    // Top-level await needs a real module. Any other error comes up again.
    return compile(file, 'esm');
  }
}

/** esbuild lists a module's exports for Node, with `export *` as a spread `require`. */
function exportedNames(file: string, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const [, list = ''] = /^0 && \(module\.exports = \{(.*?)\}\);/ms.exec(compile(file, 'cjs')) ?? [];
  return list.split(',').flatMap((item) => {
    const [, specifier] = /require\("(.*)"\)/.exec(item) ?? [];
    if (specifier === undefined) return /^\s*"?([\w$]+)/.exec(item)?.slice(1) ?? [];
    const source = sourceFileOf(specifier, file);
    return source === undefined ? [] : exportedNames(source, seen);
  });
}

function facade(url: string, names: string[]): string {
  const path = JSON.stringify(fileURLToPath(url));
  return [
    `import { createRequire } from 'node:module';`,
    `const all = createRequire(${path})(${path});`,
    `export default all?.__esModule && 'default' in all ? all.default : all;`,
    ...[...new Set(names)].map(
      (name, i) => `const _${i} = all.${name}; export { _${i} as ${name} };`,
    ),
  ].join('\n');
}
