import { Random } from '../../support/random.ts';

let source = new Random(0);
let called = false;

function seededRandom(): number {
  called = true;
  return source.fraction();
}

/** Seeds `Math.random`. The returned function puts it back, and says whether it was called. */
export function seedMathRandom(seed: number): () => boolean {
  const before = Math.random;
  source = new Random(seed);
  called = false;
  Math.random = seededRandom;
  return () => {
    if (Math.random === seededRandom) Math.random = before;
    return called;
  };
}
