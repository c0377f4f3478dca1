import type { RangeOptions } from '../../impls/interface.ts';
import { type Found, type PlainKey, PlainMap, type Row } from './plain-map.ts';

type Options = RangeOptions<PlainKey>;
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

/** A map that scans a prefix between these bounds, and rightly where there are none. */
function byPrefixBounds(boundsOf: (prefix: string) => Options | undefined): new () => PlainMap {
  return class extends PlainMap {
    override withPrefix(prefix: string): Row[] {
      const bounds = boundsOf(prefix);
      return bounds ? this.range(bounds) : super.withPrefix(prefix);
    }
  };
}

/** A map whose `range` takes some of its options to be other than they are. */
export function misreading(misread: (options: Options) => Options): new () => PlainMap {
  return class extends PlainMap {
    override range(options: Options): Row[] {
      return super.range({ ...options, ...misread(options) });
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
  'prefix scan takes in its upper bound': byPrefixBounds((p) =>
    hasSuccessor(p) ? { gte: p, lte: successor(p) } : undefined,
  ),
  'prefix bound wraps from U+FFFF to NUL': byPrefixBounds((p) =>
    p ? { gte: p, lt: successor(p) } : {},
  ),
  'prefix bound indexes at -1 for the empty prefix': byPrefixBounds((p) =>
    p === '' ? { gte: p, lt: successor(p) } : undefined,
  ),
  'prefix scan starts where a binary search lands': class extends PlainMap {
    override withPrefix(prefix: string): Row[] {
      const matches = super.withPrefix(prefix);
      const middle = this.pairs[this.pairs.length >> 1]?.[0];
      const landed = matches.findIndex(([key]) => key === middle);
      return matches.slice(Math.max(0, landed));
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
  'a bound of zero counts as no bound': misreading(({ lt }) => ({ lt: lt || undefined })),
};
