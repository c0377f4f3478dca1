import { randomInt } from 'node:crypto';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Shard } from '../support/shard.ts';

export interface OutputOptions {
  out: string;
  json?: boolean;
}

export interface CommonOptions extends OutputOptions {
  seed: number;
  shard?: Shard;
}

/** Adds `--out` and `--json`. */
export function withOutputOptions(command: Command): Command {
  return command
    .option('--out <dir>', 'where results are written', 'mapcheck-report')
    .option('--json', 'print results.json instead of text');
}

/** Adds `--seed`, `--shard`, `--out` and `--json`. */
export function withCommonOptions(command: Command): Command {
  const seed = new Option('--seed <n>', 'seed for everything random')
    .argParser(wholeNumber(0, 2 ** 32 - 1))
    .default(randomInt(2 ** 31), 'a fresh one');
  return withOutputOptions(
    command.addOption(seed).option('--shard <i/n>', 'do part I of N of the work', parseShard),
  );
}

/** A flag that takes a time of up to a day. */
export function secondsOption(flag: string, help: string): Option {
  return new Option(`${flag} <seconds>`, help).argParser(positiveNumber(86_400));
}

/** A parser for a flag that takes a whole number, such as `5000`, `5_000` or `5e3`. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_]*(e\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** A parser for a flag that takes a number above zero. */
export function positiveNumber(most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value > 0 && value <= most) return value;
    throw new InvalidArgumentError(`Give a number above 0, and at most ${most}.`);
  };
}

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d{1,4})\/(\d{1,4})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
}

/** A parser for a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The words that give these flags again. Each is named as in the parsed options: `measureTime`. */
export function flagWords<Flags>(flags: Flags, names: readonly (keyof Flags & string)[]): string[] {
  return names.flatMap((name) => {
    const flag = `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    const values = [flags[name] ?? []].flat();
    return values.flatMap((value) =>
      value === true ? flag : value === false ? [] : [flag, `${value}`],
    );
  });
}
