import type { ProcessLimits } from '../engine/process.ts';
import { Series, timingFor } from '../engine/series.ts';
import { type StudyInput, type StudyName, studies } from './catalogue.ts';
import type { Measurements, StudyTable } from './results.ts';

export interface StudyPlan {
  name: StudyName;
  size: number;
  seed: number;
  quick: boolean;
  onProgress?(fraction: number, doing: string): void;
}

/** Two rounds are the fewest that give an interval. */
const leastRounds = 2;
const mostRounds = 8;
const limits: ProcessLimits = { setUpSeconds: 120, taskSeconds: 60, heapMegabytes: 4096 };

/** Measures a study in rounds. Each table is a series, in which its strategies are the candidates. */
export async function measureStudy(plan: StudyPlan): Promise<Measurements> {
  const { name, size, seed, quick } = plan;
  const { question, notes, seconds } = studies[name];
  const scenarios = studies[name].scenarios(size);
  const series = scenarios.map(
    ({ measures }, scenario) =>
      new Series({
        ...{ seed, size, limits, module: new URL('./catalogue', import.meta.url) },
        tasks: measures.map((measure) => measure.name),
        timing: timingFor(size, quick ? 24 : 80),
        inputFor: (strategy): StudyInput => ({ study: name, size, seed, scenario, strategy }),
      }),
  );
  const started = performance.now();
  const most = quick ? leastRounds : mostRounds;
  let rounds = 0;
  for (let planned = most; rounds < planned; ) {
    for (const [i, { strategies, name: table }] of scenarios.entries()) {
      plan.onProgress?.((rounds + i / scenarios.length) / planned, table);
      await series[i].round(strategies);
    }
    const affordable = Math.floor((seconds * 1000 * ++rounds) / (performance.now() - started));
    planned = Math.max(leastRounds, Math.min(most, affordable));
  }
  const tables = scenarios.map(({ name, title, strategies, measures }, i): StudyTable => {
    const cells = strategies.flatMap((strategy) =>
      measures.flatMap(({ name: measure }) => {
        const cell = series[i].cellOf(strategy, measure);
        if (cell === undefined) return [];
        const { status, note, samples, rounds } = cell;
        return { strategy, measure, status, note, samples, rounds };
      }),
    );
    return { name, title, strategies, measures, cells };
  });
  return { name, question, size, rounds, notes, tables };
}
