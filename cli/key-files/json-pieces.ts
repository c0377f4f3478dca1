import { type Limits, tooLong } from './limits.ts';
import { Problem } from './messages.ts';

/** A JSON value, or a part of one that `before` and `after` make whole. */
export interface JsonPiece {
  before: string;
  text: string;
  after: string;
  line: number;
}

interface Container {
  /** Where it starts in the stream. */
  start: number;
  /** What opens it again in the next piece, such as `"data":[`. */
  opening: string;
  closing: string;
  /** It is cut only once it is this long, so that a record stays in one piece. */
  cutFrom: number;
}

const pieceLength = 2 ** 15;
const recordLength = 2 ** 22;

/**
 * Cuts a stream of JSON values into pieces that `JSON.parse` can take in little memory. A long list
 * or object is cut at a comma, and each piece gets the wrappers that the whole had:
 *
 *   {"n":3,"data":[1,2,3]}   =>   {"n":3,"data":[1,2]}   {"data":[3]}
 */
export class JsonPieces {
  private readonly take: (piece: JsonPiece) => void;
  private readonly limits: Limits;
  private readonly open: Container[] = [];
  /** The text from the start of the piece in hand, and where that is in the stream. */
  private text = '';
  private offset = 0;
  private before = '';
  private line: number;
  /** The line on which the piece in hand began, or 0 before its first character. */
  private pieceLine = 0;

  /** The places in the stream of the latest string's quotes. While it is open, `to` is -1. */
  private readonly string = { from: 0, to: 0 };
  private previous = '';

  constructor(take: JsonPieces['take'], line: number, limits: Limits) {
    this.take = take;
    this.line = line;
    this.limits = limits;
  }

  write(chunk: string): void {
    const { open, string } = this;
    const base = this.offset + this.text.length;
    this.text += chunk;
    for (let i = 0; i < chunk.length; i++) {
      const character = chunk[i];
      const at = base + i;
      const isLineEnd = character === '\n' || character === '\r';
      const escaped = this.previous === '\\';
      if (isLineEnd && this.previous + character !== '\r\n') this.line++;
      this.previous = escaped ? '' : character;
      if (string.to < 0) {
        // No JSON string holds a raw line end, so an unclosed one fails on its own line.
        if (isLineEnd) this.cut(at);
        if (isLineEnd || (character === '"' && !escaped)) string.to = at;
      } else if (isLineEnd || character === ' ' || character === '\t' || character === '\ufeff') {
        if (open.length === 0) this.cut(at);
      } else if (character === ',')
        this.atComma(at, chunk[i + 1] === '\n' || chunk[i + 1] === '\r');
      else this.atToken(character, at);
    }
    if (this.text.length > this.limits.recordLength + pieceLength) {
      throw tooLong(this.pieceLine, this.limits, 'check that its quotes and brackets are closed');
    }
  }

  end(): void {
    if (this.open.length > 0)
      throw new Problem('ends before its JSON is closed, so it may be cut short; export it again');
    this.cut(this.offset + this.text.length);
  }

  private atToken(character: string, at: number): void {
    const { open, string } = this;
    this.pieceLine ||= this.line;
    if (character === '"') [string.from, string.to] = [at, -1];
    else if (character === '[' || character === '{') {
      const parent = open.at(-1);
      const name = parent?.closing === '}' ? `${this.slice(string.from, string.to + 1)}:` : '';
      const inList = parent?.closing === ']' || parent?.cutFrom === recordLength;
      const closing = character === '[' ? ']' : '}';
      const cutFrom = inList ? recordLength : pieceLength;
      if (open.push({ start: at, opening: name + character, closing, cutFrom }) > 500)
        throw new Problem(`line ${this.line}: the JSON is over the limit of 500 levels deep`);
    } else if (character === ']' || character === '}') {
      open.pop();
      if (open.length === 0) this.cut(at + 1, '', at + 1);
    }
  }

  private atComma(at: number, endsLine: boolean): void {
    const { open } = this;
    const inner = open.at(-1);
    const isLong = inner && at - inner.start > inner.cutFrom && at - this.offset > pieceLength;
    // The elements of a top-level list that stand on their own lines keep their line numbers.
    const onOwnLine = open.length === 1 && inner?.closing === ']' && endsLine;
    if (inner && !isLong && !onOwnLine) return;
    const closings = open.map(({ closing }) => closing);
    this.cut(at, closings.reverse().join(''));
    this.before = open.map(({ opening }) => opening).join('');
  }

  private slice(from: number, to: number): string {
    return this.text.slice(from - this.offset, to - this.offset);
  }

  /** Hands over the text up to `at`. The next piece starts at `next`. */
  private cut(at: number, after = '', next = at + 1): void {
    const { before, pieceLine: line } = this;
    if (line > 0) this.take({ before, text: this.slice(this.offset, at), after, line });
    this.text = this.text.slice(next - this.offset);
    this.offset = next;
    this.before = '';
    this.pieceLine = 0;
  }
}
