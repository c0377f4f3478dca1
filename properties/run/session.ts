import { CannotRun } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { isListed, type MethodSpec, methods } from '../methods.ts';
import type { Oracle, Pair } from '../oracle.ts';
import { literal } from '../steps/literal.ts';
import { entriesIn, isWrite, type Step } from '../steps/step.ts';
import { argumentsOf, askMap, Drain, iteratorOf, overwrite, visitor } from './calls.ts';
import type { Contract } from './contract.ts';
import { call, isPromise, type Task } from './drive.ts';
import { connectionCode, Endless, type Fault, thrown, wrongAnswer } from './fault.ts';
import { Judge } from './judge.ts';
import { Maps, storeMilliseconds, unreachable } from './maps.ts';
import { Model } from './model.ts';
import { OpenScan } from './open-scan.ts';
import { withPatches } from './patches.ts';

type Outcome = Task<Fault | undefined>;
type LoadedEntries = [unknown, unknown][];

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
    this.#contract = contract;
    this.#candidate = contract.candidate;
    this.#judge = new Judge(contract);
    this.#maps = new Maps(contract, nodeSize);
    this.#model = new Model(contract.kind);
  }

  oracle(id: number): Oracle {
    return this.#model.oracle(id);
  }

  /** Whether the step still has a meaning after those before it, some of which may be gone. */
  isDue(step: Step): boolean {
    const { method, map, into } = step;
    if (step.iterator !== undefined && methods[method].onIterator)
      return this.#scans.get(step.iterator)?.step.map === map;
    if (into !== undefined) return into !== map && !this.#maps.get(into);
    if (method === 'from' && this.#maps.get(map)) return false;
    if (step.visiting !== undefined && !this.#contract.writesInForEach) return false;
    if (this.#candidate.maxSize < Infinity && this.#overfills(step)) return false;
    if (method !== 'set' || !this.#contract.avoided.has('overwrite')) return true;
    return step.throws !== undefined || !this.oracle(map).has(step.args[0]);
  }

  /**
   * Takes one step on both sides. Most steps are one call with a ready answer, and are over at
   * once. The others give a task, which would cost a synchronous map a quarter of its speed.
   */
  take(step: Step): Fault | Outcome | undefined {
    const spec = methods[step.method];
    const isOneCall = this.#isPlain(step, spec) && this.#maps.get(step.map) && !this.#mayRetire();
    if (!isOneCall) return this.#guarded(step, this.#takeAny(step));
    try {
      const given = this.#ask(step);
      const answer = isPromise(given) ? given : this.#drained(step, spec, given);
      const isDrain = answer instanceof Drain;
      if (isDrain ? !answer.isComplete : isPromise(answer))
        return this.#guarded(step, this.#awaited(step, answer));
      return this.#judged(step, spec, isDrain ? answer.items : answer);
    } catch (error) {
      return this.#faultOf(error, step);
    }
  }

  #isPlain(step: Step, { writes, visits }: MethodSpec): boolean {
    if (step.throws || visits || step.iterator !== undefined) return false;
    const makesMap = step.into !== undefined || (writes && this.#candidate.persistent);
    return !makesMap && step.visiting === undefined;
  }

  *#guarded(step: Step, task: Outcome): Outcome {
    try {
      return yield* task;
    } catch (error) {
      return this.#faultOf(error, step);
    }
  }

  *#takeAny(step: Step): Outcome {
    const spec = methods[step.method];
    if (step.iterator === undefined && this.#mayRetire()) yield* this.#retireScans(step);
    if (!this.#maps.get(step.map)) {
      const entries = step.method === 'from' ? (argumentsOf(step)[0] as LoadedEntries) : undefined;
      if (entries) this.#model.follow(step);
      const fault = this.#maps.put(step.map, yield* this.#maps.make(entries), true);
      if (fault || entries) return fault;
    }
    if (this.#isPlain(step, spec)) return yield* this.#awaited(step, this.#ask(step));
    if (step.throws) return this.#expectError(step);
    if (step.visiting !== undefined) return void this.#model.follow(step);
    if (step.iterator !== undefined) return yield* this.#iterate(step);
    return spec.visits
      ? this.#judged(step, spec, yield* this.#visit(step))
      : yield* this.#derive(step);
  }

  *#awaited(step: Step, given: unknown): Outcome {
    const spec = methods[step.method];
    const ready = isPromise(given) ? yield { promise: given, extra: this.#extraFor(step) } : given;
    const answer = this.#drained(step, spec, ready);
    return this.#judged(step, spec, answer instanceof Drain ? yield* answer.finish() : answer);
  }

  /** An answer that should be a scan and is none stays as it is, to be judged. */
  #drained(step: Step, { gives }: MethodSpec, answer: unknown): unknown {
    const iterator = isListed(gives) && withPatches(() => iteratorOf(answer));
    return iterator ? new Drain(iterator, this.#most(step)) : answer;
  }

  #judged(step: Step, { gives }: MethodSpec, actual: unknown): Fault | undefined {
    const fault = this.#judge.fault(gives, this.#model.answer(step), actual);
    if (fault === undefined && step.overwritesResult) {
      for (const entry of isListed(gives) ? (actual as unknown[]) : [actual]) overwrite(entry);
    }
    return fault;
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
        fault ??= { ...this.#faultOf(error), culprit: this.closing, isLate: true };
      }
    }
    this.closing = undefined;
    return fault;
  }

  #faultOf(error: unknown, step?: Step): Fault {
    if (error instanceof CannotRun) throw error;
    const code = connectionCode(error);
    if (code !== undefined) throw unreachable(this.#candidate, `a call failed with ${code}`);
    if (error instanceof Endless && step) {
      const expected = `at most ${this.oracle(step.map).size()} items`;
      return { kind: 'endless', expected, actual: error.message };
    }
    return thrown(error, step?.method === 'invariants' ? 'invariant' : 'error');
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

  /** A clone, or the next version of a persistent map, whose clone is simply the version kept. */
  *#derive(step: Step): Outcome {
    const { persistent } = this.#candidate;
    const map =
      persistent && step.into !== undefined
        ? this.#maps.get(step.map)
        : yield* call(() => this.#ask(step), this.#extraFor(step));
    this.#model.follow(step);
    return this.#maps.put(step.into ?? step.map, map, !persistent);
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
    if (step.method === 'next') return yield* open.advance();
    if (step.method === 'return') return void (yield* open.close());
    yield* this.#closeScan(step.iterator);
    const answer = yield* call(() => this.#ask(step), this.#extraFor(step));
    const iterator = withPatches(() => iteratorOf(answer));
    if (iterator === undefined) return wrongAnswer('an iterator', literal(answer));
    const scan = new OpenScan(step, iterator, this.oracle(step.map), this.#judge);
    scan.isArray = Array.isArray(answer);
    this.#scans.set(step.iterator, scan);
  }

  *#closeScan(id: number | undefined): Task {
    const scan = this.#scans.get(id);
    this.#scans.delete(id);
    if (scan !== undefined) yield* scan.close();
  }

  #mayRetire(): boolean {
    return this.#scans.size > 0 && !this.#candidate.builtIn && !this.#contract.takesSnapshots;
  }

  /**
   * Closes the iterators that this step may fairly disturb. Without `liveIterators` that includes
   * any search, since a splay tree or a cache changes shape when it is read.
   */
  *#retireScans(step: Step): Task {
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
