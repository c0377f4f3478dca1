import { CannotRun, messageOf } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { type MethodName, offeredMethods, prefixMethods } from '../candidate/offered.ts';
import { methods, type StepMethod } from '../methods.ts';
import type { Query } from '../oracle.ts';
import { type KeyKindName, keyKind, kindsOf } from '../steps/key-kinds.ts';
import { literal } from '../steps/literal.ts';
import { entriesIn, keysIn, type Step } from '../steps/step.ts';
import { keyTraits, traitsOf, valueTrait } from '../steps/traits.ts';

/**
 * What later runs leave out, since it leads to a failure that is already known: a method, a trait
 * of keys or values, or one of `overwrite`, `overwrites-result`, `several-maps` and `huge-key`.
 */
export type Avoided = readonly string[];

/** Past this many units or keys, a recursive structure may run out of stack and still be right. */
export const deepLimit = 1000;

/** A candidate on one kind of key, and what may be asked of it. */
export class Contract {
  readonly candidate: LoadedCandidate;
  readonly kind: KeyKindName;
  readonly offered: readonly MethodName[];
  readonly methods: ReadonlySet<StepMethod>;
  readonly avoided: ReadonlySet<string>;
  readonly #longestKey: number;
  readonly #avoidsTraits: boolean;

  constructor(candidate: LoadedCandidate, kind: KeyKindName, avoided: Avoided = []) {
    this.candidate = candidate;
    this.kind = kind;
    this.avoided = new Set(avoided);
    this.offered = offeredOn(candidate, kind);
    const usable = checkable(candidate, kind, this.offered);
    this.methods = new Set(usable.filter((method) => !this.avoided.has(method)));
    this.#avoidsTraits = keyTraits.some((trait) => this.avoided.has(trait));
    const limit = candidate.builtIn?.maxKeyLength ?? Infinity;
    // An encoding lengthens a key, so a limit leaves less room for every other kind.
    const room = kind === 'string' ? limit : limit / 8;
    this.#longestKey = this.avoided.has('huge-key') ? Math.min(room, deepLimit) : room;
  }

  /** Finds out what the candidate offers, and refuses one that cannot be checked. */
  static async prepare(candidate: LoadedCandidate): Promise<void> {
    for (const [kind] of kindsFor(candidate)) offeredOn(candidate, kind);
  }

  acceptsKey(key: unknown): boolean {
    if (!this.#fits(key)) return false;
    // A custom order stores keys as they come, so which of two equal keys it keeps is its own affair.
    if (Object.is(key, -0) && this.kind === 'custom-descending') return false;
    if (this.#avoidsTraits && traitsOf(key).some((trait) => this.#avoidsTrait(trait))) return false;
    return this.#ask('acceptsKey', key) && (!Object.is(key, -0) || this.#ask('acceptsKey', 0));
  }

  acceptsValue(value: unknown): boolean {
    return !this.avoided.has(valueTrait(value) ?? '') && this.#ask('acceptsValue', value);
  }

  /** Whether the step is a fair thing to ask of this candidate. */
  permits(step: Step): boolean {
    if (!this.methods.has(step.method)) return false;
    if (step.overwritesResult && this.avoided.has('overwrites-result')) return false;
    if (!this.candidate.builtIn && (step.throws || this.#hasOptionalArguments(step))) return false;
    return (
      keysIn(step).every((key) => this.acceptsKey(key)) &&
      entriesIn(step).every(([, value]) => this.acceptsValue(value))
    );
  }

  #hasOptionalArguments({ method, args }: Step): boolean {
    if (method === 'withPrefix') return args.length > 1;
    if (method !== 'range' || this.candidate.ordered) return false;
    return (args[0] as Query<unknown>).limit !== undefined;
  }

  #fits(key: unknown): boolean {
    if (Array.isArray(key)) return key.every((part) => this.#fits(part));
    return typeof key !== 'string' || key.length <= this.#longestKey;
  }

  /** A fault that one odd character shows, such as a wrong order, shows with NUL and the rest too. */
  #avoidsTrait(trait: string): boolean {
    if (this.avoided.has(trait)) return true;
    const isCharacter = ['nul', 'uffff', 'surrogate', 'reserved-name'].includes(trait);
    return isCharacter && this.avoided.has('odd-character');
  }

  #ask(field: 'acceptsKey' | 'acceptsValue', item: unknown): boolean {
    const accepts = this.candidate[field];
    try {
      return accepts === undefined || Boolean(accepts(item));
    } catch (error) {
      throw new CannotRun(
        `${this.candidate.name}: "${field}" threw on ${literal(item)} (${messageOf(error)}); return false instead`,
      );
    }
  }
}

/** The kinds of key that a candidate is checked on, of the key types that are `wanted`. */
export function kindsFor(candidate: LoadedCandidate, wanted?: readonly string[]): KeyKindName[][] {
  const shared = candidate.keyTypes.filter((name) => wanted?.includes(name));
  return (shared.length > 0 ? shared : candidate.keyTypes).map(kindsOf);
}

function offeredOn(candidate: LoadedCandidate, kind: KeyKindName): MethodName[] {
  const refuse = (problem: string): never => {
    throw new CannotRun(`${candidate.name}: ${problem}`);
  };
  const { keyType } = keyKind(kind);
  let map: { size?: unknown };
  try {
    map = candidate.create(keyType);
  } catch (error) {
    const fix = 'mend it, or check "keyTypes"';
    return refuse(`"create" threw for ${keyType.name} keys (${messageOf(error)}); ${fix}`);
  }
  if (map instanceof Promise) refuse('"create" returned a promise; return the map itself');
  if (Object(map) !== map) refuse(`"create" returned ${literal(map)}; return a new map`);
  const offered = offeredMethods(candidate, map);
  if (!offered.includes('set')) refuse('the map from "create" has no "set" method; add one');
  if (!checkable(candidate, kind, offered).some((name) => methods[name].gives !== 'nothing')) {
    refuse('the map from "create" offers nothing to observe; add a method such as has or entries');
  }
  return offered;
}

function checkable(
  candidate: LoadedCandidate,
  kind: KeyKindName,
  offered: readonly MethodName[],
): StepMethod[] {
  const unusable: readonly string[] = [
    ...(kind === 'string' ? [] : prefixMethods),
    ...(candidate.storesValues ? [] : ['get', 'values']),
  ];
  return [
    ...offered.filter((method) => !unusable.includes(method)),
    'next',
    ...(candidate.invariants ? (['invariants'] as const) : []),
    ...(candidate.builtIn && kind === 'number' ? (['nearest', 'within'] as const) : []),
  ];
}
