import { totalmem } from 'node:os';
import { ownTime } from './clock.ts';

/** From this many keys, one map dwarfs the code that is compiled on the way. */
const largeMap = 100_000;
/** A small map is measured as copies: enough for this many keys, or as many as take this long. */
const measuring = { keys: 200_000, milliseconds: 100 };
/** Compiled code is on the heap too, so a small map is first built until that is there. */
const warmingUp = { keys: 50_000, milliseconds: 40 };
const mostReadings = 4;
/** Where collection takes this long, the heap is so large that a page or two is no matter. */
const enoughMilliseconds = 40;

/** How many bytes the measured processes may hold together. */
export function memoryForRounds(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2;
}

export function collectGarbage(): void {
  if (globalThis.gc === undefined) throw new Error('measuring needs node --expose-gc');
  globalThis.gc();
}

/** One pass drops the dead from the young generation, and a second moves the living out of it. */
export function collectYoungGarbage(passes: 1 | 2): void {
  for (let i = 0; i < passes; i++) globalThis.gc?.({ type: 'minor' });
}

/** The heap plus array buffers, after collection. */
function liveBytes(): number {
  const started = ownTime();
  let least = Infinity;
  // The first collection only queues the release of dead array buffers, and any reading may count
  // the unused end of a page. Both err upwards.
  for (let readings = 1; readings <= mostReadings; readings++) {
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    least = Math.min(least, heapUsed + arrayBuffers);
    if (readings > 1 && ownTime() - started > enoughMilliseconds) break;
  }
  return least;
}

/**
 * How much the process grows by for each key that `build` stores, with what it leaks elsewhere.
 * It is at least 1, since a ratio needs it above zero. Also gives one of the things built.
 */
export function measureMemory<T>(build: () => T, keys: number): { bytesPerKey: number; built: T } {
  const copies = (enough: typeof measuring): T[] => {
    const built = [build()];
    const end = ownTime() + enough.milliseconds;
    while (keys < largeMap && built.length * keys < enough.keys && ownTime() < end)
      built.push(build());
    return built;
  };
  const first = keys < largeMap ? copies(warmingUp) : [];
  const before = liveBytes();
  const measured = copies(measuring);
  const bytesPerKey = Math.max(1, (liveBytes() - before) / (measured.length * keys));
  // Used here, so that the first copies are alive at both readings.
  return { bytesPerKey, built: first[0] ?? measured[0] };
}
