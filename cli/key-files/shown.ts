import { visible } from '../../support/visible.ts';

/** JSON has no word for infinity, but every parser reads a number this large as one. */
export function keyAsJson(key: string | number): string {
  if (typeof key === 'string') return visible(JSON.stringify(key));
  return Number.isFinite(key) ? `${key}` : `${Math.sign(key)}e999`;
}

/** A key, cut short if it would fill a line. */
export function shownKey(key: string | number): string {
  const long = typeof key === 'string' && key.length > 50;
  return long ? `${keyAsJson(key.slice(0, 50))}...` : keyAsJson(key);
}
