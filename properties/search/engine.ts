import type { LoadedCandidate } from '../candidate/candidate.ts';
import { takeCoverage } from '../coverage/measure.ts';
import { drawsOf } from '../generate/own.ts';
import {
  longestRun,
  nextPlans,
  type Plan,
  randomFor,
  type Schedule,
  shapesFor,
  turnFor,
} from '../generate/schedule.ts';
import { generateScript, type ShapeName, shapes } from '../generate/script.ts';
import type { MethodName, StepMethod } from '../methods.ts';
import type { CodeCoverage } from '../result.ts';
import { type Avoided, Contract } from '../run/contract.ts';
import { type Finding, isFatal } from '../run/fault.ts';
import { probeAll, styleOf } from '../run/probe.ts';
import { type Job, runScripts } from '../run/run-script.ts';
import { type Shrunk, shrink } from '../shrink/shrink.ts';
import type { Style } from '../steps/code.ts';
import { type KeyKindName, keyKind, kindsOf } from '../steps/key-kinds.ts';
import { isWrite, keysIn, lastStep, type Script, type Step } from '../steps/step.ts';
import { admits, checkOrder, converted } from './own-items.ts';
import { count, newTally, type RunTally, tallyStep } from './tally.ts';
import { witnessesOf } from './witnesses.ts';

/** What a candidate says of itself. */
export interface CandidateInfo extends Style {
  name: string;
  keyTypes: string[];
  ordered: boolean;
  storesValues: boolean;
  hasOwnValues: boolean;
  offered: MethodName[];
  /** The sorts of run that suit it. */
  shapes: ShapeName[];
  notes: readonly string[];
  /** Of a built-in map. */
  className?: string;
}

/** What a script may hold, and how long a step may take. */
export interface Rules {
  avoided: Avoided;
  hangMilliseconds: number;
}

export interface Batch extends Rules {
  seed: number;
  /** The default is all that the candidate takes. */
  keyTypes?: readonly string[];
  schedule: Schedule;
  /** The batch ends at whichever of these comes first, or at a finding. */
  runs: number;
  milliseconds: number;
  /** The time for the whole check, which decides what runs fit. Without it a batch repeats exactly. */
  budgetMilliseconds?: number;
}

export interface BatchResult {
  schedule: Schedule;
  tally: RunTally;
  finding?: Finding;
}

/** Told what is about to run, so that it is known even if the process then dies. */
export interface Journal {
  plan(plan: Plan): void;
  step(index: number): void;
}

/** Everything that touches a candidate. Arguments and results are plain data, to cross processes. */
export class Engine {
  readonly #candidate: LoadedCandidate;
  readonly #journal: Journal | undefined;
  readonly #contracts = new Map<string, Contract>();

  constructor(candidate: LoadedCandidate, journal?: Journal) {
    this.#candidate = candidate;
    this.#journal = journal;
  }

  async describe(): Promise<CandidateInfo> {
    const candidate = this.#candidate;
    const { name, keyTypes, ownKeys, ordered, storesValues, notes } = candidate;
    for (const own of ownKeys)
      checkOrder(candidate, keyKind(`own:${own.name}`, ownKeys), drawsOf(own.arbitrary).first(150));
    await probeAll(candidate);
    const contracts = keyTypes.map((type) => this.#contract(kindsOf(type)[0]));
    return {
      name,
      keyTypes: [...keyTypes],
      ordered,
      storesValues,
      offered: [...new Set(contracts.flatMap(({ standard }) => standard.offered))],
      className: candidate.builtIn?.className,
      hasOwnValues: candidate.values !== undefined,
      shapes: shapesFor(candidate, []),
      notes,
      ...styleOf(candidate),
    };
  }

  generate(batch: Batch, plan: Plan): Script {
    const { contract, script } = this.#generate(batch, plan);
    return converted(contract, 'sealed', script);
  }

  #generate({ seed, keyTypes = this.#candidate.keyTypes, avoided }: Batch, plan: Plan): Job {
    const { kind, turn } = turnFor(seed, plan, keyTypes.map(kindsOf));
    const contract = this.#contract(kind, avoided);
    return { contract, script: generateScript(randomFor(seed, plan), contract, plan.shape, turn) };
  }

