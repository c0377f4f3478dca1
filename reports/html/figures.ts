import { formatBytes, formatCount, formatNanoseconds } from '../../support/numbers.ts';
import { classOf, swatch } from '../charts/series.ts';
import { costsOf, speedAgainstMemory } from '../charts/speed-against-memory.ts';
import { timeAgainstSize } from '../charts/time-against-size.ts';
import { type Content, Markup, markup } from '../text/markup.ts';
import type { Grid, GridRow } from '../view/grid.ts';
import { type Growth, growthsOf, sizeHeadings } from '../view/sizes.ts';
import { memoryText, unrankedText } from '../view/wording.ts';
import {
  cells,
  choices,
  disclosure,
  headings,
  list,
  nameCell,
  row,
  type Section,
  table,
} from './parts.ts';

export function chartSections(grid: Grid): Section[] {
  return [...sizeSection(grid), ...memorySection(grid)];
}

function sizeSection(grid: Grid): Section[] {
  const growths = growthsOf(grid);
  const names = growths.map(({ workload }) => workload);
  return [
    {
      id: 'size',
      title: 'Time against size',
      short: 'Size',
      lead:
        growths.length === 0
          ? 'This run measured one size only.'
          : 'Both scales are logarithmic, and lower is faster. A flat line does not slow down as the map grows.',
      body: [growths.length > 1 && choices('growth', 'Workload', names), growths.map(growthFigure)],
    },
  ];
}

function growthFigure(growth: Growth, index: number): Markup {
  const { workload, series, sizes } = growth;
  const rows = series.map((each) => row(nameCell(each.row), cells(each.texts)));
  const stops = series.flatMap(({ row: { name }, times, texts }) => {
    const at = times.findIndex((time, i) => time === undefined && texts[i] !== 'not run');
    return at < 0 ? [] : `${name}: ${texts[at]} at ${formatCount(sizes[at])} keys`;
  });
  const title = `${workload}: time against size`;
  return markup`<div data-growth="${index}">${[
    figure(
      title,
      (width) => timeAgainstSize(growth, width),
      series.map((each) => each.row),
    ),
    list(stops),
    disclosure(
      'Show as a table',
      table(title, 'figures', headings(['Candidate', ...sizeHeadings(growth)]), rows),
    ),
  ]}</div>`;
}

function memorySection(grid: Grid): Section[] {
  const costs = costsOf(grid);
  if (costs.length === 0) return [];
  const title = 'Speed against memory';
  const { size } = grid.results.comparison.dataset;
  const rows = grid.rows.map((each) => {
    const time = each.overall
      ? formatNanoseconds(each.overall.nanoseconds)
      : unrankedText(each, grid);
    const bytes = each.memory?.bytesPerKey;
    return row(
      nameCell(each),
      cells([time, memoryText(each), bytes === undefined ? '' : formatBytes(bytes * size)]),
    );
  });
  const drawn = costs.map((cost) => cost.row);
  const absent = grid.rows.filter((each) => !drawn.includes(each)).map(({ name }) => name);
  const header = headings(['Candidate', 'Time an operation', 'Memory a key', 'Memory in all']);
  return [
    {
      id: 'memory',
      title,
      short: 'Memory',
      lead: 'The lower left is best. Memory leaves out the keys themselves.',
      body: [
        figure(
          'Overall time against memory a key',
          (width) => speedAgainstMemory(costs, width),
          drawn,
        ),
        list(
          absent.length > 0
            ? [`Not drawn, for want of an overall time or a size: ${absent.join(', ')}`]
            : [],
        ),
        disclosure('Show as a table', table(title, 'figures', header, rows)),
      ],
    },
  ];
}

/** A chart is drawn twice, since one that is scaled down to a phone cannot be read. */
function figure(title: string, draw: (width: number) => string, rows: readonly GridRow[]): Content {
  const legend = rows.map(
    ({ index, name, finding }) =>
      markup`<button type="button" data-map="${classOf(index)}" aria-pressed="false">${swatch(index)}<span>${name}${finding && ' ✗'}</span></button>`,
  );
  const fault =
    rows.some(({ finding }) => finding) && markup` <span class="quiet">✗ has a fault</span>`;
  return markup`<figure><figcaption>${title}${fault}</figcaption>
<div role="img" aria-label="Chart of ${title}. Its figures are in the table below."><div class="wide">${new Markup(draw(960))}</div><div class="narrow">${new Markup(draw(360))}</div></div>
<div class="legend" role="group" aria-label="Highlight candidates"><span class="quiet scripted">Highlight</span>${legend}</div></figure>`;
}
