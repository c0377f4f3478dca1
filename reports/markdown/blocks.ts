import { markdownTable, markdownText } from '../text/markdown.ts';
import type { Fact } from '../view/wording.ts';

/** A table of plain text. */
export function textTable(rows: readonly (readonly string[])[], align: string): string {
  return markdownTable(
    rows.map((row) => row.map(markdownText)),
    align,
  );
}

export function textList(items: readonly string[]): string {
  return items.map((item) => `- ${markdownText(item)}`).join('\n');
}

export function factList(facts: readonly Fact[]): string {
  return facts.map(([label, value]) => `- **${label}:** ${markdownText(value)}`).join('\n');
}

/** A heading and its blocks, or nothing where they are all empty. */
export function section(heading: string, ...blocks: string[]): string[] {
  const filled = blocks.filter((block) => block !== '');
  return filled.length > 0 ? [heading, ...filled] : [];
}
