import { type Markup, markup } from '../text/markup.ts';

/** A candidate as charts and tables draw it. */
export interface ChartSeries {
  name: string;
  /** Its place among the run's candidates, which fixes its colour and symbol. */
  index: number;
  /** Why it is not recommended, whatever its speed. */
  finding?: string;
}

/** For a light and a dark page. Each is strong enough to be read as small text on its page. */
const colours = [
  ['#1d63d8', '#6ea8ff'],
  ['#c2500a', '#ff9a52'],
  ['#0a7d57', '#3ed3a0'],
  ['#b5277e', '#ff85c8'],
  ['#6d3fd1', '#b79cff'],
  ['#8a6a00', '#e8c547'],
  ['#08788f', '#4fd0ea'],
  ['#c62834', '#ff7b80'],
  ['#56616e', '#aab4c0'],
  ['#4d7a0c', '#a3d655'],
  ['#243a8f', '#b9c8ff'],
  ['#7d4a26', '#d9a983'],
  ['#9527b5', '#e08cff'],
  ['#14584f', '#9be3d5'],
  ['#861b3d', '#ffb3c1'],
  ['#5b5f1f', '#d2d494'],
  ['#24292f', '#eef1f5'],
];

export type Outline = [x: number, y: number][];

function polygon(corners: number, radiusAt: (corner: number) => number, turn = 0): Outline {
  return Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * i) / corners + turn;
    const round = (value: number): number => Math.round(value * radiusAt(i) * 10) / 10;
    return [round(Math.sin(angle)), round(-Math.cos(angle))];
  });
}

// There are 7 symbols and 17 colours, so no pair of them comes round again before the 120th map.
const outlines: Outline[] = [
  polygon(16, () => 4.4),
  polygon(4, () => 5.6, Math.PI / 4),
  polygon(3, () => 6),
  polygon(4, () => 5.6),
  polygon(3, () => 6, Math.PI),
  polygon(10, (i) => (i % 2 ? 2.9 : 6.4)),
  polygon(12, (i) => (i % 3 === 2 ? 2.4 : 5.8), -Math.PI / 12),
];

/** The symbol of the candidate with this index, in pixels around its centre. */
export function outlineOf(index: number): Outline {
  return outlines[index % outlines.length];
}

/** The CSS class that gives the candidate with this index its colour. */
export function classOf(index: number): string {
  return `map-${index}`;
}

export function swatch(index: number): Markup {
  const points = outlineOf(index).join(' ');
  return markup`<svg class="swatch ${classOf(index)}" viewBox="-7 -7 14 14" aria-hidden="true"><polygon points="${points}"/></svg>`;
}

/** The rules for `count` candidates' classes, each with its selector after `scope`. */
export function colourRules(count: number, theme: 'light' | 'dark', scope = ''): string {
  return Array.from({ length: count }, (_, index) => {
    const colour = colours[index % colours.length][theme === 'light' ? 0 : 1];
    return `${scope}.${classOf(index)}{color:${colour}}`;
  }).join('');
}
