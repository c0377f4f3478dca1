import type { Results } from '../../benchmarks/results/schema.ts';
import { counted, formatCount } from '../../support/numbers.ts';
import { advise } from '../advice.ts';
import { wordAdvice } from '../advice-wording.ts';
import { type Markup, markup } from '../text/markup.ts';
import { checkHeadline } from '../view/checks.ts';
import type { Grid } from '../view/grid.ts';
import { datasetText, shardNotice } from '../view/wording.ts';
import { code, list, prose } from './parts.ts';

/** The answer, before any evidence. */
export function opening(results: Results, grid: Grid | undefined): { title: string; body: Markup } {
  if (grid?.overall) return adviceOpening(grid);
  const title = grid ? 'Part of a comparison' : checkHeadline(results);
  const steps = results.candidates.reduce((sum, { coverage }) => sum + coverage.steps, 0);
  const failed = results.candidates.some(({ status }) => status === 'failed');
  const notice = shardNotice(results);
  const body = markup`<div>
<p class="eyebrow">${counted(results.candidates.length, 'candidate')} checked · seed ${results.seed}</p>
<h1>${title}</h1>
<p class="reasons">${formatCount(steps)} generated steps were held against a naive oracle. ${failed ? 'Each failure below has the steps that show it.' : 'A pass holds for what was covered, which is set out below.'}</p>
${notice && markup`<p class="notice">${notice}</p>`}
</div>`;
  return { title, body };
}

function adviceOpening({ results, rows, columns }: Grid): { title: string; body: Markup } {
  const advice = advise(results);
  const { headline, reasons, exceptions } = wordAdvice(advice, results.comparison);
  const scope = [
    datasetText(results.comparison.dataset),
    counted(rows.length, 'candidate'),
    columns.length === 1 ? columns[0].name : counted(columns.length, 'workload'),
  ];
  // The pick is the heading; a reservation about it follows in smaller type.
  const verdict = advice.pick ? `Use ${advice.pick.candidate}` : headline;
  const rest = headline.slice(verdict.length);
  const body = markup`<div>
<p class="eyebrow">${scope.join(' · ')}</p>
<h1>${rest.length > 1 ? markup`${verdict},<small>${rest.slice(1)}</small>` : headline}</h1>
${reasons.map((reason) => markup`<p class="reasons">${prose(reason)}</p>`)}
${advice.importLine && code(advice.importLine, 'the import line')}
</div>
${exceptions.length > 0 && markup`<aside><h2>When the answer would change</h2>${list(exceptions, 'exceptions')}</aside>`}`;
  return { title: headline, body };
}
