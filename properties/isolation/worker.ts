import { openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CannotRun } from '../../support/errors.ts';
import type { CandidateSource } from '../candidate/candidate.ts';
import { loadCandidate } from '../candidate/load.ts';
import { startCoverage } from '../coverage/measure.ts';
import { shapeNames } from '../generate/schedule.ts';
import { listenToHeartbeat } from '../run/drive.ts';
import { Exited } from '../run/fault.ts';
import { watchForPatches, withPatches } from '../run/patches.ts';
import { seedMathRandom } from '../run/seeded-random.ts';
import { Engine, type Journal } from '../search/engine.ts';
import { journalSlots, type Reply, type Request } from './protocol.ts';

const send = process.send?.bind(process);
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

async function answer({ method, args }: Request): Promise<Reply['mapcheck']> {
  try {
    if (method === 'load') return { result: await load(args[0], args[1]) };
    const result = await Reflect.apply(engine[method], engine, args);
    // An error that a call left to a timer or a promise must end this request, not the next.
    await sleep(1);
    return { result };
  } catch (error) {
    if (error instanceof CannotRun) return { refusal: error.problem, fix: error.fix };
    return { error: String(Object(error).stack ?? error) };
  }
}

process.on('message', async (request: Request) => send?.({ mapcheck: await answer(request) }));
// A candidate's timers must not keep this process alive once the command has gone.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
