// Copies the library from dist/ to dist/commonjs/, for loaders that cannot require an ES module,
// such as Jest's. Node itself takes the "module-sync" export, so a process never holds both.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';
import { copyDeclarations } from './pack-maps/declarations.ts';

const outdir = join('dist', 'commonjs');
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entryPoints = Object.values<{ require?: unknown; default: string }>(exports)
  .filter((entry) => entry.require !== undefined)
  .map((entry) => entry.default);

const { metafile } = await build({
  entryPoints,
  outdir,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  metafile: true,
  write: false,
});

// File by file, so that the entry points share their modules: key types are compared by identity.
await Promise.all(
  Object.keys(metafile.inputs).map((file) => {
    const outfile = join(outdir, relative('dist', file));
    const original = JSON.stringify(relative(dirname(outfile), file).replaceAll('\\', '/'));
    const url = `require('node:url').pathToFileURL(require('node:path').join(__dirname, ${original}))`;
    const needsUrl = readFileSync(file, 'utf8').includes('import.meta.url');
    return build({
      entryPoints: [file],
      outfile,
      format: 'cjs',
      supported: { 'dynamic-import': false },
      // What a module finds beside itself, such as a worker, it finds beside the original.
      define: { 'import.meta.url': 'originalUrl' },
      banner: { js: `'use strict';${needsUrl ? `\nconst originalUrl = ${url}.href;` : ''}` },
    });
  }),
);

for (const layer of ['support', 'impls', 'properties']) {
  copyDeclarations(join('dist', layer), join(outdir, layer));
}
writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');
