import { fstatSync, lstatSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CannotRun, fileCause } from '../support/errors.ts';
import { inert, visible } from '../support/visible.ts';
import { exitCodes } from './exit-codes.ts';

const reportFiles = ['results.json', 'report.md', 'report.html', 'junit.xml'];
const orMissing = { throwIfNoEntry: false };

/** Refuses an `--out` that could not take the results. It leaves nothing behind, not even the folder. */
export function checkOut(out: string): void {
  if (out.trim() === '') throw new CannotRun('--out is empty; name a folder, or leave it out');
  const refusal = (cause: string): CannotRun =>
    new CannotRun(`cannot write to --out ${out}: ${cause}; name another folder`);
  let inTheWay: string | undefined;
  try {
    let nearest = resolve(out);
    while (!lstatSync(nearest, orMissing)) nearest = dirname(nearest);
    // Only a real write shows a full disk or a read-only mount.
    const probe = join(nearest, `mapcheck.${process.pid}.tmp`);
    try {
      writeFileSync(probe, 'probe');
    } finally {
      rmSync(probe, { force: true });
    }
    inTheWay = reportFiles.find((name) => statSync(join(out, name), orMissing)?.isDirectory());
  } catch (error) {
    throw refusal(fileCause(error));
  }
  if (inTheWay !== undefined) throw refusal(`its ${inTheWay} is a folder`);
}

/** Writes to standard output. Node's own stream would not notice a disk that fills part-way. */
export function print(lines: string): void {
  const text = inert(lines);
  try {
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    process.stdout.emit('error', error);
  }
}

/** Writes lines to standard error. Whatever a user's text in them holds, it stays text. */
export function tell(...lines: string[]): void {
  for (const line of lines) process.stderr.write(`${inert(visible(line))}\n`);
}

/** Prints the one line that goes with exit code 2. */
export function complain(message: string): void {
  tell(`mapcheck: ${message}`);
}

/** Makes lost output exit code 2. The command goes on, so that its files are still written. */
export function watchOutput(): void {
  let lost = false;
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that closes the pipe early, as `head` does, must not change the verdict.
    if (lost || error.code === 'EPIPE' || error.code === 'ECONNRESET') return;
    lost = true;
    complain(`cannot write to standard output: ${fileCause(error)}`);
    process.on('exit', () => {
      process.exitCode = exitCodes.couldNotRun;
    });
  });
  // Standard error holds no result, and there is nowhere left to say that it failed.
  process.stderr.on('error', () => {});
}
