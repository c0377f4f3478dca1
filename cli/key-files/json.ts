import { type JsonPiece, JsonPieces } from './json-pieces.ts';
import { asWritten, FieldSearch } from './json-search.ts';
import type { Ledger } from './ledger.ts';
import { excerpt, Problem } from './messages.ts';

/** Reads any run of JSON values: one array or object, JSON Lines, or pages joined end to end. */
export async function readJson(
  text: AsyncIterable<string>,
  head: string,
  ledger: Ledger,
): Promise<{ layout: string; ledger: Ledger }> {
  const rowOnEachLine =
    /^\s*\[[^\r\n]*\][ \t]*[\r\n]\s*\[/.test(head.slice(0, 2 ** 15)) &&
    !/^\s*\[\s*[{[\]]/.test(head);
  const inArray = /^\s*\[/.test(head) && !rowOnEachLine;
  const search = new FieldSearch(ledger);
  let values = 0;
  const take = (piece: JsonPiece): void => {
    if (piece.before === '') values++;
    if (inArray && !/^\s*\[/.test(piece.before || piece.text)) {
      const rest = excerpt(piece.text);
      throw new Problem(`line ${piece.line}: ${rest} follows the end of the JSON array; remove it`);
    }
    const value = parse(piece);
    search.read(inArray ? (value as unknown[]) : [value], piece, inArray);
  };
  const pieces = new JsonPieces(take, 1 + (ledger.options.skipLines ?? 0), ledger.limits);
  for await (const chunk of text) pieces.write(chunk);
  pieces.end();
  const other = values > 1 ? 'JSON Lines' : 'JSON';
  return { layout: inArray ? 'JSON array' : other, ledger: search.choose() };
}

function parse({ before, text, after, line }: JsonPiece): unknown {
  try {
    return JSON.parse(inStandardJson(before + text + after));
  } catch {
    const fix = /^\s*(\/\/|\/\*|#)/m.test(text)
      ? 'remove the comment, or pass over it with --skip-lines'
      : 'correct it, or read plain lines with --format text';
    throw new Problem(`line ${line}: ${excerpt(text.trim())} is not valid JSON; ${fix}`);
  }
}

const mayNeedCare = /(^|[\s:,[])(-?\d+[.eE]|-?\d{16}|-0|NaN|-?Infinity)|,\s*[\]}]/;
// Strings are matched too, so that what is inside them is passed over.
const token =
  /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|NaN|,(?=\s*[\]}])/g;

/** Keeps `1.50` and `9007199254740993` as written, and accepts Python's `NaN` and a last comma. */
function inStandardJson(json: string): string {
  if (!mayNeedCare.test(json)) return json;
  return json.replace(token, (text) => {
    if (text[0] === '"') return text;
    if (text === ',' || text === 'NaN') return text === ',' ? '' : 'null';
    return `{"${asWritten}":"${text.replace('Infinity', '1e999')}"}`;
  });
}
