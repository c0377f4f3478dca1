import { excerpt, Problem } from './messages.ts';
import type { KeyFileOptions } from './options.ts';

type Decimal = KeyFileOptions['decimal'];

export const plainNumber = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const infinity = /^[+-]?(inf|infinity|∞)$/i;
// Groups of two are for lakhs and crores, as in 12,34,567.
const grouped = {
  point: /^[+-]?[1-9]\d{0,2}([, '’]\d{2,3})*[, '’]\d{3}(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};

/** Reads numbers as people and spreadsheets write them, and never lets two become one. */
export class NumberKeys {
  readonly values: number[] = [];
  /** Whether every point so far could separate thousands, as in 1.234. */
  private doubtfulPoints: boolean | undefined;
  /** The digits of each value that was written with more of them than it holds. */
  private readonly rounded = new Map<number, string>();

  add(text: string, line: number, decimal: Decimal): void {
    const written =
      decimal !== 'comma' && plainNumber.test(text) ? text : inPlainForm(text, decimal);
    const finite = plainNumber.test(written);
    if (!finite && !infinity.test(written))
      throw new Problem(`line ${line}: ${whyNot(text, decimal)}`);
    const value = Number(finite ? written : written.replace(/[^+-]+/, 'Infinity')) || 0;
    const digits = written.length > 15 || value === 0 ? digitsLost(written, value) : undefined;
    if (digits === undefined) this.values.push(value);
    else if (/^[+-]?\d+(\.0*)?$/.test(written) || (this.rounded.get(value) ?? digits) !== digits) {
      throw tooManyDigits(`line ${line}: ${excerpt(text)}`);
    } else this.rounded.set(value, digits);
    if (decimal !== undefined || this.doubtfulPoints === false || !text.includes('.')) return;
    this.doubtfulPoints = /^\s*-?[1-9]\d{0,2}\.\d{3}\s*$/.test(text);
  }

  /** Completes `values`, and says what was assumed. */
  finish(): string[] {
    const { values, rounded } = this;
    const merged = values.find((value) => rounded.has(value));
    if (merged !== undefined) throw tooManyDigits(`has a key that rounds to ${merged}: it`);
    for (const value of rounded.keys()) values.push(value);
    const notes = [
      this.doubtfulPoints &&
        'Took each point as a decimal point; --decimal comma reads it as thousands.',
      rounded.size > 0 &&
        'Rounded keys with more digits than a number holds; all stay distinct. --key-type string keeps the digits.',
    ];
    return notes.filter((note) => typeof note === 'string');
  }
}

function tooManyDigits(subject: string): Problem {
  return new Problem(
    `${subject} has more digits than a JavaScript number holds, ` +
      'so two keys could become one; read the keys with --key-type string',
  );
}

/** The number with a decimal point and no grouping. Other text comes back as no number. */
function inPlainForm(text: string, decimal: Decimal): string {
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

/** The significant digits, unless they are what printing the value gives, in short or in full. */
function digitsLost(written: string, value: number): string | undefined {
  const significant = (text: string): string =>
    /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0] ?? '';
  const digits = significant(written);
  if (digits === significant(`${value}`)) return undefined;
  // Fewer than 17 digits do not name one double, and a whole number must be exact.
  const precision = /[.e]/i.test(written) ? Math.max(17, digits.length) : 100;
  return digits === significant(value.toPrecision(Math.min(100, precision))) ? undefined : digits;
}

function whyNot(text: string, decimal: Decimal): string {
  const value = excerpt(text);
  if (!(['point', 'comma'] as const).some((mark) => plainNumber.test(inPlainForm(text, mark)))) {
    return `${value} is not a number; correct or remove it (see --skip-lines and --exclude), or use --key-type string`;
  }
  if (decimal !== undefined) {
    return `${value} does not fit --decimal ${decimal}; correct it, or give the other mark`;
  }
  return (
    `${value} may have a decimal comma or thousands separators; ` +
    'give --decimal comma for 1.234,5 or --decimal point for 1,234.5'
  );
}
