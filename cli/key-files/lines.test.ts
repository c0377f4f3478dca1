import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { keysOf, read } from './fixtures/saved-file.ts';
import { readKeyFile } from './read.ts';

const text = 'pear\n007\nZürich\na,b\n7\n';
const keys = ['007', '7', 'Zürich', 'a,b', 'pear'];
const chunk = 2 ** 18;

describe('a text file', () => {
  test.each([
    ['as it is', text],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR alone', text.replaceAll('\n', '\r')],
    ['with mixed line ends and none at the end', 'pear\r\n007\rZürich\na,b\r\n7'],
    ['with blank lines', `\n \t\n${text}\n\n`],
    ['with a byte-order mark', `\ufeff${text}`],
    ['in Windows-1252', iconv.encode(text, 'windows-1252')],
    ...['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].map((name) => [
      `in ${name}`,
      iconv.encode(text, name, { addBOM: true }),
    ]),
    ...['utf-16le', 'utf-16be'].map((name) => [
      `in ${name} with no mark`,
      iconv.encode(text, name),
    ]),
  ])('reads the same %s', async (_, content) => {
    expect(await keysOf('keys.TXT', content)).toEqual(keys);
  });

  test('keeps spaces, quotes, NUL and unnormalised accents', async () => {
    const odd = [' a', '"q"', '#c', 'a\0', 'a ', 'e\u0301', 'é', '\uffff'];
    const file = await read('keys.txt', odd.join('\n'));
    expect(file.keys).toEqual(odd);
    expect(file.notes).toEqual(['Kept the white space around 2 keys; --trim removes it.']);
    expect(await keysOf('keys.txt', ' a\na \n', { trim: true })).toEqual(['a']);
  });

  test('counts duplicates', async () => {
    expect(await read('keys.txt', 'b\na\nb\nb\n')).toMatchObject({
      keys: ['a', 'b'],
      duplicates: 2,
    });
  });

  test('leaves out a header and skipped lines when told to', async () => {
    const options = { skipLines: 2, header: true };
    expect(await keysOf('keys.txt', 'Title\r\n\r\nword\r\nb\r\na', options)).toEqual(['a', 'b']);
  });

  test('says when its lines may be rows of a table', async () => {
    const file = await read('export', 'id,city\n1,Rome\n');
    expect(file.keys).toEqual(['1,Rome', 'id,city']);
    expect(file.notes.join()).toContain('--column');
  });

  test.each(['[::1]:80', '{3F2504E0}', '[a]', '[2024-01-01] up'])(
    'may start with %s',
    async (key) => {
      expect(await keysOf('export', `${key}\n~\n`)).toEqual([key, '~']);
    },
  );

  test('reads a character or a CRLF that straddles two chunks', async () => {
    for (const before of [1, 2, 3, 4, 5]) {
      const long = `${'a'.repeat(chunk - before)}😀`;
      expect(await keysOf('keys.txt', `${long}\r\nb\r\n`, { skipLines: 0 })).toEqual([long, 'b']);
    }
  });
});

describe('encodings', () => {
  const filler = 'plain ascii key\n'.repeat(20_000);

  test('Windows-1252 is assumed, and said to be, however late its first byte comes', async () => {
    const file = await read('keys.txt', iconv.encode(`${filler}€ café`, 'windows-1252'));
    expect(file.keys).toEqual(['plain ascii key', '€ café']);
    expect(file.notes.join()).toMatch(/Assumed Windows-1252.*--encoding/);
  });

  test('a late stray byte in UTF-8 is refused by its line', async () => {
    const bytes = Buffer.concat([Buffer.from(`é\n${filler}caf`), Buffer.of(0xe9)]);
    await expect(read('keys.txt', bytes)).rejects.toThrow(/line 20002 mixes UTF-8.*--encoding/);
  });

  test('UTF-16 with no mark is found from its line ends alone', async () => {
    for (const words of [
      ['мир', 'привет'],
      ['大阪府', '東京都'],
    ]) {
      expect(await keysOf('keys.txt', iconv.encode(`${words.join('\n')}\n`, 'utf-16le'))).toEqual(
        words,
      );
    }
  });

  test('UTF-16 keeps a lone surrogate', async () => {
    expect(await keysOf('keys.txt', Buffer.from('\ufeffa\ud800\n', 'utf16le'))).toEqual([
      'a\ud800',
    ]);
  });

  test('another code page is refused until it is named', async () => {
    const bytes = iconv.encode('привет\n', 'windows-1251');
    await expect(read('keys.txt', bytes)).rejects.toThrow(/--encoding/);
    expect(await keysOf('keys.txt', bytes, { encoding: 'windows-1251' })).toEqual(['привет']);
    await expect(read('keys.txt', bytes, { encoding: 'utf8' })).rejects.toThrow(
      /line 1 is not UTF-8/,
    );
    await expect(read('keys.txt', bytes, { encoding: 'elvish' })).rejects.toThrow(
      /elvish, which is unknown/,
    );
  });
});

describe('refusals', () => {
  const bytes = (start: string) => Buffer.from(start, 'latin1');

  test.each([
    ['keys.txt', '', /keys.txt is empty/],
    ['keys.txt', '\n \n', /keys.txt has no keys/],
    ['keys.csv.gz', gzipSync(text), /gzip -dc/],
    ['keys.XLSX', 'anything', /Excel spreadsheet; save it as CSV/],
    ['keys.csv', bytes('PK\x03\x04\0\0xl/workbook.xml'), /Excel spreadsheet/],
    ['keys', bytes('\xd0\xcf\x11\xe0\xa1\xb1'), /Excel workbook/],
    ['keys.ods', bytes('PK\x03\x04'), /OpenDocument spreadsheet/],
    ['keys.txt', Buffer.from(Array.from({ length: 999 }, (_, i) => i * 37)), /binary file/],
    ['keys.txt', Buffer.alloc(100), /binary file/],
    ['keys.csv', '```csv\na\n```\n', /code fence/],
  ])('%s is refused by name (%#)', async (name, content, message) => {
    await expect(read(name, content)).rejects.toThrow(message);
  });

  test('a missing file and a folder are named', async () => {
    await expect(readKeyFile('absent.txt')).rejects.toThrow(/absent.txt: there is no such file/);
    await expect(readKeyFile(import.meta.dirname)).rejects.toThrow(/it is a folder/);
  });

  test('each limit is stated when it is passed', async () => {
    expect(await keysOf('keys.txt', text, {}, { keys: 5 })).toEqual(keys);
    await expect(read('keys.txt', text, {}, { keys: 4 })).rejects.toThrow(/limit of 4 keys/);
    await expect(read('keys.txt', text, {}, { fileBytes: 9 })).rejects.toThrow(
      /larger than the limit/,
    );
    await expect(read('keys.txt', text, {}, { recordLength: 5 })).rejects.toThrow(
      /line 3.*limit of 5/,
    );
    await expect(read('keys.txt', text, {}, { heapShare: 0 })).rejects.toThrow(
      /max-old-space-size/,
    );
  });
});
