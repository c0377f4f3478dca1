import { type Limits, tooLong } from './limits.ts';
import { excerpt, Problem } from './problem.ts';

const [tab, lineFeed, carriageReturn, space, quote, comma, backslash] = codesOf('\t\n\r ",\\');
const [openBracket, closeBracket, openBrace, closeBrace] = codesOf('[]{}');

function codesOf(characters: string): number[] {
  return Array.from(characters, (character) => character.charCodeAt(0));
}

/**
 * Cuts a stream into the text of its JSON items: the elements of one array, or values one after
 * another. It only finds where each ends. `JSON.parse` does the rest, and keeps lone surrogates;
 * the text keeps the digits of an integer that a number cannot hold.
 */
export class JsonItems {
  private readonly take: (item: string, line: number) => void;
  private readonly limits: Limits;
  private array: 'none' | 'ahead' | 'open' | 'closed';
  private line: number;
  private previous = 0;
  /** The line on which the item in hand began, or 0 between items. */
  private itemLine = 0;
  private fromEarlierChunks = '';
  private depth = 0;
  private inString = false;
  private escaped = false;

  constructor(take: JsonItems['take'], start: { inArray: boolean; line: number }, limits: Limits) {
    this.take = take;
    this.limits = limits;
    this.array = start.inArray ? 'ahead' : 'none';
    this.line = start.line;
  }

  write(chunk: string): void {
    let start = 0;
    for (let i = 0; i < chunk.length; i++) {
      const code = chunk.charCodeAt(i);
      if (this.itemLine > 0 && this.endsItem(code)) this.finishItem(chunk.slice(start, i));
      if (this.itemLine === 0 && this.startsItem(code, chunk, i)) {
        start = i;
        this.itemLine = this.line;
      }
      if (this.itemLine > 0) this.follow(code);
      if (code === carriageReturn || (code === lineFeed && this.previous !== carriageReturn))
        this.line++;
      this.previous = code;
    }
    if (this.itemLine > 0) this.fromEarlierChunks += chunk.slice(start);
    if (this.fromEarlierChunks.length > this.limits.recordLength) {
      throw tooLong(this.itemLine, this.limits, 'save the keys as a top-level array or JSON Lines');
    }
  }

  end(): void {
    if (this.itemLine > 0) this.finishItem('');
    if (this.array !== 'open') return;
    throw new Problem(
      'ends before its JSON array is closed, so it may be cut short; export it again',
    );
  }

  private endsItem(code: number): boolean {
    // No JSON string holds a raw line end, so an unclosed one fails on its own line.
    if (this.inString) return code === lineFeed || code === carriageReturn;
    return this.depth <= 0 && (isSeparator(code) || code === closeBracket);
  }

  private startsItem(code: number, chunk: string, at: number): boolean {
    if (isSeparator(code)) return false;
    if (this.array === 'closed') {
      const rest = excerpt(chunk.slice(at));
      throw new Problem(`line ${this.line}: ${rest} follows the end of the JSON array; remove it`);
    }
    if (this.array === 'ahead') this.array = 'open';
    else if (this.array === 'open' && code === closeBracket) this.array = 'closed';
    else return true;
    return false;
  }

  private follow(code: number): void {
    if (this.escaped) this.escaped = false;
    else if (code === quote) this.inString = !this.inString;
    else if (this.inString) this.escaped = code === backslash;
    else if (code === openBracket || code === openBrace) this.depth++;
    else if (code === closeBracket || code === closeBrace) this.depth--;
  }

  private finishItem(end: string): void {
    this.take(this.fromEarlierChunks + end, this.itemLine);
    this.fromEarlierChunks = '';
    this.itemLine = 0;
  }
}

function isSeparator(code: number): boolean {
  return (
    code === comma || code === lineFeed || code === space || code === carriageReturn || code === tab
  );
}
