import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';

// Not by `npm pack`: before version 11 it runs `prepare` regardless, which would rebuild dist/ under
// the other tests.
const { files } = JSON.parse(readFileSync('package.json', 'utf8'));
const shipped = globSync(['package.json', 'README.md', 'LICENSE', ...files]);

const prose = (page) => readFileSync(page, 'utf8').replace(/^ *(`{3,}).*?^ *\1/gms, '');

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function brokenLinks(pages, isThere) {
  const links = pages.flatMap((page) =>
    [
      ...prose(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/(?:\]\(|^\[.+\]: |(?:src|href)=")([^\s)"]+)/gm),
    ]
      .map(([, target]) => ({ page, target }))
      .filter(({ target }) => !/^\w+:/.test(target)),
  );
  expect(links.length).toBeGreaterThan(10);
  return links
    .filter(({ page, target }) => {
      const [path, anchor] = decodeURI(target).split('#');
      const file = path === '' ? page : posix.join(posix.dirname(page), path);
      return (
        !isThere(file) || (anchor && file.endsWith('.md') && !anchorsOf(file).includes(anchor))
      );
    })
    .map(({ page, target }) => `${page}: ${target}`);
}

test('links in the shipped docs lead to shipped files and to their headings', () => {
  const isShipped = (path) =>
    shipped.some((file) => file === path || file.startsWith(posix.join(path, '/')));
  const pages = shipped.filter((file) => file.endsWith('.md'));
  expect(brokenLinks(pages, isShipped)).toEqual([]);
});

test('links in every page of the repository lead somewhere', () => {
  const ignore = ['**/node_modules', '**/fixtures', 'dist', 'mapcheck-report'];
  expect(brokenLinks(globSync('**/*.md', { ignore }), existsSync)).toEqual([]);
});

test('nothing that only maintainers run is shipped', () => {
  expect(shipped).toContain('dist/cli/main.js');
  expect(shipped.filter((file) => /(^|\/)(tools|fixtures|test)\/|\.test\./.test(file))).toEqual([]);
});
