import { longestHashedText } from '../hashing/text-table.ts';

const isSeparator = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, unit) =>
  Number('/\\.:-_ @|,'.includes(String.fromCharCode(unit))),
);

/** Deeper than this, separators are ignored, so that a key full of them costs few maps. */
const deepestSplit = 32;

/**
 * The segment of `key` that begins at `start`, under a node `depth` levels down.
 *
 * A segment keeps its separator, and that is what keeps the order exact: a segment that can have
 * children is never a prefix of its sibling, so sorting siblings sorts all the keys below them.
 *
 *   "a"  "a-b"  "a/b"  "a0"   =>   "a"   "a-" -- "b"   "a/" -- "b"   "a0"
 */
export function segmentAt(key: string, start: number, depth: number): string {
  const end = Math.min(key.length, start + longestHashedText);
  if (depth < deepestSplit) {
    for (let i = start; i < end; i++) {
      const unit = key.charCodeAt(i);
      if (unit < isSeparator.length && isSeparator[unit] === 1) return key.slice(start, i + 1);
    }
  }
  return key.slice(start, end);
}
