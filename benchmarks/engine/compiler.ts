// V8 optimises a function after it has run for a while, on another thread. A helper that few calls
// reach gets there late, and may then speed the map up by a third in the middle of its slices.
// These two controls bring that steady state forward.

import { setFlagsFromString } from 'node:v8';
import { wallTime } from './clock.ts';

/** Bytes of bytecode that a function runs between two looks at it. Later V8s count calls instead. */
const budget = process.versions.v8.startsWith('11.') ? { usual: 67_584, eager: 4000 } : undefined;

/** Whether the code that runs next is optimised sooner than usual. The harness's own is not worth it. */
export function optimiseEagerly(isOn: boolean): void {
  if (budget) setFlagsFromString(`--interrupt-budget=${isOn ? budget.eager : budget.usual}`);
}

/** A wait that is shorter than this had nothing to wait for. */
const idleMilliseconds = 0.05;
const finishCompiling = intrinsic('%FinalizeOptimization()');

/** Waits until all that is being optimised is in use, and says whether there was anything. */
export function awaitCompiler(): boolean {
  const started = wallTime();
  finishCompiling();
  return wallTime() - started > idleMilliseconds;
}

/** One of V8's own functions. Where it is not to be had, it does nothing. */
function intrinsic(call: string): () => void {
  try {
    return new Function(call) as () => void;
  } catch {
    return () => {};
  }
}
