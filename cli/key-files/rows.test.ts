import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowSplitter } from './rows.ts';

test('valid CSV is cut into the cells that csv-parse finds', () => {
  const text = fc.string({ unit: fc.constantFrom('a', ' ', ',', '"', '\n', '\r\n'), maxLength: 5 });
  const cell = fc
    .tuple(text, fc.boolean())
    .map(([value, always]) =>
      always || /[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value,
    );
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1 });
  const property = fc.property(rows, fc.constantFrom('\n', '\r\n'), (table, end) => {
    const csv = table.map((cells) => cells.join(',') + end).join('');
    const found = [];
    const splitter = new RowSplitter({ delimiter: ',', quotes: true }, (row) =>
      found.push(row.cells),
    );
    for (const [, line, lineEnd] of csv.matchAll(/(.*)(\r?\n)/g)) splitter.write(line, 1, lineEnd);
    splitter.end();
    expect(found).toEqual(parse(csv, { relax_column_count: true, record_delimiter: end }));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
