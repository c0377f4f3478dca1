import type { MethodName } from '../../methods.ts';

const item = '(entry|pair|node|item|element|kv|key)?';
const lookUp = (words: string): string => `(get|find|peek)?(${words})${item}`;
/** Libraries disagree on which neighbour these mean, so they are tried for each. */
const bound = '(reverse)?(lower|upper)bound';
const scan = 'to(sorted)?(array|list)|(get)?all|items|inorder';

/**
 * What libraries call each method, in lower case with no underscores, the likeliest first. A name
 * only nominates a method: its answers decide. One with no row here is known by its own name.
 */
const synonyms: Partial<Record<MethodName, string[]>> = {
  set: ['put|upsert|set(element|value|item)', '(insert|add)(word|key|item|element)?|emplace'],
  get: [
    'get(value|item|element|elementbykey)|lookup|fetch',
    'find(value|node|key)?|search|getnode',
  ],
  has: ['(has|contains?|includes?)(key|word)?|exists?|isword', 'find(node|key)?|search|lookup'],
  delete: ['(delete|del|remove|erase|unset)(key|word|item|element|elementbykey)?'],
  size: ['(get)?(size|length|count)|(words?|keys?)count|(get)?numberofkeys'],
  clear: ['reset|(remove|delete)all'],
  clone: ['copy'],
  setMany: ['(set|put|add|insert)(all|many|pairs|entries)'],
  deleteMany: ['(delete|remove)(keys|many)'],
  entries: ['(get|to)?(entries|pairs)|iterator', scan],
  keys: ['(get)?(all)?(keys|words)|keyset|keysarray', scan],
  values: ['(get)?(all)?values|valuesarray'],
  forEach: [
    'each|(traverse|walk)?inorder(traversal|traverse)?',
    'traverse|walk|executeoneverynode',
  ],
  first: [lookUp('first|min|minimum|least|smallest|leftmost'), 'front|begin'],
  last: [lookUp('last|max|maximum|greatest|largest|rightmost'), 'back|rbegin', 'end'],
  floor: [lookUp('floor|le|lte|(greatest)?lessthanorequal|(pair)?ornextlower'), bound],
  ceiling: [lookUp('ceil|ceiling|ge|gte|(least)?greaterthanorequal|(pair)?ornexthigher'), bound],
  lower: [
    lookUp('lower|lt|(greatest)?lessthan|nextlower|predecessor|prev|previous|lastkeybefore'),
    bound,
  ],
  higher: [lookUp('higher|gt|(least)?greaterthan|nexthigher|successor|next|firstkeyafter'), bound],
  rank: ['getrank|rankof|bisect(left)?|countless'],
  at: ['(get)?(entry|element|node|key)?(at|byindex|bypos|byrank)|select|nth'],
  range: ['(get|find)?(range|between)(search|query|bounds)?', 'iterator'],
  count: ['countrange|rangecount'],
  deleteRange: ['(remove|erase)range'],
  withPrefix: [
    '(entries|keys|words|find|get|search)(all)?(with|by)?prefix|atprefix|prefixsearch',
    'find|search|getwords|startswith|(auto)?complete|suggest',
  ],
  hasPrefix: ['(is|contains)prefix|startswith'],
  countPrefix: ['prefixcount'],
  deletePrefix: ['removeprefix'],
  longestPrefixOf: ['(get|find)?longest(prefix|match)'],
  prefixesOf: ['(get|find)?(all)?prefixes'],
};

/** The members whose name fits the method. One that gives a whole entry goes before a bare key. */
export function namesFitting(method: MethodName, members: readonly string[]): string[] {
  const keyLast = members.toSorted((a, b) => Number(/key$/i.test(a)) - Number(/key$/i.test(b)));
  const fitting = [method, ...(synonyms[method] ?? [])].flatMap((words) => {
    const pattern = new RegExp(`^(${words})$`, 'i');
    return keyLast.filter((name) => pattern.test(name.replace(/(?<=[a-z])_/g, '')));
  });
  return [...new Set(fitting)];
}

/** The names of an object's fields and methods, inherited ones too, that can follow a dot. */
export function membersOf(object: unknown): string[] {
  const builtIn = [Object.prototype, Function.prototype, Array.prototype];
  if (Object(object) !== object || builtIn.includes(object as object)) return [];
  const own = Object.getOwnPropertyNames(object).filter(
    (name) => /^[a-z_$][\w$]*$/i.test(name) && name !== 'constructor',
  );
  return [...new Set([...own, ...membersOf(Object.getPrototypeOf(object))])];
}

/** A member's value, or nothing where reading it throws. */
export function peek(object: unknown, name: PropertyKey): unknown {
  return unlessItThrows(() => Object(object)[name]);
}

export function unlessItThrows(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}
