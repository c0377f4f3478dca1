import { markdownTable as alignTable } from 'markdown-table';
import stringWidth from 'string-width';
import { visible } from '../../support/visible.ts';

/** A user's text as plain Markdown text, safe in a paragraph, a heading, a list or a table cell. */
export function markdownText(text: string): string {
  return (
    visible(text)
      .replace(/[\\`*_[\]<>|~&$#]/g, '\\$&')
      // At the start of a line these would open a list, a rule or a code block.
      .replace(/^\s+/, '')
      .replace(/^[-+=]/, '\\$&')
      .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2')
      // GitHub makes links, mentions and emoji of these even when they are escaped.
      .replace(/@(?=[a-z])|:(?=\/\/|[\w+-]+:)|\bwww(?=\.)/gi, '$&<!---->')
  );
}

/** A user's text as inline code. */
export function markdownCode(text: string): string {
  const shown = visible(text) || ' ';
  const fence = '`'.repeat(longestBacktickRun(shown) + 1);
  const padding = /^`|`$|^ .*\S.* $/.test(shown) ? ' ' : '';
  return fence + padding + shown + padding + fence;
}

/** Several lines of a user's text as a fenced block that nothing in the text can close. */
export function markdownBlock(text: string, language = 'text'): string {
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(text) + 1));
  return [fence + language, ...text.split('\n').map(visible), fence].join('\n');
}

/**
 * A table whose first row is its header. Cells are Markdown already.
 *
 * @param align a letter for each column, `l` or `r`; the last letter holds for further columns
 */
export function markdownTable(rows: readonly (readonly string[])[], align = 'l'): string {
  return alignTable(
    rows.map((row) => row.map(escapePipes)),
    { align: rows[0].map((_, i) => align[i] ?? align.at(-1)), stringLength: stringWidth },
  );
}

/** A pipe ends a cell even inside inline code, unless an odd run of backslashes precedes it. */
function escapePipes(cell: string): string {
  return cell.replace(/(\\*)\|/g, (all, run: string) => (run.length % 2 ? all : `${run}\\|`));
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
}
