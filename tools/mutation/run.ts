import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build, transformSync } from 'esbuild';
import { defaultSeconds } from '../../properties/search/check.ts';
import { markdownCode, markdownTable } from '../../reports/text/markdown.ts';
import { Random } from '../../support/random.ts';
import { searchEach } from '../catch-rate/searches.ts';
import { machineHere, outFlag, seedFlag, writePage } from '../publish/page.ts';
import { editsOf, withSwitches } from './edits.ts';

const { values } = parseArgs({
  options: {
    edits: { type: 'string', default: '200' },
    seed: seedFlag,
    time: { type: 'string', default: `${defaultSeconds}` },
    out: outFlag,
  },
});
const [seed, seconds] = [Number(values.seed), Number(values.time)];
const root = fileURLToPath(new URL('../../..', import.meta.url));
const random = new Random(seed, 'edits');
const javaScriptOf = (file: string): string =>
  transformSync(readFileSync(join(root, file), 'utf8'), { loader: 'ts' }).code;

const maps = ['tree', 'trie'];
const mutants = maps.flatMap((map) => {
  const edits = readdirSync(join(root, 'impls', map))
    // Code that only checks or prints a structure gives no answers.
    .filter((name) => !/test|invariants|structure/.test(name))
    .map((name) => `impls/${map}/${name}`)
    .flatMap((file) => editsOf(file, javaScriptOf(file)));
  return random.sample(edits, Number(values.edits) / 2).map((edit) => ({ ...edit, map }));
});

await build({
  entryPoints: [join(root, 'tools/mutation/worker.ts')],
  outfile: fileURLToPath(new URL('mutants.js', import.meta.url)),
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  // For the tables that are built as a module loads, before the worker has set the switch up.
  banner: { js: 'globalThis.isMutant = () => false;' },
  plugins: [
    {
      name: 'mutants',
      setup({ onLoad }) {
        onLoad({ filter: /impls.(tree|trie)./ }, ({ path }) => {
          const file = relative(root, path);
          const own = [...mutants.entries()].filter(([, edit]) => edit.file === file);
          return { contents: withSwitches(javaScriptOf(file), own) };
        });
      },
    },
  ],
});

const orders = mutants.map(({ map }, number) => ({ name: `${map} ${number}`, seed, seconds }));
const controls = maps.map((map) => ({ name: `${map} -1`, seed, seconds }));
const outcomes = await searchEach(new URL('./mutants', import.meta.url), [...orders, ...controls]);
if (outcomes.splice(-2).some(({ failed }) => failed))
  throw new Error('a map fails with no edit switched on');

const shown = (code: string): string => markdownCode(code.replace(/\s+/g, ' ').slice(0, 90));
const survivors = mutants
  .map((edit, i) => ({ ...edit, ...outcomes[i] }))
  .filter(({ failed }) => !failed)
  .map(({ file, within, lead, before, after, wasReached }) => [
    shown(`${file.slice('impls/'.length)} ${within}`),
    shown(`${lead.slice(-40)} ${before}`.trim()),
    after ? shown(after) : 'dropped',
    wasReached ? 'yes' : 'no',
  ]);
const byInvariant = outcomes.filter(({ failed }) => failed === 'invariant').length;
const command = ['npm run mutation --', ...process.argv.slice(2)].join(' ');
const page = [
  '# Random edits of the tree and the trie',
  `The checker caught **${mutants.length - survivors.length} of ${mutants.length}** edits, each in at most ${seconds} s of processor time; the maps' own invariants were the first to show ${byInvariant} of those. An edit swaps an operator, changes a constant or drops a statement. One that changes only speed or memory cannot be caught.`,
  markdownTable([['not caught, in', 'was', 'became', 'ran'], ...survivors], 'llll'),
  `Made by ${markdownCode(command)} on ${machineHere()}.`,
];
writePage(join(values.out, 'mutation.md'), page);
console.log(page[1]);
