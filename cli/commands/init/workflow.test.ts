import { readdirSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { addCheckCommand } from '../check.ts';
import { addGateCommand } from '../gate/command.ts';
import { addReportCommand } from '../report.ts';
import { workflow } from './workflow.ts';

const program = new Command();
for (const add of [addCheckCommand, addGateCommand, addReportCommand]) add(program);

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

const starter = (folder) =>
  workflow({ candidate: 'my-map.mjs', folder, setUp: 'npm ci && npm run build' });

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

  test('uses commands and flags that exist', () => expectRealCommands(scripts));
});

test("a subfolder's workflow runs there and uploads from there", () => {
  const { defaults, jobs } = parse(starter('packages/a: b'));
  expect(defaults.run['working-directory']).toBe('packages/a: b');
  expect(jobs.gate.steps.at(-1).with.path).toBe('packages/a: b/mapcheck-report');
});

test('the GitLab example uses commands and flags that exist', () => {
  const [, example] = /```yaml\n(.*?)```/s.exec(readFileSync('docs/gate.md', 'utf8'));
  expectRealCommands(Object.values(parse(example)).flatMap((job) => job.script ?? []));
});