  async search(batch: Batch): Promise<BatchResult> {
    const schedule = structuredClone(batch.schedule);
    const tally = newTally();
    const end = performance.now() + batch.milliseconds;
    const budget = batch.budgetMilliseconds;
    const among = shapesFor(this.#candidate, batch.avoided);
    let finding: Finding | undefined;
    do {
      const [start, stepsBefore] = [performance.now(), tally.steps];
      const plans = nextPlans(schedule, among, budget).slice(0, batch.runs - tally.runs);
      const jobs = plans.map((plan) => this.#job(batch, plan, schedule, tally));
      const deadline = performance.now() + Math.max(50, (budget ?? Infinity) * longestRun);
      finding = await runScripts(jobs, batch.hangMilliseconds, deadline);
      const [{ shape }] = plans;
      // Runs with few steps are charged for more, or they would be all that is ever due.
      const steps = Math.max(tally.steps - stepsBefore, (plans.length * shapes[shape].steps) / 2);
      schedule[shape].steps += steps;
      schedule[shape].cost += budget === undefined ? steps : performance.now() - start;
      schedule[shape].isCovered ||= performance.now() < deadline;
    } while (!finding && tally.runs < batch.runs && performance.now() < end);
    return { schedule, tally, finding: finding && this.#blamed(finding) };
  }

  /**
   * The script, less the earlier reads that this candidate cannot be asked.
   * `undefined` when it cannot be asked a write or the last step.
   */
  adapt(script: Script, avoided: Avoided): Script | undefined {
    if (!this.#candidate.keyTypes.includes(keyKind(script.keyKind).keyType.name)) return undefined;
    const contract = this.#contract(script.keyKind, avoided);
    if (!script.steps.every((step) => admits(contract, step))) return undefined;
    const last = lastStep(script);
    const isNeeded = (step: Step): boolean =>
      step === last || (isWrite(step) && !step.throws) || step.iterator !== undefined;
    if (script.steps.some((step) => isNeeded(step) && !contract.permits(step))) return undefined;
    const nodeSize = this.#candidate.builtIn && script.nodeSize;
    return { ...script, nodeSize, steps: script.steps.filter((step) => contract.permits(step)) };
  }

  /** Runs one script. One that breaks the rules finds nothing. */
  async run(given: Script, { avoided, hangMilliseconds }: Rules): Promise<Finding | undefined> {
    const contract = this.#contract(given.keyKind, avoided);
    const script = converted(contract, 'revived', given);
    if (!script.steps.every((step) => contract.permits(step) && admits(contract, step)))
      return undefined;
    const onStep: Job['onStep'] = (_step, _oracle, index) => this.#journal?.step(index);
    const finding = await runScripts([{ contract, script, onStep }], hangMilliseconds);
    return finding && this.#blamed(finding);
  }

  async shrink(found: Finding, rules: Rules, seconds: number): Promise<Shrunk> {
    const { avoided, hangMilliseconds } = rules;
    const contract = this.#contract(found.script.keyKind, avoided);
    const permitted = new WeakSet<Step>();
    const permits = (step: Step): boolean =>
      permitted.has(step) || (contract.permits(step) && Boolean(permitted.add(step)));
    const attempt = async (script: Script): Promise<Finding | undefined> =>
      script.steps.every(permits)
        ? ofSameSort(found, await runScripts([{ contract, script }], hangMilliseconds))
        : undefined;
    const start = { ...found, script: converted(contract, 'revived', found.script) };
    const { finding, minimal } = await shrink(start, attempt, seconds, contract);
    return { finding: this.#blamed(finding), minimal };
  }

  /** The reads that answer wrongly in the state just before a script's last step. */
  witnesses(script: Script, hangMilliseconds: number): Promise<StepMethod[]> {
    const contract = this.#contract(script.keyKind);
    return witnessesOf(contract, converted(contract, 'revived', script), hangMilliseconds);
  }

  /** What has not run of the candidate's own code, where that is being counted. */
  codeCoverage(): CodeCoverage | undefined {
    return takeCoverage();
  }

  /** A finding as plain data, unless the order of its keys is what is broken. */
  #blamed(finding: Finding): Finding {
    const { script } = finding;
    const contract = this.#contract(script.keyKind);
    if (contract.ownKeys) checkOrder(this.#candidate, contract.kind, script.steps.flatMap(keysIn));
    return { ...finding, script: converted(contract, 'sealed', script) };
  }

  #job(batch: Batch, plan: Plan, schedule: Schedule, tally: RunTally): Job {
    const { contract, script } = this.#generate(batch, plan);
    const onStart = (): void => {
      // A run that was starved of the processor starts again, and counts once.
      if (schedule[plan.shape].runs > plan.index) return;
      this.#journal?.plan(plan);
      schedule[plan.shape].runs++;
      tally.runs++;
      if (script.steps.length > 0) count(tally.keyTypes, contract.kind.keyType.name);
    };
    return { contract, script, onStart, onStep: (step, oracle) => tallyStep(tally, step, oracle) };
  }

  #contract(kind: KeyKindName, avoided: Avoided = []): Contract {
    const id = [kind, ...avoided].join();
    const contract = this.#contracts.get(id) ?? new Contract(this.#candidate, kind, avoided);
    this.#contracts.set(id, contract);
    return contract;
  }
}

/** Shrinking may move between wrong answers, but a hang must stay a hang in the same method. */
export function ofSameSort(original: Finding, found: Finding | undefined): Finding | undefined {
  if (found === undefined || isFatal(found) !== isFatal(original)) return undefined;
  const isSameMethod = lastStep(found.script).method === lastStep(original.script).method;
  return found.kind !== 'hang' || isSameMethod ? found : undefined;
}
