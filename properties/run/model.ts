import { isWholeScan, methods } from '../methods.ts';
import { Oracle, type Pair } from '../oracle.ts';
import type { KeyKind } from '../steps/key-kinds.ts';
import { isWrite, type Step } from '../steps/step.ts';

type Answers = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** The oracle's answer to the method of that name. A scan of any kind gives pairs. */
export function askOracle(oracle: Oracle, { method, args }: Step): unknown {
  const answer = (oracle as unknown as Answers)[method];
  if (answer !== undefined) return answer.apply(oracle, args as unknown[]);
  return isWholeScan(method) ? oracle.pairs : undefined;
}

/** An oracle for each map of a script. */
export class Model {
  readonly #kind: KeyKind;
  readonly #oracles: Oracle[] = [];
  readonly #held = new Map<number, Step[]>();

  constructor(kind: KeyKind) {
    this.#kind = kind;
  }

  oracle(map: number): Oracle {
    this.#oracles[map] ??= new Oracle(this.#kind.compare);
    return this.#oracles[map];
  }

  /** The writes that wait for this map's next `forEach`. */
  held(map: number): readonly Step[] {
    return this.#held.get(map) ?? [];
  }

  /** Makes the change that a step should make, if any. */
  follow(step: Step): void {
    if (!step.throws && (isWrite(step) || methods[step.method].visits)) this.answer(step);
  }

  /** Takes a step, and gives the right answer. */
  answer(step: Step): unknown {
    const { map, into } = step;
    if (step.visiting !== undefined) this.#held.set(map, [...this.held(map), step]);
    else if (into !== undefined) this.#oracles[into] = this.oracle(map).clone();
    else if (this.#held.has(map) && methods[step.method].visits) return this.#visitAndWrite(map);
    else return askOracle(this.oracle(map), step);
  }

  /** A walk that goes on from the last key it visited, whatever was written there. */
  #visitAndWrite(map: number): Pair<unknown>[] {
    const oracle = this.oracle(map);
    const visited: Pair<unknown>[] = [];
    for (let pair = oracle.first(); pair; pair = oracle.higher(pair[0])) {
      visited.push(pair);
      for (const write of this.held(map)) {
        if (oracle.compare(write.visiting, pair[0]) === 0) askOracle(oracle, write);
      }
    }
    this.#held.delete(map);
    return visited;
  }
}
