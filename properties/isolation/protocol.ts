import { on } from 'node:events';
import type { Child } from '../../support/child.ts';
import { CannotRun } from '../../support/errors.ts';
import type { CandidateSource } from '../candidate/candidate.ts';
import type { Engine } from '../search/engine.ts';

export type Request =
  | { method: 'load'; args: [source: CandidateSource, journal: string] }
  | { method: keyof Engine; args: unknown[] };

type Reply = { result: unknown } | { refusal: string; fix?: string } | { error: string };

/** The journal is a file of five 32-bit numbers, which is overwritten in place. */
export const journalSlots = { shape: 0, run: 1, step: 2, beat: 3, beatLimit: 4, length: 5 };

/** In a child: answers each request from `ask`. */
export function serve<Asked>(answer: (request: Asked) => Promise<unknown>): void {
  const send = process.send?.bind(process);
  process.on('message', async (request: Asked) => {
    const reply = await answer(request).then((result) => ({ result }), failureReply);
    // Everything sits under one field, since a candidate may send messages of its own.
    send?.({ mapcheck: reply });
  });
  // A candidate's timers must not keep this process alive once the command has gone.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
}

function failureReply(error: unknown): Reply {
  if (error instanceof CannotRun) return { refusal: error.problem, fix: error.fix };
  return { error: String(Object(error).stack ?? error) };
}

/** The child's answer, or nothing if it ends first. What it throws is thrown here. */
export async function ask(child: Child, request: object): Promise<{ result: unknown } | undefined> {
  // A send can only fail because the process has ended, which `close` reports.
  child.process.send(request, () => {});
  for await (const [message] of on(child.process, 'message', { close: ['close'] })) {
    const reply: Reply | undefined = Object(message).mapcheck;
    if (reply === undefined) continue;
    if ('result' in reply) return reply;
    throw 'refusal' in reply ? new CannotRun(reply.refusal, reply.fix) : new Error(reply.error);
  }
  return undefined;
}

/** How the process ended, with the first such line that it printed. */
export function endingOf(child: Child, errorLine = /^\w*Error\b.{0,200}/m): string {
  const { exitCode, signalCode } = child.process;
  const ending = signalCode ? `was ended by ${signalCode}` : `exited with code ${exitCode}`;
  const [error] = errorLine.exec(child.errorOutput()) ?? [];
  return `the process ${ending}${error ? ` (${error})` : ''}`;
}
