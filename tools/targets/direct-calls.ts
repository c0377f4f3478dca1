// Each peer's own calls, as a user who wanted speed would write them. Timed beside its adapter, they
// show what the adapter costs. A lookup that finds an entry reads both its key and its value.

const add = (value: string): string => `sum = (sum + (${value} | 0)) | 0;`;
const upToTen = (loop: string, body: string): string =>
  `let count = 0; ${loop} { ${body} if (++count === 10) break; }`;
const ofPrefix = (key: string, value: string): string =>
  `if (!${key}.startsWith(query)) break; ${add(value)}`;
const ofEntries = (entries: string): string => `for (const item of ${entries}) ${add('item[1]')}`;
const ofEntry = (entry: string): string => `const item = ${entry}; if (item) ${add('item[1]')}`;

const likeMap = {
  get: add('map.tree.get(query)'),
  insert: 'map.tree.set(query, value);',
  delete: add('map.tree.delete(query)'),
};
const ofNode = '(node) => node && [node.key, node.value]';
const pointed = 'const { pointer } = at;';

/** By peer and workload: code that adds to `sum`, given `query` and `value`. `map.tree` is the library's map. */
export const directCalls: Record<string, Record<string, string>> = {
  'sorted-btree': {
    ...likeMap,
    floor: ofEntry('map.tree.getPairOrNextLower(query)'),
    range: ofEntries('map.tree.getRange(query[0], query[1], true)'),
    prefix: upToTen('for (const item of map.tree.entries(query))', ofPrefix('item[0]', 'item[1]')),
    iterate: ofEntries('map.tree.entries()'),
  },
  'js-sdsl': {
    get: add('map.tree.getElementByKey(query)'),
    insert: 'map.tree.setElement(query, value);',
    delete: add('map.tree.eraseElementByKey(query)'),
    floor: `const at = map.tree.reverseLowerBound(query);
      if (at.isAccessible()) { ${pointed} if (pointer[0] !== undefined) ${add('pointer[1]')} }`,
    range: `for (const at = map.tree.lowerBound(query[0]); at.isAccessible(); at.next()) {
      ${pointed} if (pointer[0] > query[1]) break; ${add('pointer[1]')} }`,
    prefix: upToTen(
      'for (const at = map.tree.lowerBound(query); at.isAccessible(); at.next())',
      pointed + ofPrefix('pointer[0]', 'pointer[1]'),
    ),
  },
  'functional-red-black-tree': {
    get: likeMap.get,
    delete:
      'const before = map.tree; map.tree = before.remove(query); sum += map.tree === before ? 0 : 1;',
    floor: `const at = map.tree.le(query); if (at.valid && at.key !== undefined) ${add('at.value')}`,
    range: `for (const at = map.tree.ge(query[0]); at.valid && at.key <= query[1]; at.next()) ${add('at.value')}`,
    prefix: upToTen(
      'for (const at = map.tree.ge(query); at.valid; at.next())',
      ofPrefix('at.key', 'at.value'),
    ),
  },
  'data-structure-typed-avl': {
    ...likeMap,
    floor: ofEntry(`map.tree.floor(query, ${ofNode})`),
    range: ofEntries(`map.tree.rangeSearch(query, ${ofNode})`),
    prefix: upToTen(
      `for (let item = map.tree.ceiling(query, ${ofNode}); item; item = map.tree.higher(item[0], ${ofNode}))`,
      ofPrefix('item[0]', 'item[1]'),
    ),
  },
  minisearch: {
    ...likeMap,
    delete: 'map.tree.delete(query);',
    prefix: upToTen('for (const item of map.tree.atPrefix(query).entries())', add('1')),
  },
};
