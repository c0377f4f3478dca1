/**
 * Removes `count` items at `start`. V8's `splice` never gives back the room that it frees, but
 * setting the length does, once half of the room is spare.
 */
export function cut(array: unknown[], start: number, count: number): void {
  const length = array.length - count;
  array.splice(start, count);
  array.length = length;
}
