import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import { CannotRun, messageOf } from '../support/errors.ts';
import { exitCodes } from './exit-codes.ts';
import { checkOut, complain, watchOutput } from './output.ts';

/** Adds one command to the program. Its action sets `process.exitCode` unless it passed. */
export type AddCommand = (program: Command) => void;

/** Runs the command line, and turns whatever stops it into one line and an exit code. */
export async function runProgram(commands: readonly AddCommand[]): Promise<void> {
  exitCleanlyWhenInterrupted();
  watchOutput();
  const { version } = createRequire(import.meta.url)('mapcheck/package.json');
  const program = new Command('mapcheck')
    .description('Check, compare and gate ordered and prefix maps.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .hook('preAction', (_, command) => {
      const { out } = command.opts();
      if (out !== undefined) checkOut(out);
    });
  for (const add of commands) add(program);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    complain(explain(error));
    if (process.env.MAPCHECK_DEBUG) console.error(error);
    process.exit(exitCodes.couldNotRun);
  }
}

function explain(error: unknown): string {
  if (error instanceof CannotRun) return error.message;
  if (error instanceof CommanderError) {
    const message = error.message.replace(/^error: /, '').replace('\n(Did you', ' (did you');
    return `${message.replace(/\.$/, '')}; see --help`;
  }
  return `unexpected error: ${messageOf(error)}; set MAPCHECK_DEBUG=1 to see where`;
}

/** A signal's default action would skip the exit handlers that end children and remove folders. */
function exitCleanlyWhenInterrupted(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
