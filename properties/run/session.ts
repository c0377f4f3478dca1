import type { LoadedCandidate } from '../candidate/candidate.ts';
import { isListed, methods } from '../methods.ts';
import type { Oracle, Pair } from '../oracle.ts';
import { type KeyKind, keyKind } from '../steps/key-kinds.ts';
import { literal } from '../steps/literal.ts';
import { entriesIn, isWrite, type Script, type Step } from '../steps/step.ts';
import { askMap, askOracle, drain, Endless, Exited, iteratorOf, overwrite } from './calls.ts';
import type { Contract } from './contract.ts';
import type { Fault } from './fault.ts';
import { Judge } from './judge.ts';
import { Model } from './model.ts';
import { OpenScan } from './open-scan.ts';
import { withPatches } from './patches.ts';

/** The maps of one run, each beside its oracle. */
export class Session {
  readonly #contract: Contract;
  readonly #candidate: LoadedCandidate;
  readonly #kind: KeyKind;
  readonly #nodeSize: number | undefined;
  readonly #judge: Judge;
  readonly #maps = new Map<number, object>();
  readonly #model: Model;
  readonly #scans = new Map<number | undefined, OpenScan>();

  constructor(contract: Contract, script: Script) {
    this.#contract = contract;
    this.#candidate = contract.candidate;
    this.#kind = keyKind(script.keyKind);
    this.#model = new Model(script.keyKind);
    this.#nodeSize = script.nodeSize;
    this.#judge = new Judge(this.#candidate, this.#kind);
  }

  oracle(id: number): Oracle {
    return this.#model.oracle(id);
  }

  /** Whether the step still has a meaning after those before it, some of which may be gone. */
  isDue(step: Step): boolean {
    if (step.method === 'next') return this.#scans.get(step.iterator)?.step.map === step.map;
    if (step.method === 'from') return !this.#maps.has(step.map);
    if (step.into !== undefined) return step.into !== step.map && !this.#maps.has(step.into);
    if (step.method !== 'set' || !this.#contract.avoided.has('overwrite')) return true;
    return step.throws !== undefined || !this.oracle(step.map).has(step.args[0]);
  }

  /** Takes one step on both sides. */
  take(step: Step): Fault | undefined {
    if (step.throws) return this.#expectError(step);
    if (this.#scans.size > 0) this.#retireScans(step);
    try {
      if (step.method === 'from') return this.#load(step);
      if (step.method === 'clone') return this.#clone(step);
      if (step.method === 'next') return this.#advance(step);
      return step.iterator === undefined ? this.#compare(step) : this.#open(step);
    } catch (error) {
      if (error instanceof Exited) {
        return { kind: 'crash', expected: 'an answer', actual: error.message };
      }
      if (error instanceof Endless) {
        const expected = `at most ${this.oracle(step.map).size()} items`;
        return { kind: 'endless', expected, actual: `over ${this.#most(step)}, with no end` };
      }
      const kind = step.method === 'invariants' ? 'invariant' : 'error';
      return { kind, expected: 'no error', actual: describeError(error) };
    }
  }

  #compare(step: Step): Fault | undefined {
    const { gives } = methods[step.method];
    const actual = this.#answer(step);
    const expected = askOracle(this.oracle(step.map), step);
    const fault = isListed(gives)
      ? this.#judge.list(gives, expected as Pair<unknown>[], actual)
      : this.#judge.one(gives, expected, actual);
    if (fault === undefined && step.overwritesResult) {
      for (const entry of gives === 'entries' ? (actual as unknown[]) : [actual]) overwrite(entry);
    }
    return fault;
  }

  #answer(step: Step): unknown {
    const map = this.#map(step.map);
    const most = this.#most(step);
    const listed = isListed(methods[step.method].gives) && step.iterator === undefined;
    return withPatches(() => {
      const answer = askMap(this.#candidate, map, step, most);
      return listed ? drain(answer, most) : answer;
    });
  }

  #most(step: Step): number {
    return this.oracle(step.map).size() * 2 + 1000;
  }

  #map(id: number): object {
    const known = this.#maps.get(id);
    if (known !== undefined) return known;
    const map = this.#build(undefined);
    this.#maps.set(id, map);
    return map;
  }

  #build(entries: [unknown, unknown][] | undefined): object {
    const { builtIn, create, from } = this.#candidate;
    const { keyType } = this.#kind;
    if (builtIn) return builtIn.build(keyType, entries, this.#nodeSize);
    return withPatches(() => (entries && from ? from(entries, keyType) : create(keyType)));
  }

  #load(step: Step): Fault | undefined {
    const entries = entriesIn(step).map(([key, value]): [unknown, unknown] => [key, value]);
    this.#model.follow(step);
    const map = this.#build(entries);
    // Nothing says that another author's bulk load may not keep its input, but ours may not.
    if (this.#candidate.builtIn) for (const entry of entries) overwrite(entry);
    return this.#adopt(step.map, map);
  }

  #clone(step: Step): Fault | undefined {
    this.#model.follow(step);
    return this.#adopt(step.into ?? step.map, this.#answer(step));
  }

  #adopt(id: number, map: unknown): Fault | undefined {
    if (typeof Object(map).set !== 'function') {
      return { kind: 'wrong-answer', expected: 'a map', actual: literal(map) };
    }
    this.#maps.set(id, map as object);
    return undefined;
  }

  #open(step: Step): Fault | undefined {
    const answer = this.#answer(step);
    const iterator = withPatches(() => iteratorOf(answer));
    if (iterator === undefined) {
      return { kind: 'wrong-answer', expected: 'an iterator', actual: literal(answer) };
    }
    this.#scans.set(step.iterator, new OpenScan(step, iterator, Array.isArray(answer)));
    return undefined;
  }

  #advance(step: Step): Fault | undefined {
    const scan = this.#scans.get(step.iterator) as OpenScan;
    const result = withPatches(() => scan.iterator.next());
    return scan.judge(result, this.oracle(step.map), this.#judge, this.#candidate.ordered);
  }

  /**
   * Forgets the iterators that this step may fairly disturb. Without `liveIterators` that includes
   * any search, since a splay tree or a cache changes shape when it is read.
   */
  #retireScans(step: Step): void {
    const { builtIn, liveIterators, ordered } = this.#candidate;
    if (step.iterator !== undefined || builtIn) return;
    for (const [id, scan] of this.#scans) {
      if (scan.step.map !== step.map) continue;
      const isLive = liveIterators && ordered && !scan.isSnapshot;
      if (!isLive || (isWrite(step) && !scan.isUnderWay)) this.#scans.delete(id);
    }
  }

  #expectError(step: Step): Fault | undefined {
    const expected = `a ${step.throws}`;
    try {
      return { kind: 'wrong-answer', expected, actual: literal(this.#answer(step)) };
    } catch (error) {
      if (error instanceof Error && error.name === step.throws) return undefined;
      return { kind: 'error', expected, actual: describeError(error) };
    }
  }
}

function describeError(error: unknown): string {
  const text =
    error instanceof Error ? `${error.name}: ${error.message}` : `threw ${literal(error)}`;
  return text.length > 300 ? `${text.slice(0, 300)}...` : text;
}
