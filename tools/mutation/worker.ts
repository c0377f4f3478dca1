import { mapClass } from '../../impls/registry.ts';
import { builtInCandidate } from '../../properties/candidate/built-in.ts';
import { countProcessorTime, type SearchOrder, searchOnce } from '../catch-rate/searches.ts';

// `run.ts` bundles this file with maps that have every edit in them, each behind `isMutant`.

let [active, wasReached] = [-1, false];
Object.assign(globalThis, {
  isMutant(number: number): boolean {
    wasReached ||= number === active;
    return number === active;
  },
});
countProcessorTime();

process.on('message', async (order: SearchOrder) => {
  const [name, number] = order.name.split(' ');
  [active, wasReached] = [Number(number), false];
  const outcome = await searchOnce(builtInCandidate(name, mapClass(name)), order).catch((error) => {
    // A map that cannot even be created is refused, which is as good as caught.
    if (!/"create" threw/.test(error.message)) throw error;
    return { failed: 'error', seconds: 0, steps: 0 };
  });
  process.send?.({ ...outcome, wasReached });
});
