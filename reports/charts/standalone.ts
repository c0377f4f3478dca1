import type { Results } from '../../benchmarks/results/schema.ts';
import { Markup, markup } from '../text/markup.ts';
import { type Grid, gridOf } from '../view/grid.ts';
import { growthsOf } from '../view/sizes.ts';
import { datasetText } from '../view/wording.ts';
import { colourRules } from './series.ts';
import { costsOf, speedAgainstMemory } from './speed-against-memory.ts';
import { timeAgainstSize } from './time-against-size.ts';

const width = 800;
const margin = 20;
const headingHeight = 64;

/** An SVG file of time against size in one workload. */
export function standaloneSizeChart(results: Results, workload: string): string {
  const grid = gridOf(results);
  const growth = grid && growthsOf(grid).find((each) => each.workload === workload);
  if (!grid || !growth) throw new RangeError(`${workload} was not measured at several sizes`);
  return standalone(grid, `${workload}: time against size`, timeAgainstSize(growth, width));
}

/** An SVG file of overall speed against memory. */
export function standaloneMemoryChart(results: Results): string {
  const grid = gridOf(results);
  const costs = grid ? costsOf(grid) : [];
  if (!grid || costs.length === 0) throw new RangeError('no candidate has both a time and a size');
  return standalone(grid, 'Speed against memory', speedAgainstMemory(costs, width));
}

/** It paints its own ground, so it stays legible where the page's theme is not the system's. */
function standalone({ rows, results }: Grid, title: string, chart: string): string {
  const height = Number(/ height="(\d+)"/.exec(chart)?.[1]) + headingHeight + margin / 2;
  const fault = rows.some(({ finding }) => finding) ? ' ✗ has a fault.' : '';
  const subtitle = `${datasetText(results.comparison.dataset)}, Node ${results.machine.node}. Log scales; lower is better.${fault}`;
  const style =
    `:root{--paper:#fff;--rule:#d8dde3;color:#1b2027}.axis,.subtitle{opacity:.75}${colourRules(rows.length, 'light')}` +
    `@media (prefers-color-scheme:dark){:root{--paper:#0d1117;--rule:#30363d;color:#e6eaf0}${colourRules(rows.length, 'dark')}}`;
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
