import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { keysOf, read } from './fixtures/saved-file.ts';

const body = '1,Zürich,00701\n2,"Paris, TX",75460\n3,"Say ""hi""",10115\n';
const table = `id,city,zip\n${body}`;
const cities = ['Paris, TX', 'Say "hi"', 'Zürich'];
const separated = (mark: string) => table.replace(/,(?! TX)/g, mark);
const city = { column: 'city' };

describe('a column named by --column', () => {
  test.each([
    ['as it is', table],
    ['as Excel saves it', `\ufeff${table.replaceAll('\n', '\r\n')}`],
    ['with CR alone', table.replaceAll('\n', '\r')],
    ['with semicolons', separated(';')],
    ['with semicolons and bare commas', separated(';').replace('"Paris, TX"', 'Paris, TX')],
    ['with pipes', separated('|')],
    ['with tabs in UTF-16', iconv.encode(separated('\t'), 'utf-16le', { addBOM: true })],
    ['under a sep= line', `sep=^\r\n${separated('^')}`],
    ['with a space after each comma', separated(', ')],
    ['with the header in another case and with stray spaces', `ID , City ,Zip\n${body}`],
    ['under a title', `Cities, 2024\n\n${table}`],
    ['under a padded title', `Cities,,\n,,\n${table}`],
    ['under a title that is the name of the column', `City\n${table}`],
    ['under a title as wide as the table', `Exported,by the office,2024\n${table}`],
    ['under comments', `# exported today\n# by us, for you\n${table}`],
    ['under a row of groups', `City,,Post\n${table}`],
    ['with blank rows', `\n${table.replace('\n2', '\n\n , ,\n2')},,\n`],
    ['with empty columns at the end', table.replaceAll('\n', ',,\n')],
    ['with empty cells beyond the header', `id,city,zip\n${body.replaceAll('\n', ',\n')}`],
    ['with short rows', `${table.replace(',00701', '')}4\n`],
    ['with a row of totals', `id,city,zip,n\n${body}Total,,,12\n`],
    ['with the header repeated', table + table],
    ['with an unnamed index column', `,city,zip\n${body}`],
  ])('reads the same %s', async (_, content) => {
    expect(await keysOf('keys.CSV', content, city)).toEqual(cities);
    expect(await keysOf('export', content, city)).toEqual(cities);
  });

  test('keeps leading zeros, line breaks and spaces', async () => {
    expect(await keysOf('keys.csv', table, { column: 'zip' })).toEqual(['00701', '10115', '75460']);
    expect(await keysOf('keys.csv', 'id,city\n1,"a\nb"\n2, c \n3,5" nail\n', city)).toEqual([
      ' c ',
      '5" nail',
      'a\nb',
    ]);
  });

  test('keeps a key that reads like a total unless it ends the table', async () => {
    const words = { column: 'word' };
    expect(await keysOf('keys.csv', 'word,note,n\ntotal,,2\nx,,3\n', words)).toEqual([
      'total',
      'x',
    ]);
    expect(await keysOf('keys.csv', 'word,n\nx,3\ntotal,2\n', words)).toEqual(['total', 'x']);
    expect(await keysOf('keys.csv', 'word,note,n\nx,y,3\nTotal,,3\n', words)).toEqual(['x']);
  });

  test('prefers the exact spelling, and may be a year', async () => {
    expect(await keysOf('keys.csv', 'Key,key\na,b\n', { column: 'key' })).toEqual(['b']);
    expect(await keysOf('keys.csv', 'name,2024\na,b\n', { column: '2024' })).toEqual(['b']);
  });

  test('is read to the end of a long file, and notes quote no key', async () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => `${i};"secret\n${i}"\n`).join('');
    const file = await read('keys.csv', `secret title\nid;city\n${rows}7;\n`, city);
    expect(file.keys).toHaveLength(20_000);
    expect(file.notes).toHaveLength(3);
    expect(file.readAs + file.notes.join()).not.toContain('secret');
  });
});

