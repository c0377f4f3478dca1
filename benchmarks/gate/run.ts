import { type Shard, shareOf } from '../../support/shard.ts';
import { type Acceptance, applyAcceptances, entryFor } from './acceptance.ts';
import type { Side } from './base/counterparts.ts';
import { type GateBudget, runTrials } from './measure.ts';
import { removedFrom } from './removals.ts';
import type { Gate, GateCell, Removal } from './schema.ts';
import { type Setting, type SettingOptions, settingFinder } from './settings.ts';
import { CellTrial } from './trial.ts';
import { gateVerdict, idleMaps } from './verdict.ts';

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

export interface GateOptions extends SettingOptions, GateBudget {
  thresholdPercent: number;
  strict: boolean;
  shard?: Shard | undefined;
  acceptances: readonly Acceptance[];
  /** The maps that failed their checks. Timing them would mean nothing. */
  wrong: ReadonlySet<string>;
  /** The command that gates one map again, on one workload if that is given. */
  commandFor(argument: string, workload?: string): string;
}

interface GatedMap {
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
    const onProgress: GateBudget['onProgress'] = (fraction, doing) =>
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
): Promise<{ entries: GatedMap[]; unmeasured: Gate['unmeasured'] }> {
  const settingFor = settingFinder(options);
  const entries: GatedMap[] = [];
  const unmeasured: Gate['unmeasured'] = [];
  for (const { argument, head, base } of lineup.maps) {
    const map = head.source.name;
    const isWrong = options.wrong.has(map);
    // Shards must all divide the same list of cells, and only one of them knows a map to be wrong.
    const isTimed =
      base !== undefined &&
      ![base, head].some(({ info }) => 'asynchronous' in info && info.asynchronous);
    const needsCells = isTimed && (!isWrong || options.shard !== undefined);
    const setting = needsCells ? await settingFor(base, head) : undefined;
    if (base && setting) entries.push({ map, argument, base, head, setting });
    if (isWrong) unmeasured.push({ map, cause: 'failed checks' });
    else if (!base) unmeasured.push({ map, cause: 'no base' });
    else if (!setting) unmeasured.push({ map, cause: isTimed ? 'no workload' : 'not timed' });
  }
  return { entries, unmeasured };
}

async function cellsOf(
  { map, argument, base, head, setting }: GatedMap,
  names: readonly string[],
  plannedCells: number,
  options: GateOptions,
): Promise<GateCell[]> {
  const { experiment, dataset, size } = setting;
  const rule = { thresholdPercent: options.thresholdPercent, cells: plannedCells };
  const accepted = (workload: string): number | undefined =>
    entryFor({ map, workload }, options.acceptances)?.upToPercent;
  const trials = new Map(names.map((name) => [name, new CellTrial(rule, accepted(name))]));
  const series = experiment({ base: base.source, head: head.source });
  return [...(await runTrials(series, trials, options))].map(([workload, outcome]) => ({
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
