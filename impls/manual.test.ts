import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as mapcheck from './index.ts';

const pageText = (page) => readFileSync(new URL(`../docs/${page}`, import.meta.url), 'utf8');

/** Each `js` block of a page, with the heading above it. */
function examplesIn(page) {
  return pageText(page)
    .split(/^#+ /m)
    .flatMap((section) =>
      Array.from(section.matchAll(/```js\n(.*?)```/gs), ([, code]) => [
        section.split('\n')[0],
        code,
      ]),
    );
}

function run(code, exports) {
  const body = code
    .replace(/^import (\{.*\}) from 'mapcheck';$/m, 'const $1 = mapcheck;')
    .replace(/^(.*); \/\/ => (.*)$/gm, 'expect($1).toStrictEqual($2);');
  new Function('mapcheck', 'expect', body)(exports, expect);
}

/** The package, with each of its map classes standing for the named map. */
function everyMapAs(name) {
  function StandIn(keyType, entries) {
    return mapcheck.createMap(name, keyType, entries);
  }
  return { ...mapcheck, TreeMap: StandIn, TrieMap: StandIn };
}

describe.each(['recipes.md', 'interface.md'])('%s', (page) => {
  test.each(examplesIn(page))('gives the answers that it shows: %s', (_, code) => {
    expect.hasAssertions();
    run(code, mapcheck);
    if (code.includes('customKeys')) return;
    for (const name of mapcheck.implementationNames) run(code, everyMapAs(name));
  });
});

test('the manual names everything that the package exports', () => {
  const text = pageText('interface.md');
  expect(Object.keys(mapcheck).filter((name) => !text.includes(name))).toEqual([]);
});
