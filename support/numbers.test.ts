import { expect, test } from 'vitest';
import {
  counted,
  formatBytes,
  formatChange,
  formatNanoseconds,
  formatRatio,
  formatSeconds,
} from './numbers.ts';

test('a value that rounds up moves to the next unit', () => {
  expect([85.24, 99.96, 999.6, 2.5e12].map(formatNanoseconds)).toEqual([
    '85.2 ns',
    '100 ns',
    '1.00 µs',
    '2,500 s',
  ]);
  expect([0, 999_600].map(formatBytes)).toEqual(['0 B', '1.00 MB']);
  expect([0.44, 9.96, 119.6, 7199].map(formatSeconds)).toEqual([
    '0.4 s',
    '10 s',
    '2 min 0 s',
    '2 h 0 min',
  ]);
});

test('ratios, changes and counts read as people write them', () => {
  expect([0.0123, 0.5, 1.254, 1234.5].map(formatRatio)).toEqual([
    '0.0123×',
    '0.50×',
    '1.25×',
    '1,235×',
  ]);
  expect([1.25, 0.968].map(formatChange)).toEqual(['+25%', '-3.2%']);
  expect([counted(1, 'key'), counted(2000, 'key')]).toEqual(['1 key', '2,000 keys']);
});
