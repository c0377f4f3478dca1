import { basename } from 'node:path';
import { CannotRun } from '../../support/errors.ts';
import { formatCount } from '../../support/numbers.ts';
import { mergeCoverage } from '../coverage/measure.ts';
import { newSchedule, type Schedule } from '../generate/schedule.ts';
import { shapes } from '../generate/script.ts';
import type { CheckResult, CodeCoverage, Failure } from '../result.ts';
import { type Finding, isFatal } from '../run/fault.ts';
import { type Counterexample, saveCounterexample } from '../saved/counterexample.ts';
import type { Shrunk } from '../shrink/shrink.ts';
import type { Origin } from '../steps/code.ts';
import { type Case, isRepeat, toAvoid } from './causes.ts';
import type { Batch, CandidateInfo, Rules } from './engine.ts';
import { toFailure } from './failure.ts';
import { Died, type Host, runGuarded, unlessDied } from './host.ts';
import { isSudden, limitMet } from './limits.ts';
import { hangMilliseconds, type Reduced, reduce } from './reduce.ts';
import { addTally, coverageOf, expectEdgeCases, newTally } from './tally.ts';

/** For one candidate, less shrinking. A number of runs repeats exactly. */
export type Budget = { seconds: number } | { runs: number };

export interface CheckSettings {
  seed: number;
  budget: Budget;
  /** Only these key types, where the candidate takes any of them. */
  keyTypes?: readonly string[];
  /** These run first. */
  saved?: readonly Counterexample[];
  /** The folder that failures are saved in. */
  saveTo?: string;
  shrinkSeconds?: number;
  maxFailures?: number;
  onProgress?(fraction: number): void;
}

/** What a result calls the candidate, and how its code imports it. */
export interface Label {
  name?: string;
  path?: string;
}

export const defaultSeconds = 10;
const defaultShrinkSeconds = 25;
const batchMilliseconds = 200;
/** How many findings that do not repeat are set aside, in the hope of one that does. */
const mostSetAside = 4;

/** Replays the saved counterexamples, then searches for faults until the budget is spent. */
export async function check(
  host: Host,
  label: Label,
  settings: CheckSettings,
): Promise<CheckResult> {
  return new Check(host, await host.call('describe'), label, settings).run();
}

class Check {
  readonly #host: Host;
  readonly #info: CandidateInfo & Origin;
  readonly #name: string;
  readonly #keyTypes: string[];
  readonly #settings: CheckSettings;
  readonly #tally = newTally();
  readonly #avoided = new Set<string>();
  readonly #cases: Case[] = [];
  readonly #failures: Failure[] = [];
  readonly #notes: string[] = [];
  readonly #setAside: Reduced[] = [];
  #schedule: Schedule = newSchedule();
  #code: CodeCoverage | undefined;
  #sawPromise = false;
  #replayed = 0;
  #searchMilliseconds = 0;
  #shrinkSecondsLeft: number;

  constructor(host: Host, info: CandidateInfo, label: Label, settings: CheckSettings) {
    this.#host = host;
    this.#info = { ...info, path: label.path };
    this.#name = label.name ?? info.name;
    const wanted = info.keyTypes.filter((name) => settings.keyTypes?.includes(name));
    this.#keyTypes = wanted.length > 0 ? wanted : info.keyTypes;
    this.#settings = settings;
    this.#shrinkSecondsLeft = settings.shrinkSeconds ?? defaultShrinkSeconds;
  }

