import { type Child, startChild } from '../../support/child.ts';
import { CannotRun } from '../../support/errors.ts';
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
export type Examination =
  Examined | 'needs-compiler' | 'not-installed' | { refusal: string; fix?: string; guess?: string };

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
  const reply = await replyOf(child, { ...named, plain }).finally(child.kill);
  if (reply === 'needs-compiler') return examine({ ...named, plain: false });
  if (reply === 'not-installed') return undefined;
  if (!('refusal' in reply)) return reply;
  const { fatal = [] } = named;
  if (reply.guess === undefined || fatal.length === mostFatalGuesses)
    throw new CannotRun(reply.refusal, reply.fix);
  return examine({ ...named, plain, fatal: [...fatal, reply.guess] });
}

function replyOf(child: Child, named: NamedModule): Promise<Examination> {
  return new Promise((resolve) => {
    let guess: string | undefined;
    const refuse = (cause: string): void => {
      const refusal =
        guess === undefined
          ? `cannot load ${named.module}: ${cause}; check its imports`
          : `cannot try ${named.module} as a map: ${cause}; write a candidate file, which "mapcheck init" starts for you`;
      resolve({ refusal, guess });
    };
    const wait = (seconds: number): NodeJS.Timeout =>
      setTimeout(refuse, seconds * 1000, `no answer after ${seconds} s`).unref();
    let timer = wait(loadSeconds);
    child.process.on('message', (message) => {
      const { examination, attempt } = Object(message);
      if (examination) resolve(examination);
      if (!attempt) return;
      guess = attempt;
      clearTimeout(timer);
      timer = wait(guessSeconds);
    });
    child.process.once('close', (code, signal) => {
      const ending = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      const [error] = /^(\w*Error|FATAL ERROR)\b.{0,200}/m.exec(child.errorOutput()) ?? [];
      refuse(`the process ${ending}${error ? ` (${error})` : ''}`);
    });
    child.process.send(named, () => {});
  });
}
