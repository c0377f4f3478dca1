import type { Entry, RangeOptions } from '../../impls/interface.ts';
import { type Found, type PlainKey, PlainMap } from './plain-map.ts';

type PlainEntries = Entry<PlainKey, unknown>[];
export type Variants = Record<string, new () => PlainMap>;

const successor = (prefix: string): string =>
  prefix.slice(0, -1) + String.fromCharCode(prefix.charCodeAt(prefix.length - 1) + 1);

/** A map that orders its keys as it would order what `sortKey` makes of them. */
function orderedBy(sortKey: (key: PlainKey) => PlainKey): new () => PlainMap {
  return class extends PlainMap {
    protected override compare(a: PlainKey, b: PlainKey): number {
      return super.compare(sortKey(a), sortKey(b));
    }
  };
}

function byPrefixBounds(bounds: (prefix: string) => RangeOptions<PlainKey>): new () => PlainMap {
  return class extends PlainMap {
    override withPrefix(prefix: string): PlainEntries {
      return this.range(bounds(prefix));
    }
  };
}

const hasSuccessor = (prefix: string): boolean => prefix !== '' && !prefix.endsWith('\uffff');

/** Tempting mistakes about strings. */
export const stringMistakes: Variants = {
  'prefix scan stops at the prefix and U+FFFF': byPrefixBounds((p) => ({
    gte: p,
    lte: `${p}\uffff`,
  })),
  'prefix scan takes in its upper bound': class extends PlainMap {
    override withPrefix(p: string): PlainEntries {
      return hasSuccessor(p) ? this.range({ gte: p, lte: successor(p) }) : super.withPrefix(p);
    }
  },
  'prefix bound wraps from U+FFFF to NUL': byPrefixBounds((p) =>
    p ? { gte: p, lt: successor(p) } : {},
  ),
  'prefix bound indexes at -1 for the empty prefix': class extends PlainMap {
    override withPrefix(p: string): PlainEntries {
      return p === '' ? this.range({ gte: p, lt: successor(p) }) : super.withPrefix(p);
    }
  },
  'prefix scan starts where a binary search lands': class extends PlainMap {
    override withPrefix(prefix: string): PlainEntries {
      const matches = super.withPrefix(prefix);
      const middle = this.pairs[this.pairs.length >> 1]?.[0];
      return matches.slice(
        Math.max(
          0,
          matches.findIndex(([key]) => key === middle),
        ),
      );
    }
  },
  'longest prefix trusts one floor': class extends PlainMap {
    override longestPrefixOf(text: string): Found {
      const floor = this.floor(text);
      return floor && text.startsWith(String(floor[0])) ? floor : undefined;
    }
  },
  'longest prefix matches anywhere in the text': class extends PlainMap {
    override longestPrefixOf(text: string): Found {
      return (
        super.longestPrefixOf(text) ?? this.matching((key) => text.includes(String(key))).at(-1)
      );
    }
  },
  'a prefix counts as an equal key': class extends PlainMap {
    protected override compare(a: PlainKey, b: PlainKey): number {
      const isPrefix = `${a}.`.startsWith(`${b}.`) || `${b}.`.startsWith(`${a}.`);
      return isPrefix ? 0 : super.compare(a, b);
    }
  },
  'segments order without their separator': orderedBy((key) => String(key).replaceAll('/', '\0/')),
  'keys order by code point': orderedBy((key) =>
    String(key).replace(/[\u{10000}-\u{10ffff}]/gu, '\uffff$&'),
  ),
  'keys are normalised': orderedBy((key) => String(key).replaceAll('e\u0301', '\u00e9')),
  'lone surrogates are replaced': orderedBy((key) => String(key).replace(/\p{Cs}/gu, '\ufffd')),
  'only the first 64 units are compared': orderedBy((key) => String(key).slice(0, 64)),
  'a marker character ends each key': class extends PlainMap {
    override has(key: PlainKey): boolean {
      return super.has(key) || this.withPrefix(`${key}$`).length > 0;
    }
  },
  'a plain object answers for Object.prototype': class extends PlainMap {
    override has(key: PlainKey): boolean {
      return super.has(key) || key in {};
    }
  },
};

/** Tempting mistakes about numbers. */
export const numberMistakes: Variants = {
  'keys are rounded to six places': orderedBy((key) => Number(Number(key).toFixed(6))),
  'keys are held as 32-bit floats': orderedBy((key) => Math.fround(Number(key))),
  'numbers order as text': orderedBy(String),
  'infinities are compared by subtraction': class extends PlainMap {
    protected override compare(a: PlainKey, b: PlainKey): number {
      return Number(a) - Number(b);
    }
  },
  'a bound of zero counts as no bound': class extends PlainMap {
    override range(options: RangeOptions<PlainKey>): PlainEntries {
      return super.range({ ...options, lt: options.lt || undefined });
    }
  },
};
