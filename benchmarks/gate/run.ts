import { type Shard, shareOf } from '../../support/shard.ts';
import { type Acceptance, applyAcceptances, entryFor } from './acceptance.ts';
import type { Side } from './base/counterparts.ts';
import { type Effort, measure } from './measure.ts';
import { removedFrom } from './removals.ts';
import type { Gate, GateCell, Removal } from './schema.ts';
import { gateVerdict, idleMaps } from './verdict.ts';
import { type Setting, Workbench, type WorkbenchOptions } from './workbench.ts';

/** Who is compared with whom. `argument` names a map on the command line. */
export interface Lineup {
  base: Gate['base'];
  /** A new map has no base. */
  maps: { argument: string; head: Side; base: Side | undefined }[];
  /** The maps that only the base has. */
  vanished: { argument: string; name: string }[];
  stale?: Gate['stale'];
  notes: string[];
}

export interface GateOptions extends WorkbenchOptions, Effort {
  thresholdPercent: number;
  strict: boolean;
  millisecondsPerProcess: number;
  shard?: Shard | undefined;
  acceptances: readonly Acceptance[];
  /** The maps that failed their checks. Timing them would mean nothing. */
  wrong: ReadonlySet<string>;
  /** The command that gates one map again, on one workload if that is given. */
  commandFor(argument: string, workload?: string): string;
}

interface Entry {
  map: string;
  argument: string;
  base: Side;
  head: Side;
  setting: Setting;
}

/** Compares head with the base: what it offers, how fast it is and how large. */
export async function runGate(lineup: Lineup, options: GateOptions): Promise<Gate> {
  const { entries, unmeasured } = await plan(lineup, options);
  const planned = entries.flatMap((entry) => entry.setting.names.map((name) => ({ entry, name })));
  const share = shareOf(planned, options.shard);
  const cells: GateCell[] = [];
  for (const [i, entry] of entries.entries()) {
    if (options.wrong.has(entry.map)) continue;
    const names = share.filter((cell) => cell.entry === entry).map(({ name }) => name);
    const onProgress: Effort['onProgress'] = (fraction, doing) =>
      options.onProgress?.((i + fraction) / entries.length, `${entry.map}: ${doing}`);
    cells.push(...(await cellsOf(entry, names, planned.length, { ...options, onProgress })));
  }
  // A shard has only some of a map's cells, so for shards this is left to the merge.
  if (options.shard === undefined) unmeasured.push(...idleMaps(cells));
  const findings = { cells, removals: removalsOf(lineup, options) };
  const { notes, ...judged } = applyAcceptances(findings, options.acceptances);
  const gate = {
    base: lineup.base,
    thresholdPercent: options.thresholdPercent,
    strict: options.strict,
    plannedCells: planned.length,
    ...judged,
    unmeasured,
    stale: lineup.stale,
    notes: [...lineup.notes, ...notes],
  };
  return { verdict: gateVerdict(gate), ...gate };
}

async function plan(
  lineup: Lineup,
  options: GateOptions,
): Promise<{ entries: Entry[]; unmeasured: Gate['unmeasured'] }> {
  const workbench = new Workbench(options);
  const entries: Entry[] = [];
  const unmeasured: Gate['unmeasured'] = [];
  for (const { argument, head, base } of lineup.maps) {
    const map = head.source.name;
    const isWrong = options.wrong.has(map);
    // Shards must all divide the same list of cells, and only one of them knows a map to be wrong.
    const needsCells = base !== undefined && (!isWrong || options.shard !== undefined);
    const setting = needsCells ? await workbench.settingFor([base, head]) : undefined;
    if (base && setting) entries.push({ map, argument, base, head, setting });
    if (isWrong) unmeasured.push({ map, cause: 'failed checks' });
    else if (!setting) unmeasured.push({ map, cause: base ? 'no workload' : 'no base' });
  }
  return { entries, unmeasured };
}

async function cellsOf(
  { map, argument, base, head, setting }: Entry,
  names: readonly string[],
  plannedCells: number,
  options: GateOptions,
): Promise<GateCell[]> {
  const { experiment, dataset, size } = setting;
  const { seed, millisecondsPerProcess } = options;
  const contest = {
    experiment,
    base: base.source,
    head: head.source,
    seed,
    millisecondsPerProcess,
    acceptedPercent: (workload: string) =>
      entryFor({ map, workload }, options.acceptances)?.upToPercent,
  };
  const rule = { thresholdPercent: options.thresholdPercent, cells: plannedCells };
  return [...(await measure(contest, names, rule, options))].map(([workload, outcome]) => ({
    map,
    workload,
    dataset,
    size,
    ...outcome,
    command: options.commandFor(argument, workload),
  }));
}

function removalsOf({ maps, vanished }: Lineup, { commandFor }: GateOptions): Removal[] {
  const ofMaps = vanished.map(
    ({ name, argument }): Removal => ({
      map: name,
      kind: 'map',
      name,
      command: commandFor(argument),
    }),
  );
  const ofParts = maps.flatMap(({ argument, head, base }) =>
    (base ? removedFrom(base.info, head.info) : []).map((removal) => ({
      map: head.source.name,
      ...removal,
      command: commandFor(argument),
    })),
  );
  return [...ofMaps, ...ofParts];
}
