import { afterAll, expect, test } from 'vitest';
import { validateCandidate } from '../../properties/candidate/validate.ts';
import { checkHere } from '../../properties/fixtures/check-here.ts';
import { readCounterexample } from '../../properties/saved/counterexample.ts';
import { localHost } from '../../properties/search/host.ts';
import { replay } from '../../properties/search/replay.ts';
import { temporaryFolder } from '../../support/cleanup.ts';
import { faultyStores, storeWith } from './index.ts';

const folder = temporaryFolder();
afterAll(folder.remove);

const right = storeWith('right', () => ({}));
const replayOn = (candidate, file) =>
  replay(localHost(validateCandidate(candidate, 'store')), {}, readCounterexample(file));

test('the store under the faults passes', async () => {
  expect(await checkHere(right, { budget: { runs: 60 } })).toMatchObject({ failures: [] });
});

// A pending promise is waited for in full, in the search, to confirm it, and here again.
const hangs = /keeps the lock/;

test.each(faultyStores.filter(({ name }) => !hangs.test(name)))(
  'a faulty store is caught, and its counterexample replays: $name',
  async (store) => {
    const settings = { budget: { runs: 500 }, maxFailures: 1, saveTo: folder.path };
    const [{ file, summary }] = (await checkHere(store, settings)).failures;
    expect((await replayOn(store, file)).failures).toMatchObject([{ summary }]);
    expect((await replayOn(right, file)).status).toBe('passed');
  },
);
