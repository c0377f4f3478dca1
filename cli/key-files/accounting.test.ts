import { describe, expect, test } from 'vitest';
import { read } from './fixtures/saved-file.ts';

const host = { column: 'host' };
const bySpaces = { delimiter: ' ' };
const lines = (...all) => `${all.join('\n')}\n`;

// Each file holds the keys db.lan, mx.lan and www.lan.
describe.each([
  [
    'a stray quote in a TSV dump',
    'a.tsv',
    host,
    { header: 1 },
    lines('host\track', 'db.lan\t"top', 'mx.lan\tlow', 'www.lan\t19"'),
  ],
  [
    'totals that add up',
    'a.csv',
    host,
    { header: 1, total: 1 },
    lines('host,gb', 'db.lan,1.5', 'mx.lan,"1,000"', 'www.lan,2', 'total,"1,003.5"'),
  ],
  [
    'a line below the totals',
    'a.csv',
    host,
    { header: 1, total: 1, footer: 1 },
    lines('host,gb', 'db.lan,1', 'mx.lan,2', 'www.lan,3', 'TOTAL,6', 'Printed today'),
  ],
  [
    'exports joined with their titles and totals',
    'a.csv',
    host,
    { title: 2, header: 1, repeatedHeader: 1, total: 2 },
    lines(
      'May',
      'host,gb',
      'db.lan,1',
      'mx.lan,2',
      'Sum,3',
      'June',
      'host,gb',
      'www.lan,3',
      'Sum,3',
    ),
  ],
  [
    'exports joined with their byte-order marks',
    'a.csv',
    host,
    { header: 1, repeatedHeader: 1 },
    lines('\ufeff"host",os', 'db.lan,bsd', '\ufeff"host",os', 'mx.lan,bsd', 'www.lan,bsd'),
  ],
  [
    'one column joined',
    'a.csv',
    { column: 'Host' },
    { header: 1, repeatedHeader: 1 },
    lines('Host', 'db.lan', 'Host', 'mx.lan', 'www.lan'),
  ],
  [
    'psql',
    'a.txt',
    host,
    { header: 1, rule: 1, footer: 1, blank: 1, noKey: 1 },
    lines(
      ' n |  host',
      '---+---------',
      ' 1 | db.lan',
      ' 2 | mx.lan',
      ' 3 | www.lan',
      ' 4 | ',
      '(4 rows)',
      '',
    ),
  ],
  [
    'psql with one column and no flag',
    'a.txt',
    {},
    { header: 1, rule: 1, footer: 1 },
    lines('  host', '---------', ' db.lan', ' mx.lan', ' www.lan', '(3 rows)'),
  ],
  [
    'a box',
    'a',
    host,
    { header: 1, rule: 3, footer: 1, null: 1 },
    lines(
      '+---------+',
      '| host    |',
      '+---------+',
      '| db.lan  |',
      '| mx.lan  |',
      '| NULL    |',
      '| www.lan |',
      '+---------+',
      '4 rows in set (0.01 sec)',
    ),
  ],
  [
    'a box with no header',
    'a',
    { column: '2' },
    { rule: 2 },
    lines(
      '+---+---------+',
      '| 1 | db.lan  |',
      '| 2 | mx.lan  |',
      '| 3 | www.lan |',
      '+---+---------+',
    ),
  ],
  [
    'Markdown among prose',
    'a.md',
    host,
    { title: 1, blank: 2, header: 1, rule: 1, footer: 1 },
    lines(
      '# Hosts',
      '',
      '| use | host |',
      '|:-|-:|',
      '| a \\| b | db.lan |',
      '| c | mx.lan |',
      '| d | www.lan |',
      '',
      'Ask first.',
    ),
  ],
  [
    'columns marked by their rule',
    'a',
    host,
    { header: 1, rule: 1 },
    lines('in use  host', '------  -------', 'a b     db.lan', '        mx.lan', 'c       www.lan'),
  ],
  [
    'columns aligned below their names',
    'a',
    host,
    { header: 1 },
    lines(
      'UP FOR    HOST      OS',
      '2 days    db.lan    bsd',
      '          mx.lan    bsd',
      'a while   www.lan   bsd',
    ),
  ],
  [
    'a dump with NULL',
    'a.tsv',
    { column: '2' },
    { null: 1 },
    lines('1\tdb.lan', '2\t\\N', '3\tmx.lan', '4\twww.lan'),
  ],
  [
    'runs of spaces, and comments',
    'a',
    { ...bySpaces, column: '2' },
    { title: 1, comment: 1 },
    lines('# ours', '10.0.0.1    db.lan', '# old', ' 10.0.0.22\tmx.lan # relay', '::1  www.lan '),
  ],
  [
    'comments, when told',
    'a.txt',
    { exclude: /^;/ },
    { excluded: 2, blank: 1 },
    lines('; ours', 'db.lan', '', 'mx.lan', ';old', 'www.lan'),
  ],
  [
    'a dictionary, when told',
    'a.dic',
    { delimiter: '/', column: '1', skipLines: 1, header: false, ragged: true },
    { skipped: 1 },
    lines('3', 'db.lan/MS', 'mx.lan', 'www.lan/S'),
  ],
])('%s', (_, name, options, leftOut, content) => {
  test('gives the keys, and a reason for every other line', async () => {
    const file = await read(name, content, options);
    expect(file.keys).toEqual(['db.lan', 'mx.lan', 'www.lan']);
    expect(file.leftOut).toEqual(leftOut);
    expect(Object.values(leftOut).reduce((sum, n) => sum + n, 3)).toBe(
      content.split('\n').length - 1,
    );
    expect(file.notes.join()).not.toContain('.lan');
  });
});

