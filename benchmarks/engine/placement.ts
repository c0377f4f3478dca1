import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { Method } from '../results/schema.ts';
import { processorTimeIsFine } from './clock.ts';

/** Where and how this run's measured processes run. */
export interface CorePlacement {
  /** The words that go before `node`. */
  launcher: string[];
  method: Method;
  /** Holds a process's main thread to this run's core. Its compiler may still use the others. */
  pin(pid: number): void;
}

let chosen: Promise<CorePlacement> | undefined;
let spare: Promise<CorePlacement | undefined> | undefined;

/** The first call claims a core, which stays claimed until this process ends. */
export function placement(): Promise<CorePlacement> {
  chosen ??= choose();
  return chosen;
}

/** A second core, for rounds that are to run beside the others. Claimed likewise, if there is one. */
export function sparePlacement(): Promise<CorePlacement | undefined> {
  spare ??= placement()
    .then(choose)
    .then((it) => (it.method.pinned ? it : undefined));
  return spare;
}

async function choose(): Promise<CorePlacement> {
  const core = await claimCore();
  const pin = ['taskset', '-p', '-c', String(core)];
  const pinned = core !== undefined && succeeds(['taskset', '-c', String(core), 'true']);
  // A process in an endless loop then ends even when this one is killed outright.
  const bind = ['setpriv', '--pdeathsig', 'KILL'];
  const isFine = [1, 2, 3].some(processorTimeIsFine);
  const method: Method = { name: 'interleaved', pinned, clock: isFine ? 'processor' : 'wall' };
  return {
    launcher: process.platform === 'linux' && succeeds([...bind, 'true']) ? bind : [],
    method,
    pin(pid) {
      if (pinned && !succeeds([...pin, String(pid)])) method.pinned = false;
    },
  };
}

function succeeds([command, ...args]: string[]): boolean {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

/** The idlest core that this process is allowed, and that no other run has claimed. */
async function claimCore(): Promise<number | undefined> {
  const allowed = allowedCores();
  if (allowed.length === 0) return undefined;
  const before = cpus();
  await setTimeout(allowed.length > 1 ? 50 : 0);
  const idle = cpus().map(({ times }, core) => times.idle - (before[core]?.times.idle ?? 0));
  for (const core of allowed.sort((a, b) => (idle[b] ?? 0) - (idle[a] ?? 0) || b - a)) {
    if (await claim(core)) return core;
  }
  return undefined;
}

/** Linux lists them as in `0-3,8`. Other systems have no way to pin that needs no compiler. */
function allowedCores(): number[] {
  try {
    const [, list] =
      /^Cpus_allowed_list:(.*)/m.exec(readFileSync('/proc/self/status', 'utf8')) ?? [];
    return list.split(',').flatMap((span) => {
      const [first, last = first] = span.split('-').map(Number);
      return Array.from({ length: last - first + 1 }, (_, i) => first + i);
    });
  } catch {
    return [];
  }
}

/** A claim is the name of an abstract socket, which the kernel frees however its owner ends. */
function claim(core: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer((connection) => connection.destroy()).unref();
    server
      .once('error', () => resolve(false))
      .listen(`\0mapcheck-core-${core}`, () => resolve(true));
  });
}
