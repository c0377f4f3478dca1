import type { Random } from '../../support/random.ts';
import type { Key } from './dataset.ts';

/** Gives a function that draws one key. It may repeat itself, but not for ever. */
export type Generator = (random: Random, size: number, words: () => string[]) => () => Key;

const extensions = ['js', 'ts', 'json', 'md', 'd.ts', 'js.map', 'css', 'png', 'html', 'test.ts'];
const commonFolders = ['src', 'lib', 'dist', 'test', 'components', 'assets', 'docs', 'internal'];
const domains = ['com', 'org', 'net', 'io', 'co.uk', 'de'];

/** Draws names from a vocabulary in which, as in real names, a few words are common. */
function namer(random: Random, words: readonly string[]): () => string {
  const short = words.filter((word) => word.length <= 9);
  const vocabulary = Array.from({ length: 20_000 }, () => random.pick(short));
  return () => vocabulary[random.skewedBelow(vocabulary.length)];
}

/** Grows a tree of folders. Each hangs under an earlier one, so that depths vary as on a disk. */
function folders(random: Random, roots: string[], count: number, child: () => string): string[] {
  const grown = roots.map((path) => ({ path, depth: 0 }));
  while (grown.length < count) {
    const { path, depth } = random.pick(grown);
    if (depth < 6) grown.push({ path: path + child(), depth: depth + 1 });
  }
  return grown.map(({ path }) => path);
}

/** `/home/dev/projects/otter/src/marble/lantern-quay.ts` */
export const paths: Generator = (random, size, words) => {
  const name = namer(random, words());
  const roots = ['/usr/share/', '/var/lib/', '/home/dev/projects/', '/opt/app/node_modules/'];
  const child = (): string => `${random.below(3) === 0 ? random.pick(commonFolders) : name()}/`;
  const tree = folders(random, roots, size / 12, child);
  return () => {
    const stem = random.below(2) === 0 ? name() : `${name()}-${name()}`;
    return `${random.pick(tree)}${stem}.${extensions[random.skewedBelow(extensions.length)]}`;
  };
};

/** `https://www.otter.com/marble/quay/lantern-ember-fig?page=3`: a few sites have most pages. */
export const urls: Generator = (random, size, words) => {
  const name = namer(random, words());
  const sites = Array.from({ length: Math.ceil(Math.sqrt(size) / 2) }, () => {
    const host = `${random.pick(['www', 'www', 'www', 'docs', 'shop'])}.${name()}${name()}`;
    const root = `https://${host}.${domains[random.skewedBelow(domains.length)]}/`;
    return folders(random, [root], 2 + random.below(30), () => `${name()}/`);
  });
  return () => {
    const section = random.pick(sites[random.skewedBelow(sites.length)]);
    const page = random.below(3) === 0 ? random.below(1e6) : `${name()}-${name()}-${name()}`;
    return `${section}${page}${random.below(8) === 0 ? `?page=${1 + random.below(20)}` : ''}`;
  };
};

/** `172.16.40.7`: hosts gather in networks. */
export const ips: Generator = (random, size) => {
  const networks = Array.from(
    { length: Math.ceil(size / 400) + 3 },
    () => `${1 + random.below(223)}.${random.below(256)}.`,
  );
  return () => `${random.pick(networks)}${random.skewedBelow(256)}.${1 + random.below(254)}`;
};

/** Version 4: nothing is shared beyond chance. */
export const uuids: Generator = (random) => {
  const hex = (digits: number): string =>
    random
      .below(16 ** digits)
      .toString(16)
      .padStart(digits, '0');
  return () => `${hex(8)}-${hex(4)}-4${hex(3)}-${random.pick('89ab')}${hex(3)}-${hex(12)}`;
};

/** `org.otter.marble.quay`: names of settings or metrics. Some keys are parents of others. */
export const dottedIds: Generator = (random, size, words) => {
  const name = namer(random, words());
  const tree = folders(random, ['com', 'org', 'net', 'io'], size / 6, () => `.${name()}`);
  return () => (random.below(8) === 0 ? random.pick(tree) : `${random.pick(tree)}.${name()}`);
};

/** Measurements of either sign, over six orders of magnitude. */
export const floats: Generator = (random) => () =>
  (random.below(4) === 0 ? -1 : 1) * 10 ** (random.fraction() * 6 - 2);
