/** What makes a key unusual. A fault whose shrunk steps keep a trait is put down to that trait. */
export const keyTraits = [
  'odd-character',
  'odd-number',
  'reserved-name',
  'long-key',
  'nul',
  'uffff',
  'surrogate',
  'falsy-key',
] as const;
export type KeyTrait = (typeof keyTraits)[number];

/** Those on which a wrong order shows first. */
export const orderTraits: readonly string[] = [
  'odd-character',
  'odd-number',
  'nul',
  'uffff',
  'surrogate',
];

const reservedNames = new Set(Object.getOwnPropertyNames(Object.prototype));

function stringTraits(key: string): KeyTrait[] {
  const traits: KeyTrait[] = [];
  if (reservedNames.has(key)) return ['reserved-name'];
  if (key.length > 12) traits.push('long-key');
  if (key.includes('\0')) traits.push('nul');
  if (key.includes('\uffff')) traits.push('uffff');
  if (/[\ud800-\udfff]/.test(key)) traits.push('surrogate');
  else if (/^\d|[^a-z0-9\uffff]/.test(key.replaceAll('\0', 'a'))) traits.push('odd-character');
  return traits;
}

export function traitsOf(key: unknown): KeyTrait[] {
  if (Array.isArray(key)) return key.flatMap(traitsOf);
  if (key instanceof Uint8Array)
    return traitsOf(String.fromCharCode(...key.slice(0, 99)).replaceAll('\xff', '\uffff'));
  if (!key) return ['falsy-key'];
  if (typeof key === 'string') return stringTraits(key);
  return typeof key === 'object' || isCount(Number(key)) ? [] : ['odd-number'];
}

function isCount(number: number): boolean {
  return Number.isInteger(number) && number > 0 && number < 2 ** 20;
}

/** A plain value is a count, such as `7` or `'v7'`. */
export function valueTrait(value: unknown): 'falsy-value' | 'odd-value' | undefined {
  if (!value) return 'falsy-value';
  const isPlain = typeof value === 'string' ? /^v\d+$/.test(value) : isCount(value as number);
  return isPlain ? undefined : 'odd-value';
}
