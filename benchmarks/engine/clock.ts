// The clock of a measured process. It runs while the main thread works, or waits of its own accord
// as in a synchronous read. It stands still while anything else has the core: another program,
// or V8's compiler on its own thread.

import { openSync, readSync } from 'node:fs';

// Taken before a candidate is loaded, which may replace them.
export const wallTime = performance.now.bind(performance);
const resourceUsage = process.resourceUsage.bind(process);

/** In milliseconds, up to the last reading. */
export const spent = {
  own: 0,
  /** The rest of the wall-clock time. */
  away: 0,
};

const longestReading = 0.03;

let usesProcessorTime = false;
let statistics: number | undefined;
const line = Buffer.alloc(96);
let last = { usage: resourceUsage(), queued: 0, wall: wallTime() };

/** Windows and some sandboxes count processor time in ticks that are longer than a slice. */
export function processorTimeIsFine(): boolean {
  const first = processorTimeIn(resourceUsage());
  const end = wallTime() + 0.2;
  while (wallTime() < end);
  const step = processorTimeIn(resourceUsage()) - first;
  return step > 0 && step < 0.9;
}

export function startClock(processorTime: boolean): void {
  usesProcessorTime = processorTime;
  try {
    statistics = openSync('/proc/thread-self/schedstat', 'r');
  } catch {
    // Only Linux has it, and elsewhere the compiler is not confined to this core.
  }
}

/** Whether the clock is right even while other processes take most of the core. */
export function leavesOthersOut(): boolean {
  return usesProcessorTime && timeQueued() > 0;
}

/** In milliseconds. The time that it takes to read is left out. */
export function ownTime(): number {
  const ended = wallTime();
  const elapsed = ended - last.wall;
  let own = elapsed;
  if (usesProcessorTime) {
    const [now, started] = read(ended);
    const processor = processorTimeIn(now.usage) - processorTimeIn(last.usage);
    // What was lost during the reading is in `queued`, but not in `elapsed`.
    own -= Math.min(elapsed, Math.max(0, now.queued - last.queued - (started - ended)));
    // Processor time also leaves out what a virtual machine's host took, but misses any waiting.
    const hasWaited = now.usage.voluntaryContextSwitches > last.usage.voluntaryContextSwitches;
    if (!hasWaited) own = Math.min(own, processor);
    last = now;
  } else last.wall = wallTime();
  spent.own += own;
  spent.away += elapsed - own;
  return spent.own;
}

/** The counters at one moment, and when the reading that was not interrupted began. */
function read(since: number): [now: typeof last, started: number] {
  for (let started = since, tries = 1; ; tries++) {
    const now = { usage: resourceUsage(), queued: timeQueued(), wall: wallTime() };
    if (now.wall - started < longestReading || tries === 4) return [now, started];
    started = now.wall;
  }
}

/** How long this thread has been ready to run while something else had the core. */
function timeQueued(): number {
  if (statistics === undefined) return 0;
  const length = readSync(statistics, line, 0, line.length, 0);
  return Number(line.toString('latin1', 0, length).split(' ')[1]) / 1e6;
}

function processorTimeIn({ userCPUTime, systemCPUTime }: NodeJS.ResourceUsage): number {
  return (userCPUTime + systemCPUTime) / 1000;
}
