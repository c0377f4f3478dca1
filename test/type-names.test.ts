import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';

const declaration = /^(?:export )?(?:declare |abstract )?(?:interface|type|class) (\w+)/gm;

test('no two types share a name', () => {
  const ignore = ['**/*.test.ts', '**/fixtures', '**/node_modules', 'dist', 'coverage'];
  const filesOf = new Map();
  for (const file of globSync('**/*.ts', { ignore })) {
    // Less template literals, in which the source holds other programs.
    const source = readFileSync(file, 'utf8').replace(/(?<=[=(,:] ?|return )`(?:\\.|[^`])*`/gs, '');
    for (const [, name] of source.matchAll(declaration)) {
      filesOf.set(name, (filesOf.get(name) ?? new Set()).add(file));
    }
  }
  expect([...filesOf.keys()]).toEqual(expect.arrayContaining(['Entry', 'OrderedMap', 'TreeMap']));
  const shared = [...filesOf].filter(([, files]) => files.size > 1);
  expect(shared.map(([name, files]) => `${name}: ${[...files].join(', ')}`)).toEqual([]);
});
