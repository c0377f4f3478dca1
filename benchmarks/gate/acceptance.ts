import type { GateCell, Removal } from './schema.ts';

/** A deliberate trade-off, from the config file. It names a `workload` or something `removed`. */
export interface Acceptance {
  map: string;
  workload?: string | undefined;
  /** A method, a key type, or the map's own name. */
  removed?: string | undefined;
  /** The most that the workload may slow down or grow by. Without it, any amount passes. */
  upToPercent?: number | undefined;
  reason: string;
}

interface Findings {
  cells: GateCell[];
  removals: Removal[];
}

/** Marks what the config accepts, and notes the entries that had nothing to accept. */
export function applyAcceptances(
  { cells, removals }: Findings,
  acceptances: readonly Acceptance[],
): Findings & { notes: string[] } {
  const notes: string[] = [];
  // The workloads that needed a removed method are accepted with it.
  const lostMethod = ({ map }: GateCell): Acceptance | undefined =>
    acceptances.find((it) => it.map === map && removals.some((lost) => covers(it, lost)));
  const judge = (cell: GateCell): GateCell => {
    const entry = entryFor(cell, acceptances);
    if (cell.verdict === 'withdrawn')
      return { ...cell, accepted: (entry ?? lostMethod(cell))?.reason };
    if (entry === undefined || ['broken', 'no base', 'not offered'].includes(cell.verdict))
      return cell;
    if (cell.verdict === 'within' || cell.verdict === 'faster') {
      notes.push(
        `${cell.map} ${cell.workload} did not regress; remove its entry from the config, or it will hide a later regression.`,
      );
      return cell;
    }
    return judgeAmount(cell, entry);
  };
  return {
    cells: cells.map(judge),
    removals: removals.map((removal) => {
      const entry = acceptances.find((it) => covers(it, removal));
      return entry ? { ...removal, accepted: entry.reason } : removal;
    }),
    notes,
  };
}

/** The config's entry for one workload of one map. */
export function entryFor(
  { map, workload }: Pick<GateCell, 'map' | 'workload'>,
  acceptances: readonly Acceptance[],
): Acceptance | undefined {
  return acceptances.find((it) => it.map === map && it.workload === workload);
}

function covers({ map, removed }: Acceptance, removal: Removal): boolean {
  return map === removal.map && removed === removal.name;
}

function judgeAmount(cell: GateCell, { upToPercent, reason }: Acceptance): GateCell {
  const { ratio } = cell;
  const most = 1 + (upToPercent ?? Infinity) / 100;
  // A cell with no ratio has timed out, which is beyond any stated amount.
  if ((ratio?.estimate ?? Infinity) <= most) return { ...cell, accepted: reason };
  const detail = [cell.detail, `the config accepts up to ${upToPercent}%`].filter(Boolean);
  const verdict = ratio && ratio.low <= most ? 'inconclusive' : cell.verdict;
  return { ...cell, verdict, detail: detail.join('; ') };
}
