import type { Sample } from './task.ts';
import type { Pace, Timing } from './timer.ts';

/** The first message, by IPC. The process answers `Ready`, and from then on reads `Request`s. */
export interface Assignment {
  /** The URL of a module that exports `setUp`. */
  module: string;
  input: unknown;
  processorTime: boolean;
}

/** One line of JSON each, as are the answers. */
export type SliceRequest =
  { call: 'open'; task: string; timing: Timing } | { call: 'slice' } | { call: 'finish' };

export interface ProcessAnswers {
  ready: { residentBytes: number };
  open: Pace;
  slice: Record<string, never>;
  finish: never;
}

/** A sample ends the task, or where it comes in place of `ready`, every task. */
export type ProcessReply<Call extends keyof ProcessAnswers> = ProcessAnswers[Call] | Sample;

/** The file descriptor of the pipe in the measured process. */
export const pipe = 4;

export function isSample(reply: object): reply is Sample {
  return 'status' in reply;
}
