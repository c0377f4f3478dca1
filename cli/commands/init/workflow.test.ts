import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { repository } from '../../../benchmarks/gate/fixtures/repository.ts';
import { addCheckCommand } from '../check.ts';
import { addCompareCommand } from '../compare/command.ts';
import { addGateCommand } from '../gate/command.ts';
import { addReportCommand } from '../report.ts';
import { projectIn } from './project.ts';
import { workflow } from './workflow.ts';

const program = new Command();
for (const add of [addCheckCommand, addCompareCommand, addGateCommand, addReportCommand])
  add(program);

function expectRealCommands(lines) {
  const calls = lines.flatMap((line) => /(?:mapcheck|main\.js) (.*)/.exec(line)?.[1] ?? []);
  expect(calls.length).toBeGreaterThan(0);
  for (const call of calls) {
    const command = program.commands.find((it) => it.name() === call.split(' ')[0]);
    expect(command.options.map((option) => option.long)).toEqual(
      expect.arrayContaining(call.match(/--[\w-]+/g) ?? []),
    );
  }
}

const starter = (folder, root = resolve('.')) =>
  workflow('my-map.mjs', projectIn(resolve(root, folder)));

describe.each([
  ['the starter workflow', starter('')],
  ['the starter workflow of a subfolder', starter('packages/a: b')],
  ...readdirSync('.github/workflows').map((name) => [
    name,
    readFileSync(`.github/workflows/${name}`, 'utf8'),
  ]),
])('%s', (_, text) => {
  const { permissions, jobs } = parse(text);
  const steps = Object.values(jobs).flatMap((job) => job.steps);
  const scripts = steps.flatMap((step) => step.run ?? []);

  test('can only read the repository, and keeps no token', () => {
    expect(permissions).toEqual({ contents: 'read' });
    for (const job of Object.values(jobs)) expect(job.permissions).toBeUndefined();
    for (const step of steps.filter(({ uses }) => uses?.startsWith('actions/checkout'))) {
      expect(step.with['persist-credentials']).toBe(false);
    }
  });

  test('puts no expression into shell text, and never fetches mapcheck', () => {
    expect(scripts.join('\n')).not.toMatch(/\$\{\{|npx mapcheck/);
  });

  test('uses no action that runs on Node 20', () => {
    const firstOnNode24 = {
      checkout: 5,
      'setup-node': 5,
      'upload-artifact': 6,
      'download-artifact': 7,
    };
    for (const uses of steps.flatMap((step) => step.uses ?? [])) {
      const [, name, major] = /^actions\/(.+)@v(\d+)$/.exec(uses);
      expect(Number(major), uses).toBeGreaterThanOrEqual(firstOnNode24[name]);
    }
  });

  test('uses commands and flags that exist', () => expectRealCommands(scripts));
});

test("a subfolder's workflow runs there and uploads from there", () => {
  const { defaults, jobs } = parse(starter('packages/a: b'));
  expect(defaults.run['working-directory']).toBe('packages/a: b');
  expect(jobs.gate.steps.at(-1).with.path).toBe('packages/a: b/mapcheck-report');
});

const building = '{ "scripts": { "build": "tsc" } }';
const yarn = '(cd .. && corepack enable && yarn install)';
test.each([
  [
    'no lock file',
    { 'app/package.json': building },
    'npm install && npm run build',
    'npx --no-install',
  ],
  [
    'a lock file of its own',
    { 'app/package-lock.json': '', 'yarn.lock': '' },
    'npm ci',
    'npx --no-install',
  ],
  [
    'npm workspaces',
    { 'package-lock.json': '', 'app/package.json': building },
    '(cd .. && npm ci) && npm run build',
    'npx --no-install',
  ],
  [
    'workspaces built from the top',
    { 'package.json': building, 'pnpm-lock.yaml': '' },
    '(cd .. && corepack enable && pnpm install) && (cd .. && pnpm run build)',
    'pnpm exec',
  ],
  ['Yarn 1', { 'yarn.lock': '' }, yarn, 'yarn run'],
  ['Yarn 4 with mapcheck at the top', { 'yarn.lock': '__metadata:' }, yarn, 'yarn run --top-level'],
  [
    'Yarn 4 with mapcheck in the workspace',
    {
      'yarn.lock': '__metadata:',
      'app/package.json': '{ "devDependencies": { "mapcheck": "1" } }',
    },
    yarn,
    'yarn run',
  ],
])('a project with %s installs mapcheck and finds it', (_, files, setUp, exec) => {
  const { steps } = parse(starter('app', repository(files).root)).jobs.gate;
  expect(steps.flatMap((step) => step.run ?? [])).toEqual([
    setUp,
    `${exec} mapcheck gate my-map.mjs --base HEAD^1 --build '${setUp}'`,
  ]);
});

test('the GitLab example uses commands and flags that exist', () => {
  const [, example] = /```yaml\n(.*?)```/s.exec(readFileSync('docs/ci.md', 'utf8'));
  expectRealCommands(Object.values(parse(example)).flatMap((job) => job.script ?? []));
});
