import type { Latency } from '../results/schema.ts';
import type { Batches } from './batches.ts';
import { ownTime, spent, wallTime } from './clock.ts';

/** A call of this many milliseconds may have lost the core, which is no pause of the candidate's. */
const suspiciouslyLong = 0.02;

/** Times about `wanted` calls one by one, and never less than one period of the script. */
export function latencyOf(batches: Batches, wanted: number): Latency {
  const { task } = batches;
  const count = Math.ceil(wanted);
  const times = new Float64Array(count + (task.period ?? 1));
  let done = 0;
  while (done < count) {
    batches.next(count - done);
    let checksum = 0;
    let away = timeAway();
    for (let i = batches.from; i < batches.to; i++) {
      const started = wallTime();
      checksum = (checksum + task.run(i, i + 1)) | 0;
      let time = wallTime() - started;
      if (time > suspiciouslyLong) {
        const before = away;
        away = timeAway();
        time -= away - before;
      }
      times[done++] = time;
    }
    batches.check(checksum);
  }
  const sorted = times.subarray(0, done).sort();
  const overhead = readingTime();
  const at = (share: number): number =>
    Math.max(1, Math.round((sorted[Math.ceil(done * share) - 1] - overhead) * 1e6));
  return { p50: at(0.5), p99: at(0.99), p999: at(0.999), max: at(1) };
}

function timeAway(): number {
  ownTime();
  return spent.away;
}

function readingTime(): number {
  const times = new Float64Array(201);
  for (let i = 0; i < times.length; i++) {
    const started = wallTime();
    times[i] = wallTime() - started;
  }
  return times.sort()[100];
}

/**
 * One latency from those of several processes. A pause counts only where it recurs, so the longest
 * call is that of the process that came second, and one process alone says nothing.
 */
export function pooledLatency(all: readonly Latency[]): Latency | undefined {
  if (all.length < 2) return undefined;
  const sorted = (field: keyof Latency): number[] =>
    all.map((it) => it[field]).sort((a, b) => a - b);
  const median = (field: keyof Latency): number => sorted(field)[(all.length - 1) >> 1];
  const max = sorted('max')[all.length - 2];
  return { p50: median('p50'), p99: median('p99'), p999: median('p999'), max };
}
