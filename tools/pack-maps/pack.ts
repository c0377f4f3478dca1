// Packs the built maps alone, as `mapcheck-maps`, which has no dependency.
//
//   npm run pack:maps [-- FOLDER]
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../support/cleanup.ts';
import { bundleMaps } from './bundle.ts';
import { copyDeclarations } from './declarations.ts';

const destination = process.argv[2] ?? '.';
const { version, license, engines } = JSON.parse(readFileSync('package.json', 'utf8'));
const manifest = {
  name: 'mapcheck-maps',
  version,
  description: 'Ordered and prefix maps that drop in for Map, with no dependency',
  license,
  engines,
  type: 'module',
  sideEffects: false,
  main: './cjs/index.js',
  types: './cjs/index.d.ts',
  exports: {
    '.': { 'module-sync': './esm/index.js', require: './cjs/index.js', default: './esm/index.js' },
    './package.json': './package.json',
  },
};

/** A page of the manual, for this package: a link to a page that it lacks becomes plain text. */
function pageFor(page: string): string {
  return readFileSync(join('docs', page), 'utf8')
    .replaceAll("from 'mapcheck'", "from 'mapcheck-maps'")
    .replaceAll('](interface.md', '](README.md')
    .replace(/\[([^\]]+)\]\((?!#|https:|(?:README|maps|recipes)\.md)[^)]+\.md[^)]*\)/g, '$1');
}

const folder = temporaryFolder().path;
const write = (file: string, text: string): void => writeFileSync(join(folder, file), text);
for (const format of ['esm', 'cjs'] as const) {
  copyDeclarations('dist/impls', join(folder, format));
  await bundleMaps(['index.js'], join(folder, format), format);
}
write('cjs/package.json', '{ "type": "commonjs" }\n');
write('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
write('README.md', pageFor('interface.md'));
for (const page of ['maps.md', 'recipes.md']) write(page, pageFor(page));
cpSync('LICENSE', join(folder, 'LICENSE'));
const tarball = execSync('npm pack --silent', { cwd: folder, encoding: 'utf8' }).trim();
mkdirSync(destination, { recursive: true });
cpSync(join(folder, tarball), join(destination, tarball));
console.log(join(destination, tarball));
