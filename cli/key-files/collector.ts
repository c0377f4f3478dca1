import { counted } from '../../support/numbers.ts';
import { type Limits, tooManyKeys } from './limits.ts';
import { looksLikeNumber, parseNumber } from './numbers.ts';
import type { KeyFileOptions } from './options.ts';

export type Keys = { keyType: 'string'; keys: string[] } | { keyType: 'number'; keys: number[] };

/** Gathers the keys that a reader finds, and what the user should be told about them. */
export class Collector {
  readonly options: KeyFileOptions;
  readonly limits: Limits;
  /** Assumptions and omissions. They go into reports, so they never quote a key. */
  readonly notes: string[] = [];
  /** Rows or items that had nothing where the key should be. */
  missing = 0;
  count = 0;
  private readonly strings: string[] = [];
  private readonly numbers: number[] = [];
  private padded = 0;
  /** Whether every point so far could separate thousands, as in 1.234. */
  private doubtfulPoints: boolean | undefined;

  constructor(options: KeyFileOptions, limits: Limits) {
    this.options = options;
    this.limits = limits;
  }

  add(text: string, line: number, decimal = this.options.decimal): void {
    if (++this.count > this.limits.keys) throw tooManyKeys(this.limits);
    if (this.options.keyType === 'number') this.addNumber(text, line, decimal);
    else if (this.options.trim) this.strings.push(text.trim());
    else {
      if (text.trim().length < text.length) this.padded++;
      this.strings.push(text);
    }
  }

  private addNumber(text: string, line: number, decimal: KeyFileOptions['decimal']): void {
    this.numbers.push(parseNumber(text, line, decimal));
    if (decimal !== undefined || this.doubtfulPoints === false || !text.includes('.')) return;
    this.doubtfulPoints = /^\s*-?[1-9]\d{0,2}\.\d{3}\s*$/.test(text);
  }

  /** The distinct keys in order. Sorting finds the duplicates in less memory than a `Set` would. */
  finish(): Keys {
    if (this.missing > 0) this.notes.push(`Left out ${counted(this.missing, 'row')} with no key.`);
    if (this.options.keyType === 'number') {
      if (this.doubtfulPoints)
        this.notes.push(
          'Took each point as a decimal point; --decimal comma reads it as thousands.',
        );
      const sorted = Float64Array.from(this.numbers).sort();
      for (let i = 0; i < sorted.length; i++) this.numbers[i] = sorted[i];
      return { keyType: 'number', keys: dropRepeats(this.numbers) };
    }
    if (this.padded > 0) {
      this.notes.push(
        `Kept the white space around ${counted(this.padded, 'key')}; --trim removes it.`,
      );
    }
    if (this.options.keyType === undefined && this.strings.every(looksLikeNumber)) {
      this.notes.push('The keys are read as strings; --key-type number orders them by value.');
    }
    return { keyType: 'string', keys: dropRepeats(this.strings.sort()) };
  }
}

function dropRepeats<K>(sorted: K[]): K[] {
  let kept = 0;
  for (const key of sorted) if (kept === 0 || key !== sorted[kept - 1]) sorted[kept++] = key;
  sorted.length = kept;
  return sorted;
}

export function isBlank(text: string): boolean {
  return /^[ \t]*$/.test(text);
}
