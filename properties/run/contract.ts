import { CannotRun, messageOf } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import type { Standard } from '../candidate/standard.ts';
import { type Draws, drawsOf } from '../generate/own.ts';
import { isRead, lookupNames, methods, type StepMethod } from '../methods.ts';
import type { Query } from '../oracle.ts';
import { type KeyKind, type KeyKindName, keyKind } from '../steps/key-kinds.ts';
import { literal } from '../steps/literal.ts';
import { entriesIn, keysIn, lengthOf, type Step } from '../steps/step.ts';
import { keyTraits, traitsOf, valueTrait } from '../steps/traits.ts';
import { type Known, knownOf, standardOf, styleOf } from './probe.ts';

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
  readonly kind: KeyKind;
  readonly standard: Standard;
  readonly known: Known;
  /** Where keys or values come from the candidate's own arbitraries. */
  readonly ownKeys?: Draws;
  readonly ownValues?: Draws;
  readonly methods: ReadonlySet<StepMethod>;
  readonly avoided: ReadonlySet<string>;
  /** An iterator may stay open while its map is used. */
  readonly keepsIterators: boolean;
  /** An iterator sees the map as it was when the iterator was made. */
  readonly takesSnapshots: boolean;
  readonly #longestKey: number;
  readonly #avoidsTraits: boolean;

  constructor(candidate: LoadedCandidate, kind: KeyKindName, avoided: Avoided = []) {
    this.candidate = candidate;
    this.kind = keyKind(kind, candidate.ownKeys);
    this.standard = standardOf(candidate, this.kind);
    this.keepsIterators = styleOf(candidate).keepsIterators;
    this.takesSnapshots = candidate.snapshotIterators || candidate.persistent;
    this.known = knownOf(candidate);
    const own = candidate.ownKeys.find(({ name }) => `own:${name}` === kind);
    this.ownKeys = own && drawsOf(own.arbitrary);
    this.ownValues = candidate.values && drawsOf(candidate.values);
    this.avoided = new Set(avoided);
    this.methods = new Set(checkable(this).filter((method) => !this.avoided.has(method)));
    this.#avoidsTraits = keyTraits.some((trait) => this.avoided.has(trait));
    const limit = candidate.builtIn?.maxKeyLength ?? Infinity;
    // An encoding lengthens a key, so a limit leaves less room for every other kind.
    const room = kind === 'string' ? limit : limit / 8;
    this.#longestKey = this.avoided.has('huge-key') ? Math.min(room, deepLimit) : room;
  }

  /** Whether the callback of `forEach` may write. It could not await a store's write. */
  get writesInForEach(): boolean {
    const isLive = this.keepsIterators && !this.takesSnapshots;
    return isLive && this.methods.has('forEach') && !this.known.asynchronous;
  }

  acceptsKey(key: unknown): boolean {
    if (!this.kind.holds(key) || !this.#fits(key)) return false;
    // A custom order stores keys as they come, so which of two equal keys it keeps is its own affair.
    if (Object.is(key, -0) && this.kind.name === 'custom-descending') return false;
    if (this.#avoidsTraits && traitsOf(key).some((trait) => this.#avoidsTrait(trait))) return false;
    return this.#ask('acceptsKey', key) && (!Object.is(key, -0) || this.#ask('acceptsKey', 0));
  }

  acceptsValue(value: unknown): boolean {
    return !this.avoided.has(valueTrait(value) ?? '') && this.#ask('acceptsValue', value);
  }

  /** Whether the step is a fair thing to ask of this candidate. */
  permits(step: Step): boolean {
    if (!this.methods.has(step.method)) return false;
    if (step.visiting !== undefined && !this.writesInForEach) return false;
    if (step.overwritesResult && this.avoided.has('overwrites-result')) return false;
    if (!this.candidate.builtIn && (step.throws || this.#hasOptionalArguments(step))) return false;
    return (
      keysIn(step).every((key) => this.acceptsKey(key)) &&
      entriesIn(step).every(([, value]) => this.acceptsValue(value))
    );
  }

  #hasOptionalArguments({ method, args }: Step): boolean {
    const { takes, options } = methods[method];
    if (options !== 'scan') return false;
    if (takes !== 'bounds') return args.length > 1;
    return !this.candidate.ordered && (args[0] as Query<unknown>).limit !== undefined;
  }

  #fits(key: unknown): boolean {
    if (Array.isArray(key)) return key.every((part) => this.#fits(part));
    return lengthOf(key) <= this.#longestKey;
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

/** The methods that steps may call. A map with none that can be judged is a `CannotRun`. */
function checkable({ candidate, kind, standard }: Contract): StepMethod[] {
  const { offered } = standard;
  const { builtIn, storesValues, invariants, persistent } = candidate;
  const has = { prefixes: kind.hasPrefixes, numbers: kind.name === 'number', values: storesValues };
  const usable = [...offered, ...(builtIn ? lookupNames : [])].filter((method) => {
    const { needs } = methods[method];
    return needs === undefined || has[needs];
  });
  const refusal = (problem: string): CannotRun =>
    new CannotRun(`${candidate.name}: the map from "create" ${problem}`);
  if (!offered.includes('set')) throw refusal('has no "set" method; add one');
  const isJudged = (method: StepMethod): boolean =>
    persistent ? isRead(method) : methods[method].gives !== 'nothing';
  if (!usable.some(isJudged)) {
    throw refusal('offers nothing to observe; add a method such as has or entries');
  }
  return [
    ...usable,
    'next',
    'return',
    ...(invariants ? (['invariants'] as const) : []),
    // To clone a persistent map is to keep a version, and read it again later.
    ...(persistent ? (['clone'] as const) : []),
  ];
}
