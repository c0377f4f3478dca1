import type { Collector } from './collector.ts';
import { FieldPicker } from './json-fields.ts';
import { JsonItems } from './json-items.ts';
import { excerpt, Problem } from './problem.ts';

/** Reads a JSON array or JSON Lines, whichever the text holds, and says which it was. */
export async function readJson(
  text: AsyncIterable<string>,
  head: string,
  keys: Collector,
): Promise<string> {
  const arrayOnEachLine = /^\s*\[[^\r\n]*\][ \t]*[\r\n]\s*\[/.test(head);
  const inArray = /^\s*\[/.test(head) && !arrayOnEachLine;
  const valueOnEachLine = /^\s*\S[^\r\n]*\}[ \t,]*[\r\n]\s*\{/.test(head);
  const picker = new FieldPicker(keys.options.column);
  const pick = (item: unknown): unknown[] => picker.pick(item, !inArray && !valueOnEachLine);
  let count = 0;
  const take = (item: string, line: number): void => {
    count++;
    readItem(inStandardJson(item), line, pick, keys);
  };
  const line = 1 + (keys.options.skipLines ?? 0);
  const items = new JsonItems(take, { inArray, line }, keys.limits);
  for await (const chunk of text) items.write(chunk);
  items.end();
  if (count > 0) picker.checkFound();
  if (inArray) return 'JSON array';
  return count > 1 ? 'JSON Lines' : 'JSON';
}

function readItem(
  item: string,
  line: number,
  pick: (item: unknown) => unknown[],
  keys: Collector,
): void {
  let asWritten: unknown[] | undefined;
  for (const [i, value] of pick(parse(item, line)).entries()) {
    if (value === null || value === undefined) keys.missing++;
    else if (value === '' && keys.options.keyType === 'number') keys.missing++;
    else if (typeof value === 'string') keys.add(value, line);
    else if (typeof value === 'number') {
      asWritten ??= pick(JSON.parse(withNumbersQuoted(item)));
      keys.add(`${asWritten[i]}`, line, 'point');
    } else {
      throw new Problem(
        `line ${line}: ${excerpt(JSON.stringify(value))} is not a string or a number; ` +
          'choose another field with --column, as in --column user.email',
      );
    }
  }
}

function parse(item: string, line: number): unknown {
  try {
    return JSON.parse(item);
  } catch {
    const fix = /^(\/\/|\/\*|#)/.test(item)
      ? 'remove the comment, or pass over it with --skip-lines'
      : 'correct it, or read plain lines with --format text';
    throw new Problem(`line ${line}: ${excerpt(item)} is not valid JSON; ${fix}`);
  }
}

// Strings are matched too, so that what is inside them is passed over.
const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*|-?Infinity|NaN)/g;

/** Parsing this instead keeps `1.50` and `9007199254740993` as they are written. */
function withNumbersQuoted(json: string): string {
  return json.replace(stringOrNumber, (token, number) => (number ? `"${number}"` : token));
}

/** Python writes `NaN` for a missing value, and `Infinity`, though JSON has neither. */
function inStandardJson(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(stringOrNumber, (token, number) =>
    number ? token.replace('NaN', 'null').replace('Infinity', '1e999') : token,
  );
}
