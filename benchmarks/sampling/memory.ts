/** The heap plus array buffers, after collection. For a process that `sampleTasks` started. */
export function liveBytes(): number {
  if (globalThis.gc === undefined) throw new Error('measuring memory needs node --expose-gc');
  // The first collection only queues the release of dead array buffers.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
