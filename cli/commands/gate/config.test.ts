import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { repository } from '../../../benchmarks/gate/fixtures/repository.ts';
import { readAcceptances } from './config.ts';

function read(content) {
  const { root, write } = repository();
  write({ 'config.json': content });
  return readAcceptances(join(root, 'config.json'));
}

const entry = { map: 'mine', workload: 'insert', reason: 'Zählung' };
const config = (changes) => JSON.stringify({ accept: [{ ...entry, ...changes }] });

test.each([
  ['plain', config({})],
  ['with a BOM', `\ufeff${config({})}`],
  ['in UTF-16', Buffer.from(`\ufeff${config({})}`, 'utf16le')],
  ["with the method's name in capitals", config({ workload: ' SET ' })],
])('a config saved %s reads the same', (_, content) => {
  expect(read(content)).toEqual([entry]);
});

test.each([
  [config({ reason: ' ' }), /accept\[0\]\.reason: give the reason/],
  [config({ workload: 'gte' }), /accept\[0\]\.workload: there is no workload named "gte"/],
  [config({ workload: undefined }), /either "workload" or "removed"/],
  [config({ reason: undefined, reasn: 'x' }), /reasn/],
  [config({ upToPercent: '30%' }), /upToPercent: give a number/],
  ['{ "formatVersion": 2 }', /upgrade/],
  ['{ "accept": [], }', /is not JSON/],
  ['', /config.json is empty/],
  ['\ufeff\r\n', /config.json is empty/],
])('%s is refused with the field and the fix', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a config that is named must exist', () => {
  expect(() => readAcceptances('no-such-config.json')).toThrow(/cannot read no-such-config/);
});

test('a config of format 1 opens whole', () => {
  expect(
    readAcceptances(fileURLToPath(new URL('fixtures/config-1.json', import.meta.url))),
  ).toEqual([
    { map: 'mine', workload: 'insert', upToPercent: 30, reason: 'keeps counts for rank' },
    { map: 'mine', workload: 'memory', reason: 'keeps counts for rank' },
    { map: 'mine', removed: 'clone', reason: 'nobody calls it' },
  ]);
});
