import { basisOf, type Placing } from '../../benchmarks/compare/ranking.ts';
import { classOf } from '../charts/series.ts';
import { type Content, type Markup, markup } from '../text/markup.ts';
import type { Grid, GridRow } from '../view/grid.ts';
import { memoryText, partialNotes, placeWords } from '../view/wording.ts';
import { failureId } from './correctness.ts';
import { headings, list, nameCell, row, type Section, table } from './parts.ts';

export function rankingSection(grid: Grid): Section {
  const basis = basisOf(grid.results);
  const fastest = Math.min(...grid.rows.map(({ overall }) => overall?.nanoseconds ?? Infinity));
  const rows = grid.rows.map((each) =>
    row(
      nameCell(each),
      speedCells(each, grid, fastest),
      markup`<td>${memoryText(each)}</td>`,
      checksCell(each, grid),
    ),
  );
  const header = [
    headings(['Candidate', 'Ratio']),
    markup`<th scope="col" class="text">95% interval</th><th scope="col" class="text speed">Speed</th>`,
    headings(['Time', 'Memory a key']),
    markup`<th scope="col" class="text">Checks</th>`,
  ];
  const scope =
    basis.length === 1 ? `in ${basis[0]}` : `as the geometric mean of ${basis.length} workloads`;
  return {
    id: 'ranking',
    title: 'Ranking',
    short: 'Ranking',
    lead: `Time an operation, ${scope}. A ratio of 2× takes twice as long as the fastest sound candidate.`,
    body: [table('Ranking', 'ranking', header, rows), list(partialNotes(grid))],
  };
}

function speedCells(each: GridRow, grid: Grid, fastest: number): Content {
  const { time, ratio, interval, tie } = placeWords(each, grid);
  const speed = each.overall && bar(each, each.overall, fastest);
  return [
    ratio ? markup`<td><b>${ratio}</b></td>` : markup`<td class="quiet">unranked</td>`,
    markup`<td class="text interval">${interval}${tie && markup`<small>${tie}</small>`}</td>`,
    markup`<td class="speed">${speed}</td><td>${time}</td>`,
  ];
}

/** Operations a second, so that one very slow candidate does not flatten the rest. */
function bar({ index }: GridRow, { nanoseconds, faulty }: Placing, fastest: number): Markup {
  const share = ((100 * fastest) / nanoseconds).toFixed(1);
  return markup`<span class="bar ${classOf(index)}${faulty && ' hollow'}" style="width:${share}%"></span>`;
}

function checksCell({ name, finding }: GridRow, { results }: Grid): Markup {
  if (finding === undefined)
    return markup`<td class="text"><span class="good">✓</span> passed</td>`;
  const at = results.candidates.findIndex((each) => each.name === name && each.failures.length > 0);
  const text = at < 0 ? finding : markup`<a href="#${failureId(at, 0)}">${finding}</a>`;
  return markup`<td class="text finding"><b class="bad">Not recommended</b><small>${text}</small></td>`;
}
