import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { atExit } from './cleanup.ts';

export interface ChildOptions {
  heapMegabytes: number;
  nodeFlags?: readonly string[];
  args?: readonly string[];
  cwd?: string;
  /** A command that goes before `node`, and runs it in its own place. */
  launcher?: readonly string[];
  /** Opens a two-way pipe, as file descriptor 4 of the child. */
  extraPipe?: boolean;
}

export interface Child {
  /** Messages travel by structured clone, so every key arrives exactly. */
  readonly process: ChildProcess;
  /** The end of what the child wrote to stderr, such as the reason for a crash. */
  errorOutput(): string;
  kill(): void;
}

const keptErrorOutput = 16_384;

/**
 * Starts a module of this package in a fresh process, which ends with this one at the latest.
 * What it prints never reaches the user's terminal.
 *
 * @param module its URL without the extension, as in `new URL('./worker', import.meta.url)`
 */
export function startChild(module: URL, options: ChildOptions): Child {
  const extension = extname(import.meta.url);
  const loader = extension === '.ts' ? ['--import', typeScriptLoader()] : [];
  const [execPath, ...launcherArgs] = [...(options.launcher ?? []), process.execPath];
  const child = fork(fileURLToPath(module) + extension, options.args ?? [], {
    cwd: options.cwd,
    execPath,
    execArgv: [
      ...launcherArgs,
      `--max-old-space-size=${options.heapMegabytes}`,
      ...loader,
      ...(options.nodeFlags ?? []),
    ],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc', ...(options.extraPipe ? ['pipe' as const] : [])],
  });
  const kill = atExit(() => child.kill('SIGKILL'));
  child.once('exit', kill);
  let errorOutput = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    errorOutput = (errorOutput + text).slice(-keptErrorOutput);
  });
  return { process: child, errorOutput: () => errorOutput, kill };
}

/** Needed only when the package runs from its source, as it does under test. */
function typeScriptLoader(): string {
  return pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
}
