import { counted } from '../../support/numbers.ts';
import { type Limits, tooManyKeys } from './limits.ts';
import { excerpt } from './messages.ts';
import { NumberKeys } from './numbers.ts';
import type { KeyFileOptions } from './options.ts';

type FileLine = { line: number; text: string };
export type Wording = (count: number) => string;

/** Every reason for which a line, a row or a JSON item may give no key. */
const reasons = {
  skipped: (n) => counted(n, 'skipped line'),
  blank: (n) => counted(n, 'blank line'),
  header: (n) => counted(n, 'header row'),
  excluded: (n) => `${counted(n, 'match', 'matches')} of --exclude`,
  title: (n) => `${counted(n, 'row')} above the table`,
  repeatedHeader: (n) => `${counted(n, 'repeat')} of the header`,
  rule: (n) => `${counted(n, 'rule')} drawn across the table`,
  comment: (n) => counted(n, 'comment line'),
  total: (n) => `${counted(n, 'row')} of totals`,
  footer: (n) => `${counted(n, 'line')} below the table, such as a row count`,
  noKey: (n) => `${counted(n, 'row')} with no key`,
  null: (n) => `${counted(n, 'row')} with a database's mark for NULL`,
} satisfies Record<string, Wording>;

export type Reason = keyof typeof reasons;

/** These are counted like the rest, but surprise nobody, and so get no note. */
const expected: Reason[] = ['skipped', 'blank', 'header'];

/** What follows "read as" for the lines that get no note, such as `; left out 2 blank lines`. */
export function leftOutText(leftOut: Partial<Record<Reason, number>>): string {
  const parts = expected.flatMap((reason) =>
    leftOut[reason] ? [reasons[reason](leftOut[reason])] : [],
  );
  return parts.length > 0 ? `; left out ${parts.join(', ')}` : '';
}

/** Accounts for every line: a reader hands each one to `add` or to `leaveOut`. */
export class Ledger {
  readonly options: KeyFileOptions;
  readonly limits: Limits;
  readonly numbers = new NumberKeys();
  /** The keys so far, duplicates included. */
  count = 0;
  private readonly strings: string[] = [];
  private slices: string[] = [];
  private readonly tallies = new Map<Reason | Wording, { count: number; example?: string }>();

  constructor(options: KeyFileOptions, limits: Limits) {
    this.options = options;
    this.limits = limits;
    if (options.skipLines) this.tallies.set('skipped', { count: options.skipLines });
  }

  add(written: string, line: number, decimal = this.options.decimal): void {
    const { trim, exclude, keyType } = this.options;
    const trimmed = trim ? written.trim() : written;
    const key = this.options.unescape ? unescaped(trimmed) : trimmed;
    if (exclude?.test(key)) this.leaveOut('excluded', { line, text: key });
    else if (++this.count > this.limits.keys) throw tooManyKeys(this.limits);
    else if (keyType === 'number') this.numbers.add(key, line, decimal);
    else if (this.slices.push(key) === 4096) this.stringKeys();
  }

  leaveOut(reason: Reason, where: FileLine): void {
    this.remark(reason, where);
  }

  /** Counts something that the user should hear of. The first such line is the example. */
  remark(about: Reason | Wording, { line, text }: FileLine): void {
    const tally = this.tallies.get(about);
    if (tally !== undefined) tally.count++;
    else this.tallies.set(about, { count: 1, example: `Line ${line}: ${excerpt(text)}` });
  }

  /** `text` goes into reports, so it quotes nothing from the file. `example` is for the terminal. */
  note(text: string, example?: string): void {
    this.tallies.set(() => text, { count: 1, example });
  }

  /** The string keys so far, in the order of the file. */
  stringKeys(): string[] {
    // A slice would keep the whole chunk of the file that it points into. A copy does not.
    this.strings.push(...structuredClone(this.slices));
    this.slices = [];
    return this.strings;
  }

  leftOut(): Partial<Record<Reason, number>> {
    const counts = [...this.tallies].filter(([about]) => typeof about === 'string');
    return Object.fromEntries(counts.map(([reason, { count }]) => [reason, count]));
  }

  notes(): { text: string; example?: string }[] {
    return [...this.tallies].flatMap(([about, { count, example }]) => {
      if (typeof about !== 'string') return [{ text: about(count), example }];
      if (expected.includes(about)) return [];
      return [{ text: `Left out ${reasons[about](count)}.`, example }];
    });
  }
}

const escapes: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Undoes the quoting of redis-cli, git and database dumps. Escaped bytes are UTF-8. */
function unescaped(text: string): string {
  const inner = /^(?:\s*\d+\) )?"(.*)"$/s.exec(text)?.[1] ?? text;
  return inner.replace(/(?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+|\\(.)/gs, (run, letter) => {
    if (letter !== undefined) return escapes[letter] ?? letter;
    const codes = run.slice(1).split('\\');
    const bytes = Buffer.from(codes.map((it) => Number(it[0] === 'x' ? `0${it}` : `0o${it}`)));
    // Bytes that are no text stay escaped, so that two keys never become one.
    return bytes.toString().includes('\ufffd') ? run : bytes.toString();
  });
}
