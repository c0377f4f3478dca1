import { createHash } from 'node:crypto';
import type { Results } from '../../benchmarks/results.ts';
import { Markup, markup } from '../text/markup.ts';
import { type Grid, gridOf } from '../view/grid.ts';
import { datasetText, methodText, profileFacts, runFacts } from '../view/wording.ts';
import { correctnessSection } from './correctness.ts';
import { opening } from './opening.ts';
import { code, facts, list, type Section } from './parts.ts';
import { rankingSection } from './ranking.ts';
import { script } from './script.ts';
import { styleSheet } from './style.ts';
import { workloadSection } from './workloads.ts';

/** The content of `report.html`: one file that needs no network, and reads without its script. */
export async function htmlReport(results: Results): Promise<string> {
  const grid = gridOf(results);
  const { title, body } = opening(results, grid);
  const sections = [
    ...(grid ? await speedSections(grid) : []),
    correctnessSection(results),
    ...(grid ? [keySection(grid)] : []),
    methodSection(results),
  ];
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>mapcheck: ${title}</title>
<style>${new Markup(styleSheet((grid?.rows ?? results.candidates).length))}</style>
</head>
<body>
<header><b>mapcheck</b><nav aria-label="Sections">${sections.map(({ id, short }) => markup`<a href="#${id}">${short}</a>`)}</nav><button type="button" id="theme" class="scripted">Light / dark</button></header>
<main>
<section id="answer">${body}</section>
${sections.map(sectionMarkup)}</main>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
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

function sectionMarkup({ id, title, lead, body }: Section): Markup {
  return markup`<section id="${id}"><h2>${title}</h2>${lead && markup`<p class="lead">${lead}</p>`}\n${body}</section>\n`;
}

function keySection({ results }: Grid): Section {
  const { dataset } = results.comparison;
  return {
    id: 'keys',
    title: 'Keys',
    short: 'Keys',
    lead: `Measured on ${datasetText(dataset)}. This report holds their shape, and none of the keys.`,
    body: [facts(profileFacts(dataset.profile)), list(dataset.notes)],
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
      paragraphs.map((text) => markup`<p>${text}</p>`),
      facts(runFacts(results)),
      leftOut.length > 0 && markup`<h3>Peers that are not installed</h3>${list(leftOut)}`,
      markup`<h3>Repeat this run</h3>`,
      code(command, 'the command'),
    ],
  };
}
