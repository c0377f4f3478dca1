/** Bytes per key after a bulk load. */
export const memory = 'memory';
/** Bytes per key after a fill one key at a time, and after each was deleted and set again. */
export const memoryAfterChurn = 'memory-after-churn';

/** Whether a workload's samples are bytes per key, and not nanoseconds. */
export function isMemory(workload: string): boolean {
  return workload === memory || workload === memoryAfterChurn;
}
