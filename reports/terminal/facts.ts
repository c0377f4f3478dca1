import { visible } from '../../support/visible.ts';
import { type Terminal, wrap } from '../text/terminal.ts';
import type { Fact } from '../view/wording.ts';

/** Labels in one column, and their values wrapped beside them. */
export function factLines(facts: readonly Fact[], terminal: Terminal, indent = ''): string[] {
  const width = Math.max(0, ...facts.map(([label]) => label.length));
  return facts.flatMap(([label, value]) =>
    wrap(visible(value), terminal.columns, `${indent}${terminal.dim(label.padEnd(width))}  `),
  );
}

/** A user's text, wrapped, with each line painted. */
export function paragraph(
  text: string,
  terminal: Terminal,
  paint = (line: string) => line,
): string[] {
  return wrap(visible(text), terminal.columns).map(paint);
}

export function bullets(items: readonly string[], terminal: Terminal): string[] {
  return items.flatMap((item) => wrap(visible(item), terminal.columns, '- '));
}

/** Blocks of lines with a blank line between them. Empty blocks leave no gap. */
export function joinBlocks(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