describe('with no name to go by', () => {
  test.each([
    ['email\nb@x.org\na@x.org\n', {}, ['a@x.org', 'b@x.org']],
    ['b@x.org\na@x.org\n', {}, ['a@x.org', 'b@x.org']],
    ['Customers\n\nemail\nb@x.org\na@x.org\n', {}, ['a@x.org', 'b@x.org']],
    ['Customers\nemail\nb@x.org\n', { column: 'Email' }, ['b@x.org']],
    ['Email\n\nemail\nb@x.org\n', { column: 'email' }, ['b@x.org']],
    ['word\npear\nfig\n', {}, ['fig', 'pear']],
    ['word\npear\nword\nfig\n', { column: 'word' }, ['fig', 'pear', 'word']],
    ['word,kind\npear,noun\nword,noun\n', { column: 'word' }, ['pear', 'word']],
    ['Report 2024\nemail\na@x.org\n', {}, ['a@x.org']],
    ['# made 2024-01-01\nword\npear\n', {}, ['pear']],
    ['name,,\npear,,\n', {}, ['pear']],
    ['city\nParis, TX\n"Rome, GA"\nOslo\n', {}, ['Oslo', 'Paris, TX', 'Rome, GA']],
    ['pear\nfig\n', { header: false }, ['fig', 'pear']],
    ['fruit\nfig\n', { header: true }, ['fig']],
    [table, { column: '2' }, cities],
    [body, { column: '2' }, cities],
    [`Cities\n${table}`, { column: '2' }, cities],
    ['1,5;a\n2,5;b\n', { column: '2' }, ['a', 'b']],
    ['sep=;\n1;a\n2;b\n', { column: '2' }, ['a', 'b']],
    ['1 a\n2 b\n', { column: '2', delimiter: ' ' }, ['a', 'b']],
  ])('%j with %j gives %j', async (content, options, keys) => {
    expect(await keysOf('keys.csv', content, options)).toEqual(keys);
  });

  test('a comma in a TSV file is part of the key', async () => {
    expect(await keysOf('keys.tsv', 'a,1\nb,2\n', { header: false })).toEqual(['a,1', 'b,2']);
  });

  test('a guess about the header is stated', async () => {
    expect((await read('keys.csv', 'word\npear\n')).notes.join()).toContain('--no-header');
  });
});

describe('an ambiguity is named with the flag that settles it', () => {
  test.each([
    [table, {}, 'keys.csv has 3 columns (id, city, zip); choose one with --column'],
    [`Cities\n${table}`, {}, 'has 3 columns (id, city, zip)'],
    [table, { column: 'town' }, 'has no column "town" among id, city, zip'],
    [table, { column: '4' }, 'has no column "4"'],
    ['name,contact\nBo,email\nCy,phone\nDi,email\n', { column: 'email' }, 'has no column "email"'],
    ['id,contact\n1,email\n2,phone\n', { column: 'email' }, 'has no column "email"'],
    ['city,id,City\na,1,b\n', { column: 'CITY' }, 'choose --column 1 or --column 3'],
    ['pear\nfig\n', {}, 'add --header or --no-header'],
    [table, { ...city, header: false }, 'give a number'],
    [`${table}4,Rome, GA,30161\n`, city, /line 5 has 4 cells.*--ragged/],
    [
      `Title\n\n${table}4,"Rome,1\n5,Oslo,2\n`,
      city,
      /line 7: a quoted cell never ends.*--literal-quotes/,
    ],
    ['id,city\n1,\n', city, 'has no keys in that column'],
  ])('%j with %j', async (content, options, message) => {
    await expect(read('keys.csv', content, options)).rejects.toThrow(message);
  });

  test('those flags work', async () => {
    expect(await keysOf('keys.csv', 'id,city\n1,Rome,x\n', { ...city, ragged: true })).toEqual([
      'Rome',
    ]);
    expect(
      await keysOf('keys.tsv', 'id\tcity\n1\t"Rome\n', { ...city, literalQuotes: true }),
    ).toEqual(['"Rome']);
  });
});

test('a table beyond the limit is refused before its rows are parsed', async () => {
  const rows = '1,two,too,many\n'.repeat(500);
  await expect(read('keys.csv', `id,city\n${rows}`, city, { keys: 100 })).rejects.toThrow(
    /limit of 100 keys/,
  );
});
