import { CannotRun } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { isListed, methods } from '../methods.ts';
import type { Oracle, Pair } from '../oracle.ts';
import { literal } from '../steps/literal.ts';
import { entriesIn, isWrite, type Step } from '../steps/step.ts';
import { argumentsOf, askMap, drain, iteratorOf, overwrite, visitor } from './calls.ts';
import type { Contract } from './contract.ts';
import { call, isPromise, type Task } from './drive.ts';
import { connectionCode, Endless, type Fault, thrown, wrongAnswer } from './fault.ts';
import { Judge } from './judge.ts';
import { Maps, storeMilliseconds, unreachable } from './maps.ts';
import { Model } from './model.ts';
import { OpenScan } from './open-scan.ts';
import { withPatches } from './patches.ts';

type Outcome = Task<Fault | undefined>;

/** A store may serve a call on many keys by one round trip for each. */
const millisecondsPerKey = 10;

/** The maps of one run, each beside its oracle. */
export class Session {
  /** What is being closed, once the steps are over. */
  closing: Fault['culprit'];
  readonly #contract: Contract;
  readonly #candidate: LoadedCandidate;
  readonly #judge: Judge;
  readonly #maps: Maps;
  readonly #model: Model;
  readonly #scans = new Map<number | undefined, OpenScan>();

  constructor(contract: Contract, nodeSize?: number) {
    const { candidate, kind, standard } = contract;
    this.#contract = contract;
    this.#candidate = candidate;
    this.#judge = new Judge(candidate, kind);
    this.#maps = new Maps(candidate, kind, standard, nodeSize);
    this.#model = new Model(kind);
  }

  oracle(id: number): Oracle {
    return this.#model.oracle(id);
  }

