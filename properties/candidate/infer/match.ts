import { isListed, type MethodName, methods, methodsWhere } from '../../methods.ts';
import type { Draft, Match, Mismatch } from './draft.ts';
import { callForms, writeBodies } from './forms.ts';
import { membersOf, namesFitting, peek } from './names.ts';
import { manyWords } from './probes.ts';
import { type Library, type Probe, Trial } from './trial.ts';

/** Fills in a draft that has only its `set`, one method at a time. */
export class Matcher {
  readonly draft: Draft;
  readonly #library: Library;
  readonly #sample: object;
  readonly #probe: Probe;
  #mismatches: Mismatch[] = [];

  /** @param sample one of the library's maps, for the names of its members */
  constructor(library: Library, sample: object, draft: Draft, probe: Probe) {
    this.draft = draft;
    this.#library = library;
    this.#sample = sample;
    this.#probe = probe;
  }

  /** Each member whose name fitted a method that is still missing, and which served for no other. */
  get mismatches(): Mismatch[] {
    const { matches } = this.draft;
    const nameOf = ({ call }: { call: string }): string => call.replace(/(?<!^)\(.*/s, '');
    const seen = new Set(Object.values(matches).map(nameOf));
    return this.#mismatches.filter((mismatch) => {
      const isNew = !matches[mismatch.method as MethodName] && !seen.has(nameOf(mismatch));
      if (isNew) seen.add(nameOf(mismatch));
      return isNew;
    });
  }

  /** Says whether the keys that were set, and their values if it is to store any, can be read back. */
  async matchAll(): Promise<boolean> {
    const { draft } = this;
    const usable = methodsWhere(
      ({ needs }) =>
        (needs !== 'values' || draft.storesValues) &&
        (needs !== 'prefixes' || this.#probe.keyType !== 'number'),
    );
    const tried = new Set<MethodName>(['set', 'from']);
    const matchEach = async (names: MethodName[]): Promise<boolean> => {
      for (const name of names.filter((it) => usable.includes(it))) {
        tried.add(name);
        await this.#match(name);
      }
      return names.some((name) => draft.matches[name]);
    };
    const scans = methodsWhere(
      ({ gives, family }) => isListed(gives) && (family === 'whole-scan' || family === 'prefix'),
    );
    await matchEach(['has', 'get']);
    if (!(await matchEach(scans))) {
      this.#mismatches = this.#mismatches.filter((it) => !scans.includes(it.method as MethodName));
      draft.ordered = false;
      draft.ordered = !(await matchEach(scans));
    }
    const telling = draft.storesValues
      ? ['get', 'entries', 'iterator', 'forEach']
      : ['has', ...scans];
    if (!telling.some((name) => name in draft.matches)) return false;
    // Reads come first, since writes are seen through them.
    await matchEach(usable.filter((name) => !tried.has(name) && !methods[name].writes));
    await matchEach(['delete']);
    const { call } = draft.matches.set as Match;
    await this.#adopt('set', call, writeBodies(draft, 'set', call));
    await matchEach(usable.filter((name) => !tried.has(name)));
    if (!draft.construct.includes('keyType') && draft.storesValues) await this.#matchBulkLoad();
    return true;
  }

  /** Whether a second `set` of a key goes wrong under a name that does not promise to replace. */
  async addsTwice(): Promise<Mismatch | undefined> {
    const set = this.draft.matches.set as Match;
    return /^(set|put|upsert)/i.test(set.call) ? undefined : this.#trial('set', set).refute('set');
  }

  #trial(method: MethodName, match: Match, probe = this.#probe): Trial {
    const draft = { ...this.draft, matches: { ...this.draft.matches, [method]: match } };
    return new Trial(this.#library, draft, probe);
  }

  async #match(method: MethodName): Promise<void> {
    const sample = this.#sample;
    const iterable = Symbol.iterator in sample ? ['[Symbol.iterator]'] : [];
    const names = method === 'iterator' ? iterable : namesFitting(method, membersOf(sample));
    for (const name of names) {
      const isMethod = method === 'iterator' || typeof peek(sample, name) === 'function';
      for (const { call, raw, bodies } of callForms(this.draft, method, name, isMethod)) {
        const trial = raw ? this.#trial(method, { call, body: raw }) : undefined;
        const example = trial ? await trial.example(method).catch(() => undefined) : [];
        const guesses = example ? bodies(example[0], example[1]) : [];
        // With no way to read the answer, the plain call shows the user what it was.
        const plain = methods[method].visits ? `this.map.${call};` : raw;
        if (await this.#adopt(method, call, guesses.length > 0 ? guesses : [plain])) return;
      }
    }
  }

  async #matchBulkLoad(): Promise<void> {
    const { local, value } = this.#library;
    const calls = [
      ...(typeof peek(value, 'from') === 'function' ? [`${local}.from(entries)`] : []),
      this.draft.construct.replace(/\(.*\)$/, '(entries)'),
    ];
    for (const call of calls) {
      if (await this.#adopt('from', call, [call])) return;
      // A constructor makes no claim to take entries.
      if (call === calls.at(-1)) this.#mismatches.pop();
    }
  }

  /** Keeps the first body that the oracle confirms, or else notes what was wrong. */
  async #adopt(method: MethodName, call: string, bodies: string[]): Promise<boolean> {
    let shown: Mismatch | undefined;
    for (const body of bodies) {
      const match = { call, body };
      let wrong = await this.#trial(method, match).refute(method);
      // A search for completions often stops at a number of its own choosing.
      if (method === 'withPrefix')
        wrong ??= await this.#trial(method, match, manyWords).refute(method);
      if (!wrong) {
        this.draft.matches[method] = match;
        return true;
      }
      // A write's later bodies ignore its answer, so what they get wrong is the real obstacle.
      if (!shown || methods[method].writes) shown = wrong;
    }
    this.#mismatches.push(shown as Mismatch);
    return false;
  }
}
