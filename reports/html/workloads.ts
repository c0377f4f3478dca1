import { formatNanoseconds } from '../../support/numbers.ts';
import { type Markup, markup } from '../text/markup.ts';
import type { Grid, Reading } from '../view/grid.ts';
import {
  absenceText,
  briefRatio,
  cellNotes,
  intervalText,
  noClearDifference,
  otherKeysNotes,
} from '../view/wording.ts';
import { choices, disclosure, facts, list, nameCell, row, type Section, table } from './parts.ts';

/** A cell's shade is that of the first step that its ratio is below. */
const shades = [1.5, 3, 10, 100, Infinity];

export function workloadSection(grid: Grid): Section {
  const header = ['Candidate', ...grid.columns.map(({ name }) => name)].map(
    (name, i) =>
      markup`<th scope="col"${i === 0 && markup` aria-sort="other"`}><button type="button" class="sort">${name}</button></th>`,
  );
  const rows = grid.rows.map((each) => row(nameCell(each), each.readings.map(readingCell)));
  const key = [
    markup`<span class="best">★ best</span>`,
    markup`<span class="tied">≈ ${noClearDifference}</span>`,
    shades.map(
      (limit, i) =>
        markup`<span class="shade-${i}">${limit === Infinity ? 'slower' : `under ${limit}×`}</span>`,
    ),
  ];
  return {
    id: 'workloads',
    title: 'By workload',
    short: 'Workloads',
    lead: 'Times as long as the fastest at each workload, with the 95% interval below. Choose a heading to sort by it.',
    body: [
      markup`<div class="controls">${choices('unit', 'Show', ['Ratios', 'Times'])}<p class="key">${key}</p></div>`,
      table('Candidates by workload', 'ratios', header, rows),
      list([...otherKeysNotes(grid), ...cellNotes(grid.results.comparison)]),
      disclosure(
        'What one operation is',
        facts(grid.columns.map(({ name, description }) => [name, description])),
      ),
    ],
  };
}

function readingCell(reading: Reading): Markup {
  const { placing, wins, cell } = reading;
  if (placing === undefined) {
    return markup`<td class="absent ${cell?.status}">${absenceText(reading)}</td>`;
  }
  const { ratio, tied, nanoseconds } = placing;
  const time = formatNanoseconds(nanoseconds);
  const shade = tied ? 'tied' : `shade-${shades.findIndex((limit) => ratio.value < limit)}`;
  const mark = wins ? '★ ' : tied && '≈ ';
  const asRatio = wins
    ? markup`★ best<small>${time}</small>`
    : markup`${mark}${briefRatio(ratio)}<small>${intervalText(ratio)}</small>`;
  return markup`<td class="${wins ? 'best' : shade}" data-time="${nanoseconds.toPrecision(6)}"><span data-unit="0">${asRatio}</span><span data-unit="1" hidden>${mark}${time}</span></td>`;
}
