import type { Results } from '../../benchmarks/results/schema.ts';
import type { Chart } from '../blocks.ts';
import { colourRules } from '../charts/series.ts';
import { Markup, markup } from '../text/markup.ts';
import { datasetText } from '../wording.ts';
import { memoryChart, sizeChart } from './charts.ts';
import { type Grid, gridOf } from './grid.ts';

const width = 800;
const margin = 20;
const headingHeight = 64;

/** An SVG file of time against size in one workload. */
export function standaloneSizeChart(results: Results, workload: string): string {
  const missing = `${workload} was not measured at several sizes`;
  return standalone(results, (grid) => sizeChart(grid, workload), missing);
}

/** An SVG file of overall speed against memory. */
export function standaloneMemoryChart(results: Results): string {
  return standalone(results, memoryChart, 'no candidate has both a time and a size');
}

/** It paints its own ground, so it stays legible where the page's theme is not the system's. */
function standalone(
  { candidates, comparison, machine }: Results,
  chartOf: (grid: Grid) => Chart | undefined,
  missing: string,
): string {
  const found = comparison && chartOf(gridOf({ candidates, comparison }));
  if (!found) throw new RangeError(missing);
  const { title, series, draw } = found;
  const [chart, count] = [draw(width), comparison.entrants.length];
  const height = Number(/ height="(\d+)"/.exec(chart)?.[1]) + headingHeight + margin / 2;
  const fault = series.some(({ finding }) => finding) ? ' ✗ has a fault.' : '';
  const subtitle = `${datasetText(comparison.dataset)}, Node ${machine.node}. Log scales; lower is better.${fault}`;
  const style =
    `:root{--paper:#fff;--rule:#d8dde3;color:#1b2027}.axis,.subtitle{opacity:.75}${colourRules(count, 'light')}` +
    `@media (prefers-color-scheme:dark){:root{--paper:#0d1117;--rule:#30363d;color:#e6eaf0}${colourRules(count, 'dark')}}`;
  const outer = width + 2 * margin;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${outer}" height="${height}" viewBox="0 0 ${outer} ${height}" font-family="system-ui, sans-serif" fill="currentColor">
<title>${title}</title>
<style>${new Markup(style)}</style>
<rect x="0.5" y="0.5" width="${outer - 1}" height="${height - 1}" rx="8" fill="#fff" style="fill:var(--paper);stroke:var(--rule)"/>
<text x="${margin}" y="32" font-size="17" font-weight="600">${title}</text>
<text x="${margin}" y="52" font-size="12" class="subtitle">${subtitle}</text>
<g transform="translate(${margin},${headingHeight})">${new Markup(chart)}</g>
</svg>
`.source;
}
