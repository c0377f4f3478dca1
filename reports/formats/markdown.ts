import {
  type BlockReport,
  type Blocks,
  blocksIn,
  headlineOf,
  type InlineText,
  list,
  paragraph,
  section,
  spansOf,
  strong,
  type TableCell,
  withoutBars,
} from '../blocks.ts';
import { markdownBlock, markdownCode, markdownTable, markdownText } from '../text/markdown.ts';
import { escapeMarkup } from '../text/markup.ts';

/** @param depth the level of the title's heading */
export function markdownReport({ title, full }: BlockReport, depth = 1): string {
  return `${partsOf(section(title, full), depth).join('\n\n')}\n`;
}

function partsOf(blocks: Blocks, depth: number): string[] {
  const parts = (...inner: Blocks[]): string[] => partsOf(inner, depth);
  return blocksIn('markdown', blocks).flatMap((block) => {
    switch (block.kind) {
      case 'opening': {
        const { aside } = block;
        return parts(
          paragraph(strong(headlineOf(block))),
          block.blocks,
          !!aside?.items.length && [paragraph(`${aside.title}:`), list(aside.items)],
        );
      }
      case 'section':
        return [`${'#'.repeat(depth)} ${inline(block.title)}`, ...partsOf(block.blocks, depth + 1)];
      case 'fold': {
        if (!block.bulky) return parts(paragraph(block.summary), block.blocks);
        const summary = spansOf(block.summary).map(({ text }) => escapeMarkup(text));
        const start = `<details><summary>${summary.join('')}</summary>`;
        return [start, ...parts(block.blocks), '</details>'];
      }
      case 'tabs':
        return parts(block.tabs.map((tab) => tab.blocks));
      case 'paragraph':
        return (block.role === 'notice' ? '> ' : '') + inline(block.text);
      case 'list':
        return block.items.map((item) => `- ${inline(item)}`).join('\n');
      case 'facts':
        return parts(list(block.facts.map(([name, value]) => [strong(`${name}:`), ' ', value])));
      case 'code':
        return markdownBlock(block.code, block.language);
      case 'chart':
        return parts(section(block.title, block.table));
      default: {
        const { columns, rows, align } = withoutBars(block);
        const header = columns.map(([title]) => inline(title));
        return markdownTable([header, ...rows.map((row) => row.map(cellText))], align);
      }
    }
  });
}

function cellText({ content, detail }: TableCell): string {
  const [first, second] = [inline(content), inline(detail)];
  return second ? `${first} (${second})` : first;
}

/** The one place where a block's text is escaped. Plain spans join first, as their parts may combine. */
function inline(text: InlineText): string {
  let [done, plain] = ['', ''];
  const flush = (): void => {
    done += (done && /^\s/.test(plain) ? ' ' : '') + markdownText(plain);
    plain = '';
  };
  for (const span of spansOf(text)) {
    if (span.code || span.strong) {
      flush();
      done += span.code ? markdownCode(span.text) : `**${markdownText(span.text.trim())}**`;
    } else plain += span.text;
  }
  flush();
  return done;
}
