import { type Child, startChild } from '../../support/child.ts';
import { CannotRun } from '../../support/errors.ts';
import { ask, endingOf } from '../isolation/protocol.ts';
import type { FileSource } from './candidate.ts';

/** A module that the user named. One with no `path` is a package, found from the working folder. */
export interface NamedModule
  extends Partial<Pick<FileSource, 'path' | 'exportName' | 'plain' | 'folder'>> {
  /** As the user would type it. */
  module: string;
  /** Guesses that hung or ended an earlier process. */
  fatal?: string[];
}

export type Examined = Omit<FileSource, 'kind' | 'name'>;
export type Examination = Examined | 'needs-compiler' | 'not-installed';

const loadSeconds = 30;
const guessSeconds = 8;
const mostFatalGuesses = 6;

/**
 * Finds a module and loads it, in a process of its own, and infers a candidate unless it exports
 * one. It gives nothing for a package that is not installed.
 */
export async function examine(named: NamedModule): Promise<Examined | undefined> {
  const plain = named.plain ?? !/\.([cm]?ts|tsx)$/i.test(named.path ?? '');
  const child = startChild(new URL('./examine-worker', import.meta.url), {
    cwd: named.folder,
    heapMegabytes: 512,
    nodeFlags: [
      '--experimental-import-meta-resolve',
      // Node's own type stripping would pass some TypeScript off as plain.
      ...(Object(process.features).typescript ? ['--no-experimental-strip-types'] : []),
    ],
  });
  const guesses: string[] = [];
  const asked = ask(child, { ...named, plain });
  const outcome = await Promise.race([asked, silenceOf(child, guesses)]).finally(child.kill);
  if (typeof outcome === 'object') {
    const found = outcome.result as Examination;
    if (found === 'needs-compiler') return examine({ ...named, plain: false });
    return found === 'not-installed' ? undefined : found;
  }
  const { module, fatal = [] } = named;
  const cause = outcome ?? endingOf(child, /^(\w*Error|FATAL ERROR)\b.{0,200}/m);
  const guess = guesses.at(-1);
  if (guess === undefined)
    throw new CannotRun(`cannot load ${module}: ${cause}; check its imports`);
  if (fatal.length < mostFatalGuesses)
    return examine({ ...named, plain, fatal: [...fatal, guess] });
  throw new CannotRun(
    `cannot try ${module} as a map: ${cause}; write a candidate file, which "mapcheck init" starts for you`,
  );
}

/** Lists each guess that the child attempts, and resolves when it has been quiet for too long. */
function silenceOf(child: Child, guesses: string[]): Promise<string> {
  return new Promise((resolve) => {
    const wait = (seconds: number): NodeJS.Timeout =>
      setTimeout(resolve, seconds * 1000, `no answer after ${seconds} s`).unref();
    let timer = wait(loadSeconds);
    child.process.on('message', (message) => {
      const { attempt } = Object(message);
      if (!attempt) return;
      guesses.push(attempt);
      clearTimeout(timer);
      timer = wait(guessSeconds);
    });
  });
}
