import { visible } from './visible.ts';

function quote(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (visible(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${visible(word.replace(/['\\]/g, '\\$&'))}'`;
}

/** A command to paste into a shell, in which each word stays one word of plain text. */
export function shellCommand(words: readonly string[]): string {
  return words.map(quote).join(' ');
}
