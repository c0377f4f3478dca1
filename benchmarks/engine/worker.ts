// A measured process. Once set up it never returns to the event loop, where V8 would collect the
// candidate's garbage between the slices, off the clock.

import { readSync, writeSync } from 'node:fs';
import { messageOf } from '../../support/errors.ts';
import { WrongChecksum } from './batches.ts';
import { startClock } from './clock.ts';
import { collectGarbage } from './memory.ts';
import { type Assignment, isSample, pipe, type SliceRequest } from './protocol.ts';
import type { Sample, SetUp, Tasks } from './task.ts';
import { Timer } from './timer.ts';

const buffer = Buffer.alloc(65_536);

function reply(answer: object): void {
  writeSync(pipe, `${JSON.stringify(answer)}\n`);
}

/** Gives nothing once the parent has gone. */
function nextRequest(): SliceRequest | undefined {
  for (let length = 0; ; ) {
    const read = readSync(pipe, buffer, length, buffer.length - length, null);
    if (read === 0) return undefined;
    length += read;
    if (buffer[length - 1] === 0x0a) return JSON.parse(buffer.toString('utf8', 0, length));
  }
}

function serve(tasks: Tasks): void {
  let timer: Timer | undefined;
  for (let request = nextRequest(); request; request = nextRequest()) {
    if (request.call === 'open') {
      const task = tasks(request.task);
      timer = isSample(task) ? undefined : new Timer(task, request.timing);
      reply(timer?.warmUp() ?? task);
    } else reply(timer?.[request.call]() ?? {});
  }
}

/** An error's message may quote a key, and reports hold none, so the note has only its class. */
function failureOf(error: unknown): Sample & { message?: string } {
  if (error instanceof WrongChecksum) {
    return { status: 'wrong-checksum', note: 'its answers differ from the expected ones' };
  }
  const name = error instanceof Error ? error.constructor.name : typeof error;
  return { status: 'crashed', note: `it threw (${name})`, message: messageOf(error) };
}

process.once('message', async ({ module, input, processorTime }: Assignment) => {
  try {
    startClock(processorTime);
    const { setUp }: { setUp: SetUp<unknown> } = await import(module);
    const tasks = await setUp(input);
    collectGarbage();
    reply({ residentBytes: process.memoryUsage.rss() });
    serve(tasks);
  } catch (error) {
    reply(failureOf(error));
  } finally {
    process.exit();
  }
});
