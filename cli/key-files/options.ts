import { Command, InvalidArgumentError, Option } from 'commander';
import { wholeNumber } from '../options.ts';

const formats = ['text', 'csv', 'tsv', 'json', 'jsonl'] as const;

export interface KeyFileOptions {
  column?: string;
  keyType?: 'string' | 'number';
  format?: (typeof formats)[number];
  encoding?: string;
  delimiter?: string;
  header?: boolean;
  skipLines?: number;
  decimal?: 'point' | 'comma';
  trim?: boolean;
  ragged?: boolean;
  literalQuotes?: boolean;
  exclude?: RegExp;
  split?: string;
  unescape?: boolean;
  fieldNames?: boolean;
}

/** Adds the flags that say how to read a key file. */
export function withKeyFileOptions(command: Command): Command {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).argParser((text) => {
      if (choices.includes(text.toLowerCase())) return text.toLowerCase();
      throw new InvalidArgumentError(`Give one of ${choices.join(', ')}.`);
    });
  return command
    .optionsGroup('Reading a key file:')
    .option('--column <name>', 'the column or field that holds the keys, or its number')
    .addOption(choice('--key-type <type>', 'string (the default) or number', ['string', 'number']))
    .addOption(choice('--format <format>', formats.join(', '), formats))
    .option('--encoding <name>', 'such as utf-8, windows-1251 or shift_jis')
    .option('--delimiter <character>', 'what separates cells, such as ; or tab', parseDelimiter)
    .option('--header', 'the first row holds names, not keys')
    .option('--no-header', 'the first row holds keys')
    .option('--skip-lines <n>', 'leave out the first N lines', wholeNumber(0, 1e9))
    .addOption(choice('--decimal <mark>', 'point (1,234.5) or comma (1.234,5)', ['point', 'comma']))
    .option('--trim', 'remove white space around each key')
    .option('--ragged', 'accept rows with more cells than the header')
    .option('--literal-quotes', 'a quotation mark in a cell is plain text')
    .option('--exclude <pattern>', 'leave out lines and keys that match, such as ^#', parsePattern)
    .option(
      '--split <character>',
      'what separates the keys of a list, such as , or nul',
      parseDelimiter,
    )
    .option('--unescape', 'decode quotes and backslash escapes, as redis-cli and git print them')
    .option('--field-names', 'the keys are the field names of a JSON object')
    .optionsGroup('Options:');
}

/** The words of a command line that give these options again. */
export function keyFileFlags(options: KeyFileOptions): string[] {
  const spelled = (mark?: string): string | undefined =>
    mark === '\t' || mark === '\0' ? delimiterNames.get(mark) : mark;
  const values: Record<string, unknown> = {
    ...options,
    delimiter: spelled(options.delimiter),
    split: spelled(options.split),
    exclude: options.exclude?.source,
  };
  return withKeyFileOptions(new Command()).options.flatMap((option) => {
    const [flag, value] = [`--${option.name()}`, values[option.attributeName()]];
    if (option.required) return value === undefined ? [] : [flag, `${value}`];
    return value === !option.negate ? [flag] : [];
  });
}

export const delimiterNames: ReadonlyMap<string, string> = new Map([
  ['\t', 'tab'],
  [';', 'semicolon'],
  [',', 'comma'],
  ['|', 'pipe'],
  [' ', 'space'],
  ['\0', 'NUL'],
]);

/** Given again, the flag adds to what it leaves out. */
function parsePattern(text: string, earlier?: RegExp): RegExp {
  try {
    return new RegExp(earlier ? `${earlier.source}|${new RegExp(text).source}` : text);
  } catch {
    throw new InvalidArgumentError('Give a regular expression, with \\ before ( [ * + or ?.');
  }
}

function parseDelimiter(text: string): string {
  if (text === '\\t') return '\t';
  for (const [delimiter, name] of delimiterNames)
    if (name.toLowerCase() === text.toLowerCase()) return delimiter;
  if (/^[^"\r\n]$/u.test(text)) return text;
  throw new InvalidArgumentError('Give one character, or tab, comma, semicolon, pipe or space.');
}
