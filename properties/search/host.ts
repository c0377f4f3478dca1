import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LoadedCandidate } from '../candidate/candidate.ts';
import type { Plan } from '../generate/schedule.ts';
import type { Fault, Finding } from '../run/fault.ts';
import { entriesIn, type Script } from '../steps/step.ts';
import { Engine, type Rules } from './engine.ts';

/** Where a candidate's engine lives: in this process, or in one of its own. */
export interface Host {
  /** Rejects with `Died` if the process ends first. The next call then starts another. */
  call<M extends keyof Engine>(
    method: M,
    ...args: Parameters<Engine[M]>
  ): Promise<Awaited<ReturnType<Engine[M]>>>;
  /** Ends the process, where there is one, and with it any state that maps left behind. */
  reset(): void;
}

/** The candidate's process ended, during the run and at the step that its journal names. */
export class Died extends Error {
  readonly fault: Fault;
  readonly plan: Plan;
  readonly step: number;

  constructor(fault: Fault, plan: Plan, step: number) {
    super(fault.actual);
    this.fault = fault;
    this.plan = plan;
    this.step = step;
  }

  findingIn(script: Script, step = this.step): Finding {
    const steps = script.steps.slice(0, step + 1);
    const size = new Set(steps.flatMap(entriesIn).map(([key]) => key)).size;
    return { ...this.fault, script: { ...script, steps }, size, usedRandom: false };
  }
}

/** Hosts a candidate here. A hang is still stopped, but a crash takes this process with it. */
export function localHost(candidate: LoadedCandidate): Host {
  const engine = new Engine(candidate);
  return {
    async call(method, ...args) {
      // A test runner's own timers and messages need their turn.
      await nextTurn();
      return Reflect.apply(engine[method], engine, args);
    },
    reset() {},
  };
}

/** Runs a script, and takes the death of the process as a finding like any other. */
export async function runGuarded(
  host: Host,
  script: Script,
  rules: Rules,
): Promise<Finding | undefined> {
  try {
    return await host.call('run', script, rules);
  } catch (error) {
    if (error instanceof Died) return error.findingIn(script);
    throw error;
  }
}

/** The result of a call, or `undefined` where the process died. */
export function unlessDied<T>(call: Promise<T>): Promise<T | undefined> {
  return call.catch((error: unknown) => {
    if (error instanceof Died) return undefined;
    throw error;
  });
}
