import { type Limits, sampleTasks } from '../sampling/process.ts';
import { turnOrder } from '../sampling/turns.ts';
import { studies } from './catalogue.ts';
import type { StudyName } from './names.ts';
import type { Measurements, StudyCell, StudyTable } from './results.ts';
import type { SampleInput } from './sample.ts';
import type { Scenario } from './study.ts';

export interface StudyPlan {
  name: StudyName;
  size: number;
  seed: number;
  quick: boolean;
  onProgress?(fraction: number, doing: string): void;
}

/** Two samples a side are the fewest that give an interval. */
const leastRounds = 2;
const mostRounds = 6;
const limits: Limits = { setUpSeconds: 120, taskSeconds: 60, heapMegabytes: 4096 };

function emptyTable({ name, title, strategies, measures }: Scenario): StudyTable {
  const cells = strategies.flatMap((strategy) =>
    measures.map(
      (measure): StudyCell => ({
        strategy,
        measure: measure.name,
        status: 'measured',
        samples: [],
      }),
    ),
  );
  return { name, title, strategies: [...strategies], measures: [...measures], cells };
}

/** Adds a sample from one fresh process to a strategy's cells. A cell that has failed stays so. */
async function addSamples(table: StudyTable, input: SampleInput, quick: boolean): Promise<void> {
  const open = table.cells.filter(
    ({ strategy, status }) => strategy === input.strategy && status === 'measured',
  );
  const outcomes = await sampleTasks({
    module: new URL('./sample', import.meta.url),
    input,
    tasks: open.map((cell) => cell.measure),
    milliseconds: quick ? 40 : 100,
    limits,
  });
  for (const [index, outcome] of [...outcomes.values()].entries()) {
    if (outcome.status === 'measured') open[index].samples.push(outcome.value);
    else Object.assign(open[index], outcome, { samples: [] });
  }
}

/** Measures a study in rounds. In each, every strategy of every table takes one turn. */
export async function measureStudy(plan: StudyPlan): Promise<Measurements> {
  const { name, size, seed, quick } = plan;
  const { question, notes, seconds, scenarios } = studies[name];
  const tables = scenarios(size).map(emptyTable);
  const turns = tables.flatMap((table, scenario) =>
    table.strategies.map((strategy) => ({ scenario, strategy })),
  );
  const started = performance.now();
  let planned = quick ? leastRounds : mostRounds;
  let rounds = 0;
  while (rounds < planned) {
    for (const [index, turn] of turnOrder(turns, seed, rounds).entries()) {
      plan.onProgress?.((rounds + index / turns.length) / planned, turn.strategy);
      await addSamples(tables[turn.scenario], { study: name, size, seed, ...turn }, quick);
    }
    rounds++;
    const affordable = Math.floor((seconds * 1000 * rounds) / (performance.now() - started));
    planned = Math.max(leastRounds, Math.min(quick ? leastRounds : mostRounds, affordable));
  }
  return { name, question, size, rounds, notes: [...notes], tables };
}
