import type { Random } from '../../support/random.ts';
import { isCostly, isLazy, isRead, type MethodSpec, methods, type StepMethod } from '../methods.ts';
import type { Contract } from '../run/contract.ts';
import type { Step } from '../steps/step.ts';
import { addBadCall, argumentsFor } from './arguments.ts';
import { type Sources, Writer } from './writer.ts';

// Swarm testing: each run leaves out many of the methods, so that the rest meet more often, and so
// that one method cannot hide the faults of another in every run.

/** The share of runs that use a method at all. Reads are drawn apart. */
function shareOfRuns({ family, takes, writes, removes, bulk, onIterator }: MethodSpec): number {
  if (onIterator) return 0.25;
  if (family === 'invariants') return 0.5;
  if (!writes) return 0;
  // To empty the map in every run would keep it small.
  if (removes === 'entries') return 0.15;
  if (bulk) return 0.3;
  return takes === 'entry' ? 1 : 0.85;
}

/** A writer with the methods of one run, and its habits. */
export class SwarmWriter extends Writer {
  /** Every read that the candidate offers. */
  readonly allReads: StepMethod[];
  /** Every write to an existing map that the candidate offers. */
  readonly allWrites: StepMethod[];
  /** The writes of this run that remove a span of keys. */
  readonly removals: StepMethod[];
  readonly #reads: StepMethod[];
  readonly #used: Set<StepMethod>;
  readonly #overwritesResults: boolean;
  readonly #makesBadCalls: boolean;
  readonly #readsPerWrite: number;
  readonly #open: Step[] = [];
  #lastRead: Step | undefined;

  constructor(random: Random, contract: Contract, sources: Sources, size: number) {
    super(random, contract, sources);
    const { builtIn, persistent } = contract.candidate;
    const usable = [...contract.methods];
    this.allReads = usable.filter(isRead);
    this.allWrites = usable.filter(
      (name) => methods[name].writes && methods[name].family !== 'build',
    );
    this.#reads = random.sample(this.allReads, 1 + random.skewedBelow(this.allReads.length));
    const isEssential = (name: StepMethod): boolean =>
      this.allReads.length === 0 || (persistent && name === 'clone');
    this.#used = new Set(
      usable.filter((name) => random.chance(shareOfRuns(methods[name])) || isEssential(name)),
    );
    this.removals = this.allWrites.filter((name) => methods[name].removes && this.uses(name));
    this.#overwritesResults = random.chance(0.1) && !contract.avoided.has('overwrites-result');
    this.#makesBadCalls = random.chance(0.15) && builtIn !== undefined;
    this.#readsPerWrite = random.pick(size > 1000 ? [0, 0.05, 0.3] : [0, 0, 0.1, 0.5, 1, 2]);
  }

  uses(method: StepMethod): boolean {
    return this.#used.has(method);
  }

  offers(method: StepMethod): boolean {
    return this.contract.methods.has(method);
  }

  /** Whether to make this call now: a costly one is made less often as the map grows. */
  affords(method: StepMethod): boolean {
    const { random, size } = this;
    return size <= 60 || !isCostly(method) || random.chance(60 / size);
  }

  /** Any call, with arguments around `key`. */
  call(method: StepMethod, key?: unknown): Step {
    const { gives, visits } = methods[method];
    const args = argumentsFor(this, method, key);
    const overwrites =
      this.#overwritesResults && !visits && (gives === 'entry' || gives === 'entries');
    return this.add(method, args, overwrites ? { overwritesResult: true } : undefined);
  }

  /** One read. It often repeats the last, which a stale cache would answer wrongly. */
  read(): void {
    const last = this.#lastRead;
    if (last !== undefined && this.random.chance(0.25) && this.affords(last.method)) {
      this.steps.push({ ...last, map: this.map });
    } else this.#lastRead = this.readAt(this.query(), this.#reads) ?? last;
  }

  /** One of the reads, around this key. */
  readAt(key: unknown, reads = this.allReads): Step | undefined {
    const method = this.random.pick(reads);
    return method !== undefined && this.affords(method) ? this.call(method, key) : undefined;
  }

  deleteAndLook(key: unknown): void {
    this.add('delete', [this.touch(key)]);
    this.afterWrite();
  }

  /** Looks straight after a write, since the next may heal what this one broke. */
  afterWrite(): void {
    const { random } = this;
    for (let due = this.#readsPerWrite; random.chance(due); due--) this.read();
    if (this.uses('invariants') && this.affords('invariants') && random.chance(0.3)) {
      this.add('invariants');
    }
    if (this.#makesBadCalls && random.chance(0.3)) addBadCall(this);
    if (this.uses('next') && random.chance(Math.min(0.6, 20 / this.size))) this.#iterate();
  }

  /** Opens an iterator of any scan that has one. */
  openScan(key: unknown): Step | undefined {
    const method = this.random.pick(this.allReads.filter(isLazy));
    if (method === undefined || !this.offers('next')) return undefined;
    return this.add(method, argumentsFor(this, method, key), { iterator: this.steps.length });
  }

  /** Opens an iterator, or advances some of the last few, in turns. Now and then one is left early. */
  #iterate(): void {
    const { random, contract } = this;
    if (!contract.keepsIterators) this.#open.length = 0;
    for (let turns = random.between(1, contract.keepsIterators ? 3 : 10); turns > 0; turns--) {
      if (this.#open.length === 0 || random.chance(0.2)) {
        const opened = this.openScan(this.query());
        if (opened === undefined) return;
        this.#open.push(opened);
      }
      const { map, iterator } = random.pick(this.#open.slice(-2));
      if (random.chance(0.9)) this.add('next', [], { map, iterator });
      if (random.chance(0.05) && this.offers('return')) this.add('return', [], { map, iterator });
    }
  }
}
