import Module from 'node:module';
import { extname } from 'node:path';
import { compile, needsCompiling } from './compile.ts';
import { load, resolve } from './hooks.ts';
import { sourceFileOf } from './resolve.ts';

type Loader = (
  module: { _compile(code: string, file: string, format: string): void },
  file: string,
) => void;

/** The parts of CommonJS that every TypeScript loader patches, and the hooks that Node 20 lacks. */
const internals = Module as unknown as {
  _extensions: Record<string, Loader>;
  _resolveFilename(request: string, parent?: { filename?: string }, ...rest: unknown[]): string;
  registerHooks?(hooks: object): void;
};

let isRegistered = false;

/** From now on this process can import and require TypeScript, alike on every version of Node. */
export function registerTypeScript(): void {
  if (isRegistered) return;
  isRegistered = true;
  if (internals.registerHooks) internals.registerHooks({ resolve, load });
  else Module.register(`./hooks${extname(import.meta.url)}`, import.meta.url);

  const { _resolveFilename: resolveFilename, _extensions: loaders } = internals;
  internals._resolveFilename = (request, parent, ...rest) => {
    const file = parent?.filename ? sourceFileOf(request, parent.filename) : undefined;
    return resolveFilename.call(Module, file ?? request, parent, ...rest);
  };
  const loadJavaScript = loaders['.js'];
  // Node falls back on the loader of `.js` for any extension that has none.
  loaders['.js'] = (module, file) =>
    needsCompiling(file)
      ? module._compile(compile(file, 'cjs'), file, 'commonjs')
      : loadJavaScript(module, file);
}
