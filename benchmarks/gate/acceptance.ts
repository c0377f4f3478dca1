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
    const entry = acceptances.find((it) => it.map === cell.map && it.workload === cell.workload);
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
    if (!exceeds(cell, entry.upToPercent)) return { ...cell, accepted: entry.reason };
    const detail = [cell.detail, `the config accepts up to ${entry.upToPercent}%`];
    return { ...cell, detail: detail.filter(Boolean).join('; ') };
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

function covers({ map, removed }: Acceptance, removal: Removal): boolean {
  return map === removal.map && removed === removal.name;
}

/** A cell with no ratio has timed out, which is beyond any stated amount. */
function exceeds({ ratio }: GateCell, upToPercent: number | undefined): boolean {
  return upToPercent !== undefined && (ratio === undefined || ratio.low > 1 + upToPercent / 100);
}
