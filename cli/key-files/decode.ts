import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { Problem } from './messages.ts';
import { isControl, refuseBinary } from './not-text.ts';

// UTF-32LE comes first because its mark starts with that of UTF-16LE.
const byteOrderMarks: [encoding: string, mark: string][] = [
  ['UTF-32LE', 'fffe0000'],
  ['UTF-32BE', '0000feff'],
  ['UTF-16LE', 'fffe'],
  ['UTF-16BE', 'feff'],
  ['UTF-8', 'efbbbf'],
];

const nameIt = 'name its encoding with --encoding';

/** Turns a file's bytes into text, chunk by chunk, and never replaces a byte that it cannot read. */
export class Decoder {
  /** Undefined for as long as every byte has been ASCII, which all the likely encodings share. */
  private encoding: string | undefined;
  private readonly declared: boolean;
  private line = 1;

  constructor(head: Buffer, chosen: string | undefined) {
    if (chosen !== undefined && !iconv.encodingExists(chosen)) {
      throw new Problem(
        `cannot be read with --encoding ${chosen}, which is unknown; ` +
          'give one such as utf-8, utf-16le, windows-1252 or shift_jis',
      );
    }
    const start = head.toString('hex', 0, 4);
    const marked = byteOrderMarks.find(([, mark]) => start.startsWith(mark))?.[0];
    this.encoding = chosen?.replace(/^utf-?8$/i, 'UTF-8') ?? marked ?? unmarkedUtf16(head);
    this.declared = chosen !== undefined || marked !== undefined;
    if (this.encoding === undefined) refuseBinary(head);
  }

  get name(): string {
    return this.encoding ?? 'UTF-8';
  }

  /** Whether the name is a guess that the user should hear of. */
  get assumed(): boolean {
    return !this.declared && this.name !== 'UTF-8';
  }

  async *decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
    const texts = this.name === 'UTF-8' ? this.likelyUtf8(chunks) : this.named(chunks);
    let started = false;
    for await (const text of texts) {
      yield started ? text : text.replace(/^\ufeff+/, '');
      started ||= text !== '';
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.line++;
    }
  }

  private async *named(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(this.name as iconv.Encoding);
    const checked = (text: string): string => {
      const at = /^utf/i.test(this.name) ? -1 : text.indexOf('\ufffd');
      if (at < 0) return text;
      throw new Problem(`${this.place(text, at)} is not ${this.name}; ${nameIt}`);
    };
    for await (const chunk of chunks) yield checked(decoder.write(chunk));
    yield checked(decoder.end() ?? '');
  }

  private async *likelyUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
    let held: Buffer = Buffer.alloc(0);
    for await (const chunk of chunks) {
      const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
      // The last character may go on in the next chunk.
      const lead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
      const end = lead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lead;
      held = bytes.subarray(end);
      yield this.wholeCharacters(bytes.subarray(0, end));
    }
    yield this.wholeCharacters(held);
  }

  private wholeCharacters(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    const valid = isUtf8(bytes);
    this.encoding ??= valid ? 'UTF-8' : 'Windows-1252';
    if (valid && this.encoding === 'UTF-8') return bytes.toString();
    const asUtf8 = bytes.toString();
    if (this.encoding === 'Windows-1252' && !mostlyUtf8(asUtf8)) return western(bytes);
    const place = this.place(asUtf8, asUtf8.search(valid ? /\P{ASCII}/u : /\ufffd/));
    const cause = this.declared ? 'is not UTF-8' : 'mixes UTF-8 with another encoding';
    throw new Problem(`${place} ${cause}; save the file as UTF-8, or ${nameIt}`);
  }

  private place(text: string, at: number): string {
    return `line ${this.line + text.slice(0, at).split(/\r\n?|\n/).length - 1}`;
  }
}

/** Windows-1252 text seldom forms a valid UTF-8 character by chance. */
function mostlyUtf8(decoded: string): boolean {
  const invalid = decoded.match(/\ufffd/g)?.length ?? 0;
  return (decoded.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0) >= invalid;
}

function western(bytes: Buffer): string {
  const text = iconv.decode(bytes, 'windows-1252');
  // Western words have an accent here and there. In other scripts, whole words are high bytes.
  const inRuns = text.match(/\P{ASCII}{4,}/gu)?.join('').length ?? 0;
  const high = text.match(/\P{ASCII}/gu)?.length ?? 0;
  if (inRuns <= high / 3 && !text.includes('\ufffd')) return text;
  throw new Problem(
    `is not UTF-8 and does not look like Windows-1252; ${nameIt}, such as gbk or windows-1251`,
  );
}

/** UTF-16 with no mark shows in its ASCII characters, line ends at least, whose high byte is zero. */
function unmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const couldBeUtf8 = isUtf8(head) && !head.some(isControl);
  return ['UTF-16LE', 'UTF-16BE'].find((encoding) => {
    const text = iconv.decode(head, encoding);
    const codes = Array.from(text, (character) => character.charCodeAt(0));
    if (codes.some((code) => code === 0 || isControl(code))) return false;
    const mostlyAscii = codes.filter((code) => code < 128).length > codes.length / 2;
    return mostlyAscii || (!couldBeUtf8 && /[\r\n]/.test(text));
  });
}