  async run(): Promise<CheckResult> {
    for (const saved of this.#settings.saved ?? []) await this.#replay(saved);
    while ((this.#progress() < 1 || this.#owesKeyType()) && !this.#mustStop()) {
      const start = performance.now();
      const finding = await this.#search(this.#nextBatch());
      this.#searchMilliseconds += performance.now() - start;
      if (finding !== undefined) await this.#settle(finding);
      this.#settings.onProgress?.(Math.min(1, this.#progress()));
    }
    if (this.#failures.length === 0 && this.#setAside.length > 0) {
      const failure = this.#failure(this.#setAside[0], undefined);
      failure.summary += ' after earlier runs, but not in a fresh process';
      this.#failures.push(failure);
    }
    return this.#result();
  }

  async #result(): Promise<CheckResult> {
    const [name, failures] = [this.#name, this.#failures];
    if (this.#tally.steps === 0 && failures.length === 0) {
      throw new CannotRun(
        `${name}: "acceptsKey" or "acceptsValue" rejects all that mapcheck generates; accept more, and convert it in "create"`,
      );
    }
    const status = failures.length === 0 ? 'passed' : 'failed';
    const notes = [...this.#info.notes, ...this.#notes];
    if (status === 'passed') {
      await this.#takeCodeCoverage();
      notes.push(...this.#gaps());
    }
    expectEdgeCases(this.#tally, this.#info);
    const coverage = {
      ...coverageOf(this.#tally, this.#info),
      replayed: this.#replayed,
      ...(notes.length > 0 && { notes }),
      ...(status === 'passed' && this.#code && { code: this.#code }),
    };
    // A map shows that it is asynchronous only by answering with a promise.
    const asynchronous = this.#sawPromise || (await this.#host.call('describe')).asynchronous;
    return { name, status, ...(asynchronous && { asynchronous }), failures, coverage };
  }

  /** What a pass did not reach. */
  *#gaps(): Generator<string> {
    const { budget } = this.#settings;
    const untried = this.#untriedKeyTypes().join(' or ');
    if (untried) yield `No ${untried} keys were tried: allow more runs, or accept more keys.`;
    const unfit = this.#info.shapes.find(
      (name) => shapes[name].isEarly && !this.#schedule[name].isCovered && !this.#avoided.has(name),
    );
    if (unfit === undefined || 'runs' in budget) return;
    const size = formatCount(shapes[unfit].sizes[0]);
    yield `Some runs on ${size} keys or more did not fit in ${budget.seconds} s: allow more time to check large maps.`;
  }

  async #takeCodeCoverage(): Promise<void> {
    this.#code = mergeCoverage(this.#code, await unlessDied(this.#host.call('codeCoverage')));
  }

  #progress(): number {
    const { budget } = this.#settings;
    if ('runs' in budget) return this.#tally.runs / budget.runs;
    return this.#searchMilliseconds / 1000 / budget.seconds;
  }

  #untriedKeyTypes(): string[] {
    return this.#keyTypes.filter((name) => !this.#tally.keyTypes[name]);
  }

  /** On a busy machine the time can be gone before each key type has had a turn. */
  #owesKeyType(): boolean {
    const isTimed = 'seconds' in this.#settings.budget;
    return isTimed && this.#tally.runs < 100 && this.#untriedKeyTypes().length > 0;
  }

  #mustStop(): boolean {
    const isBarren = this.#tally.runs >= 100 && this.#tally.steps === 0;
    const isFull = this.#failures.length >= (this.#settings.maxFailures ?? 10);
    if (this.#setAside.length > mostSetAside) return true;
    return isBarren || isFull || this.#avoided.has('everything') || this.#shrinkSecondsLeft <= 0;
  }

  #rules(): Rules {
    return { avoided: [...this.#avoided], hangMilliseconds: hangMilliseconds.searching };
  }

  #nextBatch(): Batch {
    const { seed, budget } = this.#settings;
    const common = { ...this.#rules(), seed, keyTypes: this.#keyTypes, schedule: this.#schedule };
    if ('runs' in budget) {
      return { ...common, runs: budget.runs - this.#tally.runs, milliseconds: batchMilliseconds };
    }
    const total = budget.seconds * 1000;
    const milliseconds = Math.min(batchMilliseconds, total - this.#searchMilliseconds);
    return { ...common, runs: Infinity, milliseconds, budgetMilliseconds: total };
  }

  async #search(batch: Batch): Promise<Finding | undefined> {
    try {
      const { schedule, tally, finding } = await this.#host.call('search', batch);
      this.#schedule = schedule;
      addTally(this.#tally, tally);
      return finding;
    } catch (error) {
      if (!(error instanceof Died)) throw error;
      // Running it again, with a journal entry for each step, shows which step it was.
      this.#schedule[error.plan.shape].runs = error.plan.index + 1;
      this.#tally.runs++;
      const script = await this.#host.call('generate', batch, error.plan);
      return (await runGuarded(this.#host, script, batch)) ?? error.findingIn(script, Infinity);
    }
  }

  async #replay(saved: Counterexample): Promise<void> {
    if (this.#mustStop()) return;
    const script = await this.#host.call('adapt', saved.script, [...this.#avoided]);
    if (script === undefined) return;
    this.#replayed++;
    const finding = await runGuarded(this.#host, script, this.#rules());
    if (finding !== undefined) await this.#settle(finding, saved);
  }

  /** Turns a finding into a failure, a note or nothing, and steers later runs away from it. */
  async #settle(finding: Finding, saved?: Counterexample): Promise<void> {
    this.#sawPromise ||= Boolean(finding.asynchronous);
    const avoided = [...this.#avoided];
    const limit = limitMet(finding, this.#info.className !== undefined);
    if (limit && !(limit.isGradual && (await isSudden(this.#host, finding, avoided)))) {
      this.#notes.push(limit.note);
      this.#avoid(limit.avoid);
      return;
    }
    // It may only be slow, and to find that out takes a new process, which has counted nothing.
    if (finding.kind === 'hang') await this.#takeCodeCoverage();
    const start = performance.now();
    const shrunk = await reduce(this.#host, finding, avoided, this.#shrinkSecondsLeft);
    if (shrunk?.repeats) await this.#record(shrunk, saved);
    else if (shrunk !== undefined) this.#setAside.push(shrunk);
    // A step that was only slow has cost search time, and must not end the check early.
    if (shrunk === undefined) this.#searchMilliseconds += performance.now() - start;
    else this.#shrinkSecondsLeft -= (performance.now() - start) / 1000;
  }

  async #record(shrunk: Shrunk, saved: Counterexample | undefined): Promise<void> {
    const { script } = shrunk.finding;
    const seen =
      isFatal(shrunk.finding) || !shrunk.minimal
        ? []
        : await unlessDied(this.#host.call('witnesses', script, 5 * hangMilliseconds.shrinking));
    const found = { ...script, witnesses: seen ?? [], hasOwnValues: this.#info.hasOwnValues };
    if (!this.#cases.some((earlier) => isRepeat(earlier, found))) {
      this.#failures.push(this.#failure(shrunk, saved));
    }
    this.#cases.push(found);
    // Steps that are not minimal say nothing of their cause.
    this.#avoid(shrunk.minimal ? toAvoid(found) : ['everything']);
  }

  #failure(shrunk: Shrunk, saved: Counterexample | undefined): Failure {
    const failure = toFailure(shrunk, this.#info);
    const { script } = shrunk.finding;
    const { saveTo } = this.#settings;
    if (saved !== undefined) failure.summary += `, replaying ${basename(saved.file)}`;
    if (saveTo === undefined) return failure;
    return { ...failure, file: saveCounterexample(saveTo, this.#name, script, failure) };
  }

  #avoid(names: readonly string[]): void {
    for (const name of names) this.#avoided.add(name);
  }
}
