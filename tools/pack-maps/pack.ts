// Packs the built maps alone, as `mapcheck-maps`, which has no dependency.
//
//   npm run pack:maps [-- FOLDER]
import { execSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundleMaps } from './bundle.ts';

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

const folder = mkdtempSync(join(tmpdir(), 'mapcheck-maps-'));
const write = (file: string, text: string): void => writeFileSync(join(folder, file), text);
try {
  for (const format of ['esm', 'cjs'] as const) {
    const dir = join(folder, format);
    const filter = (path: string): boolean =>
      path.endsWith('.d.ts') || statSync(path).isDirectory();
    cpSync('dist/impls', dir, { recursive: true, filter });
    await bundleMaps(['index.js'], dir, format);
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
} finally {
  rmSync(folder, { recursive: true, force: true });
}
