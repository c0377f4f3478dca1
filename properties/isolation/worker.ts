import { openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CandidateSource } from '../candidate/candidate.ts';
import { loadCandidate } from '../candidate/load.ts';
import { startCoverage } from '../coverage/measure.ts';
import { shapeNames } from '../generate/schedule.ts';
import { listenToHeartbeat } from '../run/drive.ts';
import { Exited } from '../run/fault.ts';
import { watchForPatches, withPatches } from '../run/patches.ts';
import { seedMathRandom } from '../run/seeded-random.ts';
import { Engine, type Journal } from '../search/engine.ts';
import { journalSlots, type Request, serve } from './protocol.ts';

let engine: Engine;

function openJournal(path: string): Journal {
  const file = openSync(path, 'w');
  const slots = new Int32Array(journalSlots.length);
  const write = (): number => writeSync(file, slots, 0, slots.byteLength, 0);
  write();
  listenToHeartbeat((limit) => {
    slots[journalSlots.beat]++;
    slots[journalSlots.beatLimit] = limit;
    write();
  });
  return {
    plan({ shape, index }) {
      slots[journalSlots.shape] = shapeNames.indexOf(shape);
      slots[journalSlots.run] = index;
      write();
    },
    step(index) {
      slots[journalSlots.step] = index;
      write();
    },
  };
}

async function load(source: CandidateSource, journalPath: string): Promise<void> {
  const journal = openJournal(journalPath);
  // Before loading, since a library may keep its own reference to Math.random.
  seedMathRandom(0);
  const setPatchesAside = watchForPatches();
  if (source.kind === 'file') await startCoverage(source.path);
  const candidate = await loadCandidate(source, setPatchesAside);
  const { create } = candidate;
  // Some libraries wait for their first map before they patch anything.
  candidate.create = (keyType) => {
    candidate.create = create;
    const map = withPatches(() => create(keyType));
    setPatchesAside();
    return map;
  };
  // What a store leaves there goes with the journal's folder, even if this process is killed.
  process.env.TMPDIR = dirname(journalPath);
  process.exit = (code) => {
    throw new Exited(`it called process.exit(${code ?? ''})`);
  };
  engine = new Engine(candidate, journal);
}

serve(async ({ method, args }: Request) => {
  if (method === 'load') return load(args[0], args[1]);
  const result = await Reflect.apply(engine[method], engine, args);
  // An error that a call left to a timer or a promise must end this request, not the next.
  await sleep(1);
  return result;
});
