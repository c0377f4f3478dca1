import type { KeyFileOptions } from './options.ts';
import { excerpt, Problem } from './problem.ts';

const plain = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const infinity = /^[+-]?(inf|infinity|∞)$/i;
// Groups of two are for lakhs and crores, as in 12,34,567.
const grouped = {
  point: /^[+-]?[1-9]\d{0,2}([, '’]\d{2,3})*[, '’]\d{3}(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};

/** Reads a number as people and spreadsheets write it. A comma is never guessed at. */
export function parseNumber(
  text: string,
  line: number,
  decimal: KeyFileOptions['decimal'],
): number {
  const written = decimal !== 'comma' && plain.test(text) ? text : inPlainForm(text, decimal);
  if (infinity.test(written)) return written.startsWith('-') ? -Infinity : Infinity;
  if (!plain.test(written)) throw new Problem(`line ${line}: ${whyNot(text, decimal)}`);
  const value = Number(written);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && losesDigits(written, value)) {
    throw new Problem(
      `line ${line}: ${excerpt(text)} has more digits than a JavaScript number holds, ` +
        'so two keys could become one; read the keys with --key-type string',
    );
  }
  return value === 0 ? 0 : value;
}

export function looksLikeNumber(text: string): boolean {
  return plain.test(text);
}

/** The number with a decimal point and no grouping. Other text comes back as no number. */
function inPlainForm(text: string, decimal: KeyFileOptions['decimal']): string {
  // Full-width digits, no-break spaces and the minus sign; NFKC as a whole would make 2² into 22.
  const tidy = text
    .trim()
    .replace(/[\uff0b-\uff19\u00a0\u2009\u202f]/g, (character) => character.normalize('NFKC'))
    .replace(/^\u2212/, '-');
  if (decimal === undefined && tidy.includes(',')) return '';
  if (decimal !== 'comma') return grouped.point.test(tidy) ? tidy.replace(/[, '’]/g, '') : tidy;
  if (grouped.comma.test(tidy)) return tidy.replace(/[. '’]/g, '').replace(',', '.');
  return tidy.includes('.') ? '' : tidy.replace(',', '.');
}

function losesDigits(written: string, value: number): boolean {
  const digits = /^[+-]?0*(\d+)(\.0*)?$/.exec(written)?.[1];
  if (digits === undefined) return false;
  const size = Math.abs(value);
  return digits !== `${size}` && (size === Infinity || BigInt(digits) !== BigInt(size));
}

function whyNot(text: string, decimal: KeyFileOptions['decimal']): string {
  const value = excerpt(text);
  if (!(['point', 'comma'] as const).some((mark) => plain.test(inPlainForm(text, mark)))) {
    return `${value} is not a number; correct or remove it (--skip-lines passes over a heading), or use --key-type string`;
  }
  if (decimal !== undefined) {
    return `${value} does not fit --decimal ${decimal}; correct it, or give the other mark`;
  }
  return (
    `${value} may have a decimal comma or thousands separators; ` +
    'give --decimal comma for 1.234,5 or --decimal point for 1,234.5'
  );
}
