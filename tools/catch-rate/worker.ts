import { searchAll } from './measure.ts';

process.once('message', async ({ seeds, seconds }: { seeds: number[]; seconds: number }) => {
  process.send?.(await searchAll(seeds, { seconds }));
});
