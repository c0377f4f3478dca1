import { CannotRun, messageOf } from '../../support/errors.ts';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import { type Standard, standardise } from '../candidate/standard.ts';
import type { Style } from '../steps/code.ts';
import { type KeyKind, type KeyKindName, keyKind, kindsOf } from '../steps/key-kinds.ts';
import { literal } from '../steps/literal.ts';
import { call, drive, inTurn, type Task } from './drive.ts';
import { created, storeMilliseconds, unreachable } from './maps.ts';
import { strayError } from './stray-errors.ts';

/** What calling a candidate has shown of it. */
export interface Known {
  standards: Map<KeyKindName, Standard>;
  /** It has answered with a promise. */
  asynchronous: boolean;
}

const known = new WeakMap<LoadedCandidate, Known>();

export function knownOf(candidate: LoadedCandidate): Known {
  const facts = known.get(candidate) ?? { standards: new Map(), asynchronous: false };
  known.set(candidate, facts);
  return facts;
}

/** How code calls the candidate, as far as that is known. */
export function styleOf(candidate: LoadedCandidate): Style {
  const { persistent, dispose, liveIterators, ordered, snapshotIterators } = candidate;
  const { asynchronous, standards } = knownOf(candidate);
  return {
    asynchronous,
    persistent,
    disposes: dispose !== undefined,
    callsSize: [...standards.values()].some(({ callsSize }) => callsSize),
    keepsIterators: (liveIterators && ordered) || snapshotIterators || persistent,
  };
}

/** Makes a map of each kind, to see what it offers. A candidate that gives none is a `CannotRun`. */
export function probeAll(candidate: LoadedCandidate): Promise<void> {
  const facts = knownOf(candidate);
  function* everyKind(): Task {
    for (const name of candidate.keyTypes.flatMap(kindsOf)) {
      if (!facts.standards.has(name)) yield* probe(candidate, keyKind(name, candidate.ownKeys));
    }
    if (facts.asynchronous) yield* strayError();
  }
  return inTurn(async () => {
    const ending = await drive(everyKind(), storeMilliseconds / 2, { known: facts });
    const cause = '"create" or "dispose" did not finish';
    if (ending === 'unsettled') throw unreachable(candidate, cause);
    if (ending !== 'done')
      throw new CannotRun(`${candidate.name}: ${cause}; look for a loop in it`);
  });
}

/** The way to the standard interface. For a store, `probeAll` must have found it already. */
export function standardOf(candidate: LoadedCandidate, kind: KeyKind): Standard {
  const { standards } = knownOf(candidate);
  if (!standards.has(kind.name) && !probe(candidate, kind).next().done) {
    throw new Error(`${candidate.name} is asynchronous, so probeAll must come first`);
  }
  return standards.get(kind.name) as Standard;
}

function* probe(candidate: LoadedCandidate, kind: KeyKind): Task {
  const refusal = (problem: string): CannotRun => new CannotRun(`${candidate.name}: ${problem}`);
  // Nothing tells a key of the candidate's own from an entry, but that an entry is an array.
  const options = kind.shape === 'own' ? {} : { isKey: kind.holds };
  let field = 'create';
  try {
    const map = yield* created(candidate, kind);
    if (Object(map) !== map) throw refusal(`"create" returned ${literal(map)}; return a new map`);
    const standard = standardise(candidate, map as object, options);
    field = 'dispose';
    yield* call(() => candidate.dispose?.(map as object), storeMilliseconds);
    knownOf(candidate).standards.set(kind.name, standard);
  } catch (error) {
    if (error instanceof CannotRun) throw error;
    const cause = `"${field}" threw for ${kind.keyType.name} keys (${messageOf(error)})`;
    throw refusal(`${cause}; fix it${field === 'create' ? ', or check "keyTypes"' : ''}`);
  }
}
