import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keysOf, read } from './fixtures/saved-file.ts';

const email = { column: 'email' };

describe('JSON, with or without an extension', () => {
  test.each([
    ['["b", "a"]', {}],
    ['\ufeff[\r\n  "b",\r\n  "a",\r\n]\r\n', {}],
    ['"b"\n\n"a"\n', {}],
    ['["b", null, "a"]', {}],
    ['{"keys": ["b", "a"]}', {}],
    ['[{"word": "b"}, {"word": "a"}]', {}],
    ['[{"id": 1, "email": "b"}, {"id": 2}, {"id": NaN, " Email": "a"}]', email],
    ['{"email": "b"}\r{"email": "a"}', email],
    ['{"total": 2, "data": [{"email": "b"}, {"email": "a"}]}', email],
    ['{"friends": [{"email": "c"}]}\n{"email": ["b", "a"]}\n', email],
    ['{"user": {"email": "b"}}\n{"user.email": "a"}\n', { column: 'user.email' }],
    ['[[1, "b"], [2, "a"]]', { column: '2' }],
    ['[1, "b"]\n[2, "a"]\n', { column: '2' }],
  ])('%j with %j gives a and b', async (content, options) => {
    for (const name of ['keys.json', 'keys.JSONL', 'export']) {
      expect(await keysOf(name, content, options)).toEqual(['a', 'b']);
    }
  });

  test('keeps the empty key and lone surrogates', async () => {
    const keys = ['', '\0', '__proto__', '\ud800', '\udc00a'];
    expect(await keysOf('keys.json', JSON.stringify(keys))).toEqual(keys);
  });

  test('keeps the digits of a number that is read as a string', async () => {
    const ids = ['1.50', '9007199254740992', '9007199254740993'];
    expect(await keysOf('keys.json', `[${ids}]`)).toEqual(ids);
    const records = ids.map((id) => `{"note": "7\\" 8", "id": ${id}}`).join('\n');
    expect(await keysOf('keys.jsonl', records, { column: 'id' })).toEqual(ids);
  });

  test.each([
    ['[{"id": 1, "email": "a"}]', {}, 'has 2 fields (id, email); choose one with --column'],
    ['{"data": [{"id": 1, "email": "a"}]}', {}, 'has 2 fields (id, email)'],
    ['[{"id": 1}]', email, 'has no field "email"; choose one of id'],
    ['[{"id": 1}]', { column: 'constructor' }, 'has no field "constructor"'],
    ['["a"]', email, 'drop --column'],
    ['[{"email": {"work": "a"}}]', email, 'is not a string or a number'],
    ['["a",\n"b"', {}, 'may be cut short'],
    ['["a",\r\n"b,\r\n"c"]', {}, 'line 2: ""b," is not valid JSON'],
    ['["a"] x', {}, 'follows the end of the JSON array'],
    ['// keys\n["a"]', {}, '--skip-lines'],
    ['[]', {}, 'has no keys'],
  ])('%j with %j is refused: %s', async (content, options, message) => {
    await expect(read('keys.json', content, options)).rejects.toThrow(message);
  });

  test('JSON under a comment is not taken for plain lines', async () => {
    await expect(read('export', '// keys\n["a"]')).rejects.toThrow(/remove the comment/);
  });

  test('an array may be far longer than the limit on one item', async () => {
    const keys = Array.from({ length: 50_000 }, (_, i) => `key ${i}`);
    const limits = { recordLength: 100 };
    expect(await keysOf('keys.json', JSON.stringify(keys), {}, limits)).toHaveLength(50_000);
    expect(await keysOf('keys.json', JSON.stringify({ keys }), {}, limits)).toHaveLength(50_000);
    await expect(read('keys.json', JSON.stringify([keys.join()]), {}, limits)).rejects.toThrow(
      /limit of 100/,
    );
  });
});

describe('wrappers', () => {
  const [a, b] = ['{"email": "a"}', '{"email": "b"}'];

  test.each([
    [`{"email": "owner", "rows": [${a}, ${b}]}`, email],
    [`{"warnings": [1], "rows": [${a}, ${b}], "errors": []}`, email],
    [`{"hits": {"hits": [{"doc": ${a}}, {"doc": ${b}}]}}`, email],
    [`{"u1": ${a}, "u2": ${b}}`, email],
    [`[${a}][${b}]\n[]`, email],
    [`[${a}]\n[${b}]\n`, email],
    [`{"rows": [${a}]}{"rows": [${b}], "next": null}`, email],
    [`[{"rows": [${a}]}, {"rows": [${b}]}]`, email],
    [`{"old": [{"email": "c"}], "new": [${a}, ${b}]}`, { column: 'new.email' }],
    ['{"rows": [[1, "a"], [2, "b"]]}', { column: 'rows.2' }],
    ['["a"]\n["b", "a"]\n', { column: '*' }],
    ['{"b": 1, "a": {"c": 2}}', { fieldNames: true }],
    ['{"v": 1, "deps": {"b": 1, "a": 2}}', { column: 'deps', fieldNames: true }],
  ])('%s with %j gives a and b', async (content, options) => {
    expect(await keysOf('keys.json', content, options)).toEqual(['a', 'b']);
  });

  test.each([
    [`{"old": [${a}], "new": [${b}]}`, email, 'choose --column old.email or --column new.email'],
    ['{"a": 1, "b": 2}', {}, '--field-names'],
    ['{"rows": [{"id": 1}]}', email, 'rows.id'],
    [`{"rows": [${a}`, email, 'may be cut short'],
  ])('%s with %j is refused: %s', async (content, options, message) => {
    await expect(read('keys.json', content, options)).rejects.toThrow(message);
  });

  test.each([0, 2])('a long list reads the same in pieces, with indent %d', async (indent) => {
    const text = fc.string({ unit: fc.constantFrom(...'a,"\\[]{}: \n'), minLength: 1 });
    const keys = fc.sample(text, { seed: 1, numRuns: 20_000 });
    const rows = keys.map((key) => ({ tags: [key, {}], email: key }));
    const wrapper = { email: 'owner', 'a "b"': { other: keys, rows }, last: [1.5] };
    const file = await read('keys.json', JSON.stringify(wrapper, undefined, indent), email, {
      recordLength: 1000,
    });
    expect(file.keys).toEqual([...new Set(keys)].sort());
    expect(file).toMatchObject({ duplicates: keys.length - file.keys.length });
    expect(file.leftOut).toEqual({});
  });
});
