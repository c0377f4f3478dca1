import { isDeepStrictEqual } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import fc, { type Arbitrary, type Value } from 'fast-check';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { Random } from '../../support/random.ts';

/** Stands for a key or a value that cannot cross to another process, such as a class instance. */
interface Drawn {
  /** The number of the draw, and then which simpler one was taken at each step of shrinking. */
  $drawn: number[];
  code: string;
}

const mostDraws = 2 ** 17;
const mostSimpler = 40;

/** The numbered draws of a user's arbitrary. The same number gives the same item in any process. */
export class Draws {
  readonly #arbitrary: Arbitrary<unknown>;
  readonly #drawn = new Map<string, { item: unknown; context: unknown }>();
  readonly #paths = new Map<unknown, number[]>();

  constructor(arbitrary: Arbitrary<unknown>) {
    this.#arbitrary = arbitrary;
  }

  first(count: number): unknown[] {
    return Array.from({ length: count }, (_, number) => this.#at([number]));
  }

  /** Draws from about twice `size` items, so that some come again. */
  source(random: Random, size: number): () => unknown {
    const start = random.below(mostDraws);
    return () => this.#at([(start + random.below(size * 2 + 4)) % mostDraws]);
  }

  /** What the arbitrary shrinks an item to, the simplest first. */
  simpler(item: unknown): unknown[] {
    const path = this.#pathOf(item);
    if (path === undefined) return [];
    return this.#shrinksOf(path).map((one, i) => this.#keep([...path, i], one));
  }

  /** How many times an item has been shrunk. */
  depthOf(item: unknown): number {
    return (this.#paths.get(item)?.length ?? 1) - 1;
  }

  /** Whether the arbitrary may have made it. One that maps another cannot tell, so types decide. */
  resembles(item: unknown): boolean {
    if (this.#paths.has(item) || this.#arbitrary.canShrinkWithoutContext(item)) return true;
    const drawn = this.first(20);
    const canTell = drawn.every((one) => this.#arbitrary.canShrinkWithoutContext(one));
    return !canTell && drawn.some((one) => Object(one).constructor === Object(item).constructor);
  }

  /** The item, or what stands for it where a copy would not be the same. */
  sealed(item: unknown): unknown {
    const path = this.#paths.get(item);
    if (path === undefined || survivesCopying(item)) return item;
    return {
      $drawn: path,
      code: `/* ${Object(item).constructor?.name} */ ${fc.stringify(item)}`,
    } satisfies Drawn;
  }

  revived(item: unknown): unknown {
    const path = (item as Partial<Drawn> | undefined)?.$drawn;
    return Array.isArray(path) ? this.#at(path) : item;
  }

  #at(path: number[]): unknown {
    const known = this.#drawn.get(`${path}`);
    if (known !== undefined) return known.item;
    if (path.length > 1)
      return this.#keep(path, this.#shrinksOf(path.slice(0, -1))[path[path.length - 1]]);
    const generator = xoroshiro128plus(new Random(path[0]).below(2 ** 31));
    // Two draws in three lean to small and extreme items, as fast-check's first runs do.
    const bias = [undefined, 2, 5][path[0] % 3];
    return this.#keep(path, this.#arbitrary.generate(new fc.Random(generator), bias));
  }

  #shrinksOf(path: number[]): Value<unknown>[] {
    const item = this.#at(path);
    return [...this.#arbitrary.shrink(item, this.#drawn.get(`${path}`)?.context).take(mostSimpler)];
  }

  #keep(path: number[], { value, context }: Value<unknown>): unknown {
    const known = this.#drawn.get(`${path}`) ?? { item: value, context };
    this.#drawn.set(`${path}`, known);
    if (this.depthOf(known.item) < path.length) this.#paths.set(known.item, path);
    return known.item;
  }

  /** An object that has been to another process comes back as a copy. */
  #pathOf(item: unknown): number[] | undefined {
    if (this.#paths.has(item)) return this.#paths.get(item);
    for (const [other, path] of this.#paths) if (isDeepStrictEqual(item, other)) return path;
    return undefined;
  }
}

function survivesCopying(item: unknown): boolean {
  try {
    return isDeepStrictEqual(deserialize(serialize(item)), item);
  } catch {
    return false;
  }
}

const known = new WeakMap<Arbitrary<unknown>, Draws>();

export function drawsOf(arbitrary: Arbitrary<unknown>): Draws {
  const draws = known.get(arbitrary) ?? new Draws(arbitrary);
  known.set(arbitrary, draws);
  return draws;
}