  /** Whether the step still has a meaning after those before it, some of which may be gone. */
  isDue(step: Step): boolean {
    const { method, map, into } = step;
    if (methods[method].onIterator) return this.#scans.get(step.iterator)?.step.map === map;
    if (into !== undefined) return into !== map && !this.#maps.get(into);
    if (method === 'from' && this.#maps.get(map)) return false;
    if (step.visiting !== undefined && !this.#contract.writesInForEach) return false;
    if (this.#candidate.maxSize < Infinity && this.#overfills(step)) return false;
    if (method !== 'set' || !this.#contract.avoided.has('overwrite')) return true;
    return step.throws !== undefined || !this.oracle(map).has(step.args[0]);
  }

  /** Takes one step on both sides. */
  *take(step: Step): Outcome {
    try {
      if (this.#scans.size > 0 && step.iterator === undefined) yield* this.#retireScans(step);
      if (step.method === 'from') {
        const entries = argumentsOf(step)[0] as [unknown, unknown][];
        this.#model.follow(step);
        return this.#adopt(step.map, yield* this.#maps.make(entries), true);
      }
      if (!this.#maps.get(step.map)) {
        const fault = this.#adopt(step.map, yield* this.#maps.make(), true);
        if (fault !== undefined) return fault;
      }
      if (step.throws) return this.#expectError(step);
      if (step.visiting !== undefined) return void this.#model.follow(step);
      if (step.iterator !== undefined) return yield* this.#iterate(step);
      if (step.into !== undefined || (this.#candidate.persistent && isWrite(step))) {
        return yield* this.#derive(step);
      }
      const { gives, visits } = methods[step.method];
      // As `call` does, but with no generator on the path that nearly every step takes.
      let actual = visits ? yield* this.#visit(step) : this.#ask(step);
      if (isPromise(actual)) actual = yield { promise: actual, extra: this.#extraFor(step) };
      if (isListed(gives) && !visits) actual = yield* drain(actual, this.#most(step));
      const fault = this.#judge.fault(gives, this.#model.answer(step), actual);
      if (fault === undefined && step.overwritesResult) {
        for (const entry of isListed(gives) ? (actual as unknown[]) : [actual]) overwrite(entry);
      }
      return fault;
    } catch (error) {
      if (!(error instanceof Endless)) {
        return this.#faultOf(error, step.method === 'invariants' ? 'invariant' : 'error');
      }
      const expected = `at most ${this.oracle(step.map).size()} items`;
      return { kind: 'endless', expected, actual: error.message };
    }
  }

  /** Closes every iterator and disposes of every map, whatever fails, and gives the first fault. */
  *close(): Outcome {
    let fault: Fault | undefined;
    for (let isOpen = true; isOpen; ) {
      const [id] = this.#scans.keys();
      this.closing = id === undefined ? 'dispose' : 'return';
      try {
        if (id === undefined) isOpen = yield* this.#maps.disposeOfOne();
        else yield* this.#closeScan(id);
      } catch (error) {
        fault ??= { ...this.#faultOf(error), culprit: this.closing };
      }
    }
    this.closing = undefined;
    return fault;
  }

  #faultOf(error: unknown, kind?: Fault['kind']): Fault {
    if (error instanceof CannotRun) throw error;
    const code = connectionCode(error);
    if (code !== undefined) throw unreachable(this.#candidate, `a call failed with ${code}`);
    return thrown(error, kind);
  }

  #ask(step: Step, args = argumentsOf(step)): unknown {
    if (step.method === 'invariants') {
      return withPatches(() => this.#candidate.invariants?.(this.#maps.own(step.map)));
    }
    const map = this.#maps.get(step.map) as object;
    return withPatches(() => askMap(this.#candidate, map, step, args));
  }

  #most(step: Step): number {
    return (this.oracle(step.map).size() + this.#model.held(step.map).length) * 2 + 1000;
  }

  #extraFor(step: Step): number {
    const batch = Array.isArray(step.args[0]) ? step.args[0].length : 0;
    const keys = this.oracle(step.map).size() + batch;
    return Math.min(storeMilliseconds, keys * millisecondsPerKey);
  }

  #overfills(step: Step): boolean {
    const oracle = this.oracle(step.map);
    // Any write that is held back may yet add its keys.
    const added = [...this.#model.held(step.map), step]
      .flatMap(entriesIn)
      .filter(([key]) => step.visiting !== undefined || !oracle.has(key));
    return added.length > 0 && oracle.size() + added.length > this.#candidate.maxSize;
  }

  #adopt(id: number, map: unknown, isNew: boolean): Fault | undefined {
    return this.#maps.put(id, map, isNew) ? undefined : wrongAnswer('a map', literal(map));
  }

  /** A clone, or the next version of a persistent map, whose clone is simply the version kept. */
  *#derive(step: Step): Outcome {
    const { persistent } = this.#candidate;
    const map =
      persistent && step.into !== undefined
        ? this.#maps.get(step.map)
        : yield* call(() => this.#ask(step), this.#extraFor(step));
    this.#model.follow(step);
    return this.#adopt(step.into ?? step.map, map, !persistent);
  }

  /** What `forEach` hands over, while its callback makes the writes that were held back for it. */
  *#visit(step: Step): Task<Pair<unknown>[]> {
    const pairs: Pair<unknown>[] = [];
    const map = this.#maps.get(step.map) as object;
    const writes = this.#model.held(step.map).map((write) => ({ write, args: argumentsOf(write) }));
    const callback = visitor(pairs, this.#most(step), (key) => {
      for (const { write, args } of writes) {
        if (this.#judge.isKey(write.visiting, key)) askMap(this.#candidate, map, write, args);
      }
    });
    yield* call(() => this.#ask(step, [callback]), this.#extraFor(step));
    return pairs;
  }

  *#iterate(step: Step): Outcome {
    const open = this.#scans.get(step.iterator) as OpenScan;
    if (step.method === 'next') return yield* open.advance(!this.#candidate.builtIn);
    if (step.method === 'return') return void (yield* open.close());
    yield* this.#closeScan(step.iterator);
    const answer = yield* call(() => this.#ask(step), this.#extraFor(step));
    const iterator = withPatches(() => iteratorOf(answer));
    if (iterator === undefined) return wrongAnswer('an iterator', literal(answer));
    const oracle = this.oracle(step.map);
    const seen = this.#contract.takesSnapshots ? oracle.clone() : oracle;
    const scan = new OpenScan(step, iterator, seen, this.#judge);
    scan.isArray = Array.isArray(answer);
    this.#scans.set(step.iterator, scan);
  }

  *#closeScan(id: number | undefined): Task {
    const scan = this.#scans.get(id);
    this.#scans.delete(id);
    if (scan !== undefined) yield* scan.close();
  }

  /**
   * Closes the iterators that this step may fairly disturb. Without `liveIterators` that includes
   * any search, since a splay tree or a cache changes shape when it is read.
   */
  *#retireScans(step: Step): Task {
    if (this.#candidate.builtIn || this.#contract.takesSnapshots) return;
    const writes =
      isWrite(step) || (methods[step.method].visits && this.#model.held(step.map).length > 0);
    for (const [id, scan] of this.#scans) {
      if (scan.step.map !== step.map) continue;
      const isLive = this.#contract.keepsIterators && !scan.isArray;
      if (!isLive || (writes && !scan.isUnderWay)) yield* this.#closeScan(id);
    }
  }

  #expectError(step: Step): Fault | undefined {
    const expected = `a ${step.throws}`;
    try {
      return wrongAnswer(expected, literal(this.#ask(step)));
    } catch (error) {
      if (error instanceof Error && error.name === step.throws) return undefined;
      return { ...thrown(error), expected };
    }
  }
}
