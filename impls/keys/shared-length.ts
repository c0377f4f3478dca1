/** The length of the longest prefix of both strings, given that it is at least `known`. */
export function sharedLength(a: string, b: string, known = 0): number {
  const end = Math.min(a.length, b.length);
  let length = known;
  while (length < end && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}
