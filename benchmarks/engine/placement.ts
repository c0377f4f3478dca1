import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { Method } from '../results/schema.ts';
import { processorTimeIsFine } from './clock.ts';

/** Where and how this run's measured processes run. */
export interface CorePlacement {
  /** The words that go before `node`. */
  launcher: string[];
  core: number | undefined;
  method: Method;
  /** Holds a process's main thread to this run's core. Its compiler may still use the others. */
  pin(pid: number): void;
}

/** A core is claimed as one run's own, or as one run's spare. It may be both at once. */
type Claim = 'core' | 'spare';

let chosen: Promise<CorePlacement> | undefined;
let spare: Promise<CorePlacement> | undefined;

/** The first call claims a core, which stays claimed until this process ends. */
export function placement(): Promise<CorePlacement> {
  chosen ??= choose('core');
  return chosen;
}

/** A second core, for as long as no other run has made it its own. */
export async function sparePlacement(): Promise<CorePlacement | undefined> {
  if (!(await placement()).method.pinned) return undefined;
  spare ??= choose('spare');
  const { core, method } = await spare;
  return core !== undefined && method.pinned && !(await isOwned(core)) ? spare : undefined;
}

async function choose(kind: Claim): Promise<CorePlacement> {
  const core = await claimCore(kind);
  const pin = ['taskset', '-p', '-c', String(core)];
  const pinned = core !== undefined && succeeds(['taskset', '-c', String(core), 'true']);
  // A process in an endless loop then ends even when this one is killed outright.
  const bind = ['setpriv', '--pdeathsig', 'KILL'];
  const isFine = [1, 2, 3].some(processorTimeIsFine);
  const method: Method = { name: 'interleaved', pinned, clock: isFine ? 'processor' : 'wall' };
  return {
    launcher: process.platform === 'linux' && succeeds([...bind, 'true']) ? bind : [],
    core,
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
async function claimCore(kind: Claim): Promise<number | undefined> {
  const allowed = allowedCores();
  if (allowed.length === 0) return undefined;
  const before = cpus();
  await setTimeout(allowed.length > 1 ? 50 : 0);
  const idle = cpus().map(({ times }, core) => times.idle - (before[core]?.times.idle ?? 0));
  for (const core of allowed.sort((a, b) => (idle[b] ?? 0) - (idle[a] ?? 0) || b - a)) {
    if (!(await isOwned(core)) && (await claim(kind, core))) return core;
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
function socketOf(kind: Claim, core: number): string {
  return `\0mapcheck-${kind}-${core}`;
}

function claim(kind: Claim, core: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer((connection) => connection.destroy()).unref();
    server.once('error', () => resolve(false)).listen(socketOf(kind, core), () => resolve(true));
  });
}

function isOwned(core: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(socketOf('core', core), () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}
