import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { markdownBlock, markdownCode, markdownTable, markdownText } from './markdown.ts';
import { escapeMarkup, markup } from './markup.ts';
import { paint, shortened, terminalOf, terminalTable, wrap } from './terminal.ts';

describe('Markdown', () => {
  test.each([
    ['<b>*a*_b_', '\\<b\\>\\*a\\*\\_b\\_'],
    ['[x](y) &amp; `z` $1$', '\\[x\\](y) \\&amp; \\`z\\` \\$1\\$'],
    ['a\n# b\u001b', 'a\\\\u000a\\# b\\\\u001b'],
    ['- item', '\\- item'],
    ['1. item', '1\\. item'],
    ['1.25× tree-map', '1.25× tree-map'],
    ['@team http://x', '@<!---->team http:<!---->//x'],
  ])('text %j is written %j', (text, written) => {
    expect(markdownText(text)).toBe(written);
  });

  test('code is fenced by more backticks than it holds', () => {
    expect(markdownCode('`a``')).toBe('``` `a`` ```');
    expect(markdownBlock('a\n```\nb')).toBe('````text\na\n```\nb\n````');
  });

  test('no text adds a cell or a row to a table', () => {
    const text = fc.string({ unit: fc.constantFrom('|', '\\', '`', '\n', '\r', 'a', ' ') });
    const property = fc.property(text, (cell) => {
      const lines = markdownTable([
        ['a', 'b'],
        [markdownText(cell), markdownCode(cell)],
      ]).split('\n');
      expect(lines.map((line) => line.replace(/\\./g, '').split('|').length)).toEqual([4, 4, 4]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('HTML and XML', () => {
  test('a value stays text in an element and in an attribute', () => {
    const value = `"'><script>&amp;</script>`;
    const { document } = parseHTML(
      markup`<p title="${value}">${[value, markup`<br>`, false]}</p>`.source,
    );
    const paragraph = document.querySelector('p');
    expect([paragraph?.getAttribute('title'), paragraph?.textContent]).toEqual([value, value]);
    expect(paragraph?.children).toHaveLength(1);
  });

  test('what XML forbids is spelled out', () => {
    expect(escapeMarkup('\0\ud800\uffff\n')).toBe('\\u0000\\ud800\\uffff\n');
  });
});

describe('a terminal', () => {
  test('has colour only where it is real and NO_COLOR is not set', () => {
    expect(paint(terminalOf({ isTTY: true }, {}), 'bad', 'x')).toBe('\u001b[31mx\u001b[39m');
    expect(paint(terminalOf({ isTTY: true }, { NO_COLOR: '1' }), 'bad', 'x')).toBe('x');
    expect(paint(terminalOf({ isTTY: true }, { TERM: 'dumb' }), 'bad', 'x')).toBe('x');
    expect(paint(terminalOf({}, {}), 'bad', 'x')).toBe('x');
  });

  test('aligns painted and wide cells', () => {
    const red = (text) => paint(terminalOf({ isTTY: true }, {}), 'bad', text);
    const lines = terminalTable(
      [
        ['東京', '1'],
        [red('a'), '100'],
      ],
      'lr',
    );
    expect(lines.map((line) => stringWidth(line))).toEqual([9, 9]);
  });

  test('wraps under its lead, and shortens in the middle', () => {
    expect(wrap('one two three', 9, '- ')).toEqual(['- one two', '  three']);
    expect(shortened('library-name-trie', 9)).toBe('libr…trie');
  });
});