test.each([
  ['a.txt', 'x\n# ours\ny\n', {}, /comment mark; --exclude '\^\\s\*#'.*"# ours"/],
  [
    'a.txt',
    'pear\nfig\n=====\nplum\nlime\n',
    { format: 'text' },
    /only punctuation; --exclude.*"====="/,
  ],
  ['a.txt', 'pear\n\\N\n', {}, /NULL; --exclude.*"\\N"/],
  ['a.txt', 'pear\nfig\nplum\n(3 rows)\n', {}, /footer.*--exclude.*"\(3 rows\)"/],
  ['a.txt', 'Fruit of the year\npear\nfig\n', {}, /title.*--skip-lines.*"Fruit of/],
  ['a.txt', 'address\na@x.org\nb@x.org\n', {}, /header.*--skip-lines.*"address"/],
  ['a', '1) "pear"\n2) "fig"\n', {}, /--unescape.*pear/],
  ['a.dic', '2\npear/S\nfig/MS\n', {}, /dictionary with flags.*--delimiter \//],
  ['a.txt', '   12 pear\n    3 fig\n', {}, /--delimiter space/],
  ['a.txt', 'pear;fig;plum', {}, /only one key.*--split semicolon.*"pear;fig/],
  [
    'a.csv',
    'n,fruit,size\n1,"pear,s\n2,fig,m\n3,plum,12"\n',
    { column: 'n' },
    /look like rows.*--literal-quotes.*Line 2/,
  ],
  ['a.csv', '/a,1\n/b,2\n/c\n', { column: '1' }, /fewer cells.*--ragged.*Line 3: "\/c"/],
  ['a.csv', 'word,n\nx,3\ntotal,2\n', { column: 'word' }, /may hold totals; --exclude.*Line 3/],
  ['a.csv', 'f,n\npear,1\nSubtotal,1\nfig,2\n', { column: 'f' }, /may hold totals.*Line 3/],
  ['a.csv', 'f,n\npear,1\n\nday,n\n1,2\n', { column: 'f' }, /header of another table.*Line 4/],
  ['a.csv', 'f,n\npear,1\nn,f\n2,fig\n', { column: 'f' }, /header of another table.*Line 3/],
  ['a.csv', 'n,f,m\n1,"pear\n2,fig"\n3,a,b\n', { column: 'n' }, /--literal-quotes.*Line 2/],
  ['a.tsv', '1\t"pear\n2\tfig"\n', { column: '1' }, /look like rows.*Line 1/],
  ['a', 'pear:x\nfig:y\n', { column: '1', header: false }, /no separator.*--delimiter/],
  ['a.txt', 'pear\nfig # ours\nlime\n', {}, /comment after.*"fig # ours"/],
  ['a.csv', 'word\npear\nword\n', { column: 'word' }, /equal to the header.*Line 3/],
])(
  '%s with %j has a note that shows the row and the flag',
  async (name, content, options, note) => {
    const { shownNotes, notes } = await read(name, content, options);
    expect(shownNotes).toContainEqual(expect.stringMatching(note));
    expect(notes.join()).not.toMatch(/pear|fig|ours|Fruit/);
  },
);

test.each([
  ['words', "a\n#tag\nice cream\no'clock\n\nC++\nnull\n007\nand/or\nzebra\n"],
  ['capitals', 'AA\nNULL\nZOO\n'],
  ['tags', '#a\n#b\n#c\n'],
  ['names', 'Ann Lee\nBo\nMary Jo Smith\nJean Paul Roux\n'],
  ['paths', '.\n./a b\n./c/README\n'],
  ['Windows paths', 'C:\\temp\\new\nC:\\Users\\x\n'],
])('a plain list of %s gets no note', async (_, content) => {
  const { keys, notes } = await read('list', content);
  expect(keys).toEqual(content.split('\n').filter(Boolean).sort());
  expect(notes).toEqual([]);
});

test.each([
  ['a', 'b c\0a\nd\0', {}, ['a\nd', 'b c']],
  ['a.txt', 'b|a\nc|', { split: '|' }, ['a', 'b', 'c']],
  [
    'a',
    ' 9) "caf\\xc3\\xa9"\n"\\303\\261\\t\\""\nraw\\xff\n',
    { unescape: true },
    ['café', 'raw\\xff', 'ñ\t"'],
  ],
  ['a.tsv', 'n\t"long\nname"\tzip\n1\ta\t2\n', { column: 'zip' }, ['2']],
  ['a.csv', 'name\nRoux, Jo\nLee, Al\n', { column: '1' }, ['Lee, Al', 'Roux, Jo']],
  ['a.csv', 'n,tag\n1,a\n#2,b\n', { column: 'n' }, ['#2', '1']],
])('%s with %j and %j gives %j', async (name, content, options, keys) => {
  expect((await read(name, content, options)).keys).toEqual(keys);
});

test.each([
  [
    'a.csv',
    '1,a,x\n2,b,c,y\n3,d,z\n',
    { column: '3' },
    /line 2 has 4 cells, but other rows have 3/,
  ],
  ['a.csv', 'n,t\n1,"a\n2,"b"\n', { column: 'n' }, /line 2: a quoted cell never ends/],
  ['a.txt', 'pear 12\nfig 3\n', { column: '1' }, /--delimiter space/],
  ['a.log', '10:01 up 12 ms a;b\n10:02 up 9 ms c;d\n', { column: '1' }, /--delimiter space/],
  ['a.txt', ' a | b\n---+---\n 1 | 2\n', {}, /has 2 columns \(a, b\)/],
  ['a', `${'name'.padEnd(257, '\0')}ustar\0`, {}, /is a tar archive; unpack it/],
  ['a', `${'n'.padEnd(100, '\0')}${'0000644\0'.repeat(6)}011111\0 `, {}, /is a tar archive/],
  ['a.txt', 'a\n', { exclude: /a/ }, /--exclude leaves out/],
])('%s is refused with the cause (%#)', async (name, content, options, message) => {
  await expect(read(name, content, options)).rejects.toThrow(message);
});
