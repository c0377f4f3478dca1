const mostReadings = 6;
/** Where collection takes this long, the heap is so large that a page or two is no matter. */
const enoughMilliseconds = 50;

/** The heap plus array buffers, after collection. For a process that `sampleTasks` started. */
export function liveBytes(): number {
  if (globalThis.gc === undefined) throw new Error('measuring memory needs node --expose-gc');
  const started = performance.now();
  let least = Infinity;
  // The first collection only queues the release of dead array buffers, and any reading may count
  // the unused end of a page. Both err upwards.
  for (let readings = 1; readings <= mostReadings; readings++) {
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    least = Math.min(least, heapUsed + arrayBuffers);
    if (readings > 1 && performance.now() - started > enoughMilliseconds) break;
  }
  return least;
}
