import { visible } from './visible.ts';

function quoteForPosix(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (visible(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${visible(word.replace(/['\\]/g, '\\$&'))}'`;
}

/**
 * cmd.exe knows only double quotes, and expands %NAME% even inside them, so a percent sign steps
 * outside. The program then halves the backslashes before each quote. No control can be typed.
 */
function quoteForCmd(word: string): string {
  if (/^[\w+#:./\\-]+$/.test(word) && !word.startsWith('#')) return word;
  const quoted = (part: string) => `"${part.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`;
  return visible(word).split('%').map(quoted).join('^%');
}

/** A command to paste into the platform's shell, in which each word stays one word of plain text. */
export function shellCommand(words: readonly string[], platform = process.platform): string {
  return words.map(platform === 'win32' ? quoteForCmd : quoteForPosix).join(' ');
}
