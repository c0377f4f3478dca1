import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { repository } from '../../../benchmarks/gate/fixtures/repository.ts';
import { removedFrom } from '../../../benchmarks/gate/removals.ts';

// The built module, since each of its many processes starts sooner from JavaScript.
const { lineUp } = await import(join(process.cwd(), 'dist/cli/commands/gate/lineup.js'));

function lineUpIn({ root }, args, options = {}) {
  const before = process.cwd();
  process.chdir(root);
  onTestFinished(() => process.chdir(before));
  return lineUp(args, { base: 'HEAD', out: 'mapcheck-report', ...options });
}

const old = 'export class MyMap extends Map {}';
const changed = `${old} // changed`;
const candidate = (library) =>
  `import { MyMap } from '${library}';
  export default { name: 'mine', create: () => new MyMap(), ordered: false };`;
const textOf = (path) => readFileSync(path, 'utf8');

test("with a base older than the candidate, head's candidate runs on the base's library", async () => {
  const repo = repository({ 'map.mjs': old });
  repo.write({ 'map.mjs': changed, 'checks/mine.mjs': candidate('../map.mjs') });
  const { maps, notes } = await lineUpIn(repo, ['checks/mine.mjs']);
  expect(textOf(join(dirname(maps[0].base.source.path), '../map.mjs'))).toBe(old);
  expect(notes).toEqual([expect.stringContaining("ran on the base's map.mjs")]);
});

test('an export is inferred on each side, so a method that head broke is a removal', async () => {
  const repo = repository({ 'map.mjs': old });
  repo.write({ 'map.mjs': old.replace('{}', '{ clear() {} }') });
  const [{ base, head }] = (await lineUpIn(repo, ['map.mjs#MyMap'])).maps;
  expect(removedFrom(base.info, head.info)).toEqual([{ kind: 'method', name: 'clear' }]);
});

test('a new export has no base, in an old file or a new one', async () => {
  const repo = repository({ 'old.mjs': 'export const one = 1;' });
  repo.write({ 'old.mjs': old, 'new.mjs': `import './old.mjs'; ${old}` });
  const { maps } = await lineUpIn(repo, ['old.mjs#MyMap', 'new.mjs#MyMap']);
  expect(maps.map(({ base }) => base)).toEqual([undefined, undefined]);
});

function withPackage() {
  const repo = repository({ 'old/index.mjs': old, 'old/package.json': '{ "main": "index.mjs" }' });
  repo.write({
    'node_modules/lib/new.mjs': changed,
    'node_modules/lib/package.json': '{ "main": "new.mjs" }',
  });
  return repo;
}

test("a package is compared with the base's own install of it", async () => {
  const build = 'mkdir node_modules && cp -r old node_modules/lib';
  const [{ base, head }] = (await lineUpIn(withPackage(), ['lib'], { build })).maps;
  expect([base, head].map(({ source }) => textOf(source.path))).toEqual([old, changed]);
});

test("a package is not compared with head's copy of it", async () => {
  expect(await lineUpIn(withPackage(), ['lib'])).toMatchObject({
    maps: [{ base: undefined }],
    notes: [expect.stringContaining('--build "npm ci"')],
  });
});

test('a package is the base only where --base says npm:', async () => {
  const repo = withPackage();
  const { maps } = await lineUpIn(repo, ['old/index.mjs'], { base: 'npm:lib' });
  expect(textOf(maps[0].base.source.path)).toBe(changed);
  await expect(lineUp(['old/index.mjs'], { base: 'lib' })).rejects.toThrow(/nor a commit/);
});

test("a project's own package, by its name, has the base's code", async () => {
  const repo = repository({
    'package.json': '{ "name": "own", "exports": "./a.mjs" }',
    'a.mjs': old,
  });
  repo.write({ 'a.mjs': changed });
  expect(textOf((await lineUpIn(repo, ['own'])).maps[0].base.source.path)).toBe(old);
});

test('a name that is both a tag and a branch gets a note', async () => {
  const repo = repository({ 'map.mjs': old, 'mine.mjs': candidate('./map.mjs') });
  repo.git('tag', 'main');
  const { notes } = await lineUpIn(repo, ['mine.mjs'], { base: 'main~0' });
  expect(notes).toEqual([expect.stringMatching(/^main is both.*--base heads\/main~0/)]);
});
