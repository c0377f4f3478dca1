import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { atExit } from '../../../support/cleanup.ts';
import { CannotRun } from '../../../support/errors.ts';
import { writeFileAtomically } from '../../../support/write-file.ts';
import { environmentOutsideGit } from './git.ts';

export interface Build {
  /** A shell command. */
  command: string;
  /** Where the command's output is kept if it fails. */
  logFile: string;
}

const limitMinutes = 20;

/**
 * Runs the build in `folder`. Whatever it starts ends when it does, or when this process does.
 *
 * @param scratch the temporary folder around the checkout, which holds the borrowed packages
 */
export async function runBuild(build: Build, folder: string, scratch: string): Promise<void> {
  const outputFile = join(scratch, 'build.log');
  const output = openSync(outputFile, 'w');
  const shell = spawn(build.command, {
    shell: true,
    cwd: folder,
    // A process group of its own, so that the shell's children can be ended with it.
    detached: process.platform !== 'win32',
    stdio: ['ignore', output, output],
    env: buildEnvironment(folder, scratch),
  });
  closeSync(output);
  const endBuild = atExit(() => endProcessGroup(shell));
  const limit = AbortSignal.timeout(limitMinutes * 60_000);
  limit.addEventListener('abort', endBuild);
  const [code, signal] = await once(shell, 'exit').finally(endBuild);
  if (code === 0) return;

  const log = stripVTControlCharacters(readFileSync(outputFile, 'utf8'));
  writeFileAtomically(build.logFile, log);
  const ending = limit.aborted
    ? `ran for over ${limitMinutes} minutes`
    : `ended with ${signal ?? `code ${code}`}${firstComplaint(log)}`;
  throw new CannotRun(
    `the base failed to build: "${build.command}" ${ending}; read ${build.logFile}, then change --build or choose another --base`,
  );
}

function buildEnvironment(folder: string, scratch: string): NodeJS.ProcessEnv {
  // Under `npm run` or `npx`, these name head's package and would lead the build back to it.
  const namesHead = /^(npm_config_local_prefix|npm_package_.*|npm_lifecycle_.*|INIT_CWD)$/i;
  const inherited = Object.entries(environmentOutsideGit());
  const tools = [folder, scratch].map((place) => join(place, 'node_modules', '.bin'));
  return {
    ...Object.fromEntries(inherited.filter(([name]) => !namesHead.test(name))),
    PATH: [...tools, process.env.PATH].join(delimiter),
    GIT_CEILING_DIRECTORIES: scratch,
  };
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
