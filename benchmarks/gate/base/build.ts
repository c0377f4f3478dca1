import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { atExit, temporaryFolder } from '../../../support/cleanup.ts';
import { CannotRun } from '../../../support/errors.ts';
import { visible } from '../../../support/visible.ts';
import { writeFileAtomically } from '../../../support/write-file.ts';
import { environmentOutsideGit } from './git.ts';
import { foldersUpFrom } from './trees.ts';

export interface BuildCommand {
  /** A shell command. */
  command: string;
  /** The folder that keeps the command's output if it fails. */
  out: string;
}

const limitMinutes = 20;

const advice = {
  base: 'change --build or choose another --base',
  head: 'fix the sources or change --build',
};

/** @param scratch the temporary folder around the checkout, which holds the borrowed packages */
export function buildBase(build: BuildCommand, folder: string, scratch: string): Promise<void> {
  // Under `npm run` or `npx`, these name head's package and would lead the build back to it.
  const namesHead = /^(npm_config_local_prefix|npm_package_.*|npm_lifecycle_.*|INIT_CWD)$/i;
  const inherited = Object.entries(environmentOutsideGit());
  return run('base', build, folder, {
    ...Object.fromEntries(inherited.filter(([name]) => !namesHead.test(name))),
    PATH: pathWithTools([folder, scratch]),
    GIT_CEILING_DIRECTORIES: scratch,
  });
}

export function buildHead(build: BuildCommand, folder: string): Promise<void> {
  return run('head', build, folder, { ...process.env, PATH: pathWithTools(foldersUpFrom(folder)) });
}

function pathWithTools(folders: string[]): string {
  const tools = folders.map((folder) => join(folder, 'node_modules', '.bin'));
  return [...tools, process.env.PATH].join(delimiter);
}

/** Whatever the build starts ends when it does, or when this process does. */
async function run(
  side: 'base' | 'head',
  build: BuildCommand,
  folder: string,
  env: NodeJS.ProcessEnv,
): Promise<void> {
  const name = side === 'base' ? 'the base' : side;
  process.stderr.write(`Building ${name}: ${visible(build.command)}\n`);
  const outputFile = join(temporaryFolder().path, 'build.log');
  const output = openSync(outputFile, 'w');
  const shell = spawn(build.command, {
    shell: true,
    cwd: folder,
    // A process group of its own, so that the shell's children can be ended with it.
    detached: process.platform !== 'win32',
    stdio: ['ignore', output, output],
    env,
  });
  closeSync(output);
  const endBuild = atExit(() => endProcessGroup(shell));
  const limit = AbortSignal.timeout(limitMinutes * 60_000);
  limit.addEventListener('abort', endBuild);
  const [code, signal] = await once(shell, 'exit').finally(endBuild);
  if (code === 0) return;

  const log = stripVTControlCharacters(readFileSync(outputFile, 'utf8'));
  const logFile = join(build.out, `${side}-build.log`);
  writeFileAtomically(logFile, log);
  const ending = limit.aborted
    ? `ran for over ${limitMinutes} minutes`
    : `ended with ${signal ?? `code ${code}`}${firstComplaint(log)}`;
  throw new CannotRun(
    `${name} failed to build: "${build.command}" ${ending}; read ${logFile}, then ${advice[side]}`,
  );
}

function endProcessGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The group has ended already.
  }
}

function firstComplaint(log: string): string {
  const lines = log.split('\n').filter((line) => line.trim() !== '');
  const line = lines.find((text) => /error|not found/i.test(text)) ?? lines.at(-1);
  return line === undefined ? '' : ` (${line.trim().slice(0, 200)})`;
}
