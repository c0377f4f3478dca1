import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test, vi } from 'vitest';
import { resultsSchema } from '../../../benchmarks/results/schema.ts';
import { temporaryFolder } from '../../../support/cleanup.ts';

const main = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));
const { path: cwd, remove } = temporaryFolder();
afterAll(remove);

function mapcheck(line: string) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [main, ...line.split(' ')], { cwd }, (error, stdout, stderr) =>
      resolve({ code: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

/** With so little time, each cell gets its one sample and no more. */
async function compare(line: string) {
  const { code, stdout } = await mapcheck(`compare ${line} --quick --time 0.1 --seed 1 --json`);
  const results = resultsSchema.required({ comparison: true }).parse(JSON.parse(stdout));
  const statuses = results.comparison.cells.map((c) => `${c.candidate} ${c.workload} ${c.status}`);
  return { code, stdout, results, statuses };
}

const emails = Array.from({ length: 300 }, (_, i) => `private${i}@example.com`);
writeFileSync(
  join(cwd, 'people.csv'),
  `\ufeffId;Email\r\n${emails.map((email, i) => `${i};${email}\r\n`).join('')}`,
);

test('a mix on a column of a CSV gives reports that hold no key', async () => {
  const flags = '--keys people.csv --column email --size 200 --workload get=70,prefix=25,set=5';
  const { code, results, statuses } = await compare(`tree trie ${flags} --out mix`);
  expect(code).toBe(0);
  expect(statuses).toEqual([
    'tree get=70,prefix=25,set=5 measured',
    'trie get=70,prefix=25,set=5 measured',
  ]);
  expect(results.command).toBe(`mapcheck compare tree trie ${flags} --quick --time 0.1 --seed 1`);
  const { dataset, entrants } = results.comparison;
  expect(dataset).toMatchObject({ name: 'people.csv', size: 200, profile: { count: 300 } });
  expect(dataset.notes).toContain('Measured on a random sample of 200 of the 300 keys.');
  expect(entrants[0].importLine).toContain("import { TreeMap } from 'mapcheck';");
  const files = readdirSync(join(cwd, 'mix')).sort();
  expect(files).toEqual(['report.html', 'report.md', 'results.json']);
  for (const file of files) {
    expect(readFileSync(join(cwd, 'mix', file), 'utf8')).not.toMatch(/private\d/);
  }
});

test("a user's map that is wrong only on the user's keys fails the run", async () => {
  writeFileSync(
    join(cwd, 'picky.mjs'),
    `class Picky extends Map { get(key) { return key.endsWith('@example.com') ? 1 : super.get(key); } }
     export default { name: 'picky', create: () => new Picky(), ordered: false };`,
  );
  const workloads = '--workload get --workload floor --workload set';
  const { code, statuses } = await compare(`picky.mjs --keys people.csv --column 2 ${workloads}`);
  expect(code).toBe(1);
  expect(statuses).toEqual([
    'picky get wrong-checksum',
    'picky floor not-offered',
    'picky insert measured',
  ]);
});

test('shards split the workloads, keep the candidates together, and merge', async () => {
  const line = 'tree trie --dataset floats --size 50 --workload get --workload nearest';
  const first = await compare(`${line} --shard 1/2 --out one`);
  const second = await compare(`${line} --shard 2/2 --out two`);
  expect(first.statuses).toEqual(['tree get measured', 'trie get measured']);
  expect(second.statuses).toEqual(['tree nearest measured', 'trie nearest measured']);
  const merged = await mapcheck('report one/results.json two/results.json --json');
  const { candidates, comparison } = JSON.parse(merged.stdout);
  expect([candidates.length, comparison.cells.length, comparison.memory.length]).toEqual([2, 4, 2]);
});

test.each([
  ['treee', 'there is no map named "treee"'],
  ['--keys missing.txt', 'missing.txt'],
  ['--workload fetch', 'there is no workload named "fetch"'],
  ['--dataset floats --size 9 --workload routing', 'needs string keys'],
  ['--column email', 'name one with --keys'],
  ['--study buckets --peers', 'leave out --peers'],
])('compare %s gets one line and exit code 2', async (line, message) => {
  const { code, stdout, stderr } = await mapcheck(`compare ${line}`);
  expect([code, stdout, stderr.trimEnd().split('\n').length]).toEqual([2, '', 1]);
  expect(stderr).toContain(message);
});

test('Ctrl-C leaves no process, no temporary file and no report', async () => {
  // It says which process it is in, and hangs, once it is being timed.
  writeFileSync(
    join(cwd, 'stuck.mjs'),
    `import { writeFileSync } from 'node:fs';
     class Stuck extends Map {
       get(key) {
         if (!key.endsWith('@example.com')) return super.get(key);
         writeFileSync('pid', String(process.pid));
         for (;;);
       }
     }
     export default { name: 'stuck', create: () => new Stuck(), ordered: false };`,
  );
  const scratch = join(cwd, 'scratch');
  mkdirSync(scratch);
  const line =
    'compare stuck.mjs --keys people.csv --column 2 --workload get --quick --out stopped';
  const env = { ...process.env, TMPDIR: scratch };
  const child = spawn(process.execPath, [main, ...line.split(' ')], { cwd, env, stdio: 'ignore' });
  const pid = await vi.waitUntil(
    () => existsSync(join(cwd, 'pid')) && Number(readFileSync(join(cwd, 'pid'), 'utf8')),
    { timeout: 100_000 },
  );
  expect(readdirSync(scratch)).not.toEqual([]);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  await vi.waitUntil(() => !isRunning(pid), { timeout: 10_000 });
  expect(readdirSync(scratch)).toEqual([]);
  expect(existsSync(join(cwd, 'stopped'))).toBe(false);
});

/** In a container with no init process, an ended orphan stays in the process table as a zombie. */
function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
