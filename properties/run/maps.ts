import { CannotRun, messageOf } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import type { KeyKind } from '../steps/key-kinds.ts';
import { literal } from '../steps/literal.ts';
import { overwrite } from './calls.ts';
import type { Contract } from './contract.ts';
import { call, isPromise, type Task } from './drive.ts';
import { connectionCode, type Fault, wrongAnswer } from './fault.ts';
import { withPatches } from './patches.ts';

/** Beyond the usual limit, for a store to open or to close, or to take a large batch. */
export const storeMilliseconds = 10_000;

/** A store that cannot be reached says nothing about the code over it. */
export function unreachable({ name }: LoadedCandidate, cause: string): CannotRun {
  return new CannotRun(`${name}: cannot reach the store: ${cause}; start it, or check its address`);
}

/** What `create` gives. */
export function* created(candidate: LoadedCandidate, { keyType }: KeyKind): Task<unknown> {
  const map: unknown = withPatches(() => candidate.create(keyType));
  if (!isPromise(map)) return map;
  try {
    return yield { promise: map, extra: storeMilliseconds };
  } catch (error) {
    const cause = messageOf(error) || connectionCode(error);
    throw unreachable(candidate, `"create" was rejected (${cause})`);
  }
}

/** The candidate's maps in one run, with the standard interface, from making to disposal. */
export class Maps {
  readonly #contract: Contract;
  readonly #nodeSize: number | undefined;
  readonly #maps: (object | undefined)[] = [];
  /** The maps still to dispose of. An earlier version of a persistent map is not one. */
  readonly #owned: number[] = [];

  constructor(contract: Contract, nodeSize?: number) {
    this.#contract = contract;
    this.#nodeSize = nodeSize;
  }

  get(id: number): object | undefined {
    return this.#maps[id];
  }

  /** The candidate's own object. */
  own(id: number): object {
    return this.#contract.standard.unwrap(this.#maps[id] as object);
  }

  /** Takes what the candidate gave as a map, unless it is none. */
  put(id: number, map: unknown, isNew: boolean): Fault | undefined {
    if (!isMap(map)) return wrongAnswer('a map', literal(map));
    this.#maps[id] = map;
    if (isNew) this.#owned.push(id);
  }

  /** What `create` gives, or with entries what `from` gives. */
  *make(entries?: [unknown, unknown][]): Task<unknown> {
    const { candidate, kind, standard } = this.#contract;
    const { builtIn, from } = candidate;
    if (builtIn) {
      const map = builtIn.build(kind.keyType, entries, this.#nodeSize);
      // Nothing says that another author's bulk load may not keep its input, but ours may not.
      for (const entry of entries ?? []) overwrite(entry);
      return map;
    }
    const map = yield* entries
      ? call(() => from?.(entries, kind.keyType), storeMilliseconds)
      : created(candidate, kind);
    return isMap(map) ? standard.adapt(map) : map;
  }

  /** Disposes of one map, the newest, and says whether there was one. None is tried twice. */
  *disposeOfOne(): Task<boolean> {
    const { dispose } = this.#contract.candidate;
    const id = this.#owned.pop();
    if (id === undefined || dispose === undefined) return false;
    yield* call(() => dispose(this.own(id)), storeMilliseconds);
    return true;
  }
}

function isMap(answer: unknown): answer is object {
  return typeof Object(answer).set === 'function';
}
