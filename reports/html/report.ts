import type { Results } from '../../benchmarks/results/schema.ts';
import { markup } from '../text/markup.ts';
import { type Grid, gridOf } from '../view/grid.ts';
import { datasetText, methodText, profileFacts, runFacts } from '../view/wording.ts';
import { correctnessSection } from './correctness.ts';
import { opening } from './opening.ts';
import { code, facts, list, prose, type Section } from './parts.ts';
import { rankingSection } from './ranking.ts';
import { htmlPage } from './shell.ts';
import { workloadSection } from './workloads.ts';

/** The content of `report.html`. */
export async function htmlReport(results: Results): Promise<string> {
  const grid = gridOf(results);
  const { title, body } = opening(results, grid);
  const sections = [
    ...(grid ? await speedSections(grid) : []),
    correctnessSection(results),
    ...(grid ? [keySection(grid)] : []),
    methodSection(results),
  ];
  const colours = (grid?.rows ?? results.candidates).length;
  return htmlPage({ title, answer: body, sections, colours });
}

async function speedSections(grid: Grid): Promise<Section[]> {
  // The chart library is slow to load, and a plain check has no use for it.
  const { chartSections } = await import('./figures.ts');
  return [
    ...(grid.overall?.placings.length ? [rankingSection(grid)] : []),
    workloadSection(grid),
    ...chartSections(grid),
  ];
}

function keySection({ results }: Grid): Section {
  const { dataset } = results.comparison;
  return {
    id: 'keys',
    title: 'Keys',
    short: 'Keys',
    lead: `Measured on ${datasetText(dataset)}. This report holds their shape, and none of the keys.`,
    body: [facts(profileFacts(dataset.profile)), list(dataset.notes.map(prose))],
  };
}

function methodSection(results: Results): Section {
  const { comparison, command } = results;
  const paragraphs = comparison ? methodText(comparison) : [];
  const leftOut = (comparison?.leftOut ?? []).map(
    ({ name, install }) => markup`${name}: <code>${install}</code>`,
  );
  return {
    id: 'method',
    title: 'Method',
    short: 'Method',
    body: [
      paragraphs.map((text) => markup`<p>${prose(text)}</p>`),
      facts(runFacts(results)),
      leftOut.length > 0 && markup`<h3>Peers that are not installed</h3>${list(leftOut)}`,
      markup`<h3>Repeat this run</h3>`,
      code(command, 'the command'),
    ],
  };
}
