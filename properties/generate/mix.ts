import { isListed, isWholeScan, methods, type StepMethod } from '../methods.ts';
import type { Step } from '../steps/step.ts';
import { addBadCall, argumentsFor } from './arguments.ts';
import type { Writer } from './writer.ts';

/** The share of runs that use each of these at all. A `clear` in every run would keep maps small. */
const shareOfRuns: Partial<Record<StepMethod, number>> = {
  delete: 0.85,
  deleteRange: 0.3,
  deletePrefix: 0.3,
  clear: 0.15,
  clone: 0.3,
  from: 0.25,
  next: 0.25,
  invariants: 0.5,
};

/** Methods whose answer, or the oracle's work for it, grows with the map. */
export function isCostly(method: StepMethod): boolean {
  return isListed(methods[method].gives) || /Prefix|count|invariants/.test(method);
}

/** The operations of one run. Each run leaves many out, so that the rest meet more often. */
export class Mix {
  readonly writer: Writer;
  /** Every read that the candidate offers. */
  readonly allReads: StepMethod[];
  readonly #reads: StepMethod[];
  readonly #used: Set<StepMethod>;
  readonly #overwritesResults: boolean;
  readonly #makesBadCalls: boolean;
  readonly #readsPerWrite: number;
  readonly #open: Step[] = [];
  #lastRead: Step | undefined;

  constructor(writer: Writer, size: number) {
    const { random, contract } = writer;
    const usable = [...contract.methods];
    this.writer = writer;
    this.allReads = usable.filter(
      (method) => !methods[method].writes && methods[method].gives !== 'nothing',
    );
    this.#reads = random.sample(this.allReads, 1 + random.skewedBelow(this.allReads.length));
    this.#used = new Set(usable.filter((method) => random.chance(shareOfRuns[method] ?? 0)));
    if (this.allReads.length === 0) this.#used = new Set(usable);
    this.#overwritesResults = random.chance(0.1) && !contract.avoided.has('overwrites-result');
    this.#makesBadCalls = random.chance(0.15) && contract.candidate.builtIn !== undefined;
    this.#readsPerWrite = random.pick(size > 1000 ? [0, 0.05, 0.3] : [0, 0, 0.1, 0.5, 1, 2]);
  }

  uses(method: StepMethod): boolean {
    return this.#used.has(method);
  }

  /** Whether to make this call now: a costly one is made less often as the map grows. */
  affords(method: StepMethod): boolean {
    const { random, size } = this.writer;
    return size <= 60 || !isCostly(method) || random.chance(60 / size);
  }

  call(method: StepMethod, key: unknown): Step {
    const { gives } = methods[method];
    const args = argumentsFor(this.writer, method, key);
    const overwrites = this.#overwritesResults && (gives === 'entry' || gives === 'entries');
    const more = overwrites && method !== 'forEach' ? { overwritesResult: true } : undefined;
    return this.writer.add(method, args, more);
  }

  /** One read. It often repeats the last, which a stale cache would answer wrongly. */
  read(): void {
    const { writer } = this;
    const last = this.#lastRead;
    if (last !== undefined && writer.random.chance(0.25) && this.affords(last.method)) {
      writer.steps.push({ ...last, map: writer.map });
    } else if (this.#reads.length > 0) {
      const method = writer.random.pick(this.#reads);
      if (this.affords(method)) this.#lastRead = this.call(method, writer.query());
    }
  }

  /** Any read that is on offer, of this key. */
  readAt(key: unknown): void {
    if (this.allReads.length === 0) return;
    const method = this.writer.random.pick(this.allReads);
    if (this.affords(method)) this.call(method, key);
  }

  /** Makes one read, and returns a function that makes it again. */
  readTwice(): (() => void) | undefined {
    const { writer } = this;
    if (this.allReads.length === 0) return undefined;
    const step = this.call(writer.random.pick(this.allReads), writer.query());
    return () => writer.steps.push(step);
  }

  set(key: unknown): void {
    this.writer.add('set', [this.writer.touch(key), this.writer.value()]);
    this.afterWrite();
  }

  delete(key: unknown): void {
    this.writer.add('delete', [this.writer.touch(key)]);
    this.afterWrite();
  }

  /** Looks straight after a write, since the next may heal what this one broke. */
  afterWrite(): void {
    const { writer } = this;
    const { random } = writer;
    for (let due = this.#readsPerWrite; random.chance(due); due--) this.read();
    if (this.uses('invariants') && this.affords('invariants') && random.chance(0.3)) {
      writer.add('invariants');
    }
    if (this.#makesBadCalls && random.chance(0.1)) addBadCall(writer);
    if (this.uses('next') && random.chance(Math.min(0.6, 20 / writer.size))) this.#iterate();
  }

  /** Opens an iterator, or advances some of the last few, in turns. */
  #iterate(): void {
    const { writer } = this;
    const { random, contract } = writer;
    const scans = this.allReads.filter(
      (method) => isListed(methods[method].gives) && method !== 'forEach' && method !== 'within',
    );
    if (scans.length === 0) return;
    const survives = contract.candidate.liveIterators;
    if (!survives) this.#open.length = 0;
    for (let turns = random.between(1, survives ? 3 : 10); turns > 0; turns--) {
      if (this.#open.length === 0 || random.chance(0.2)) this.#openScan(random.pick(scans));
      const { map, iterator } = random.pick(this.#open.slice(-2));
      if (random.chance(0.9)) writer.add('next', [], { map, iterator });
    }
  }

  #openScan(method: StepMethod): void {
    const { writer } = this;
    const args = isWholeScan(method) ? [] : argumentsFor(writer, method, writer.query());
    this.#open.push(writer.add(method, args, { iterator: writer.steps.length }));
  }
}
