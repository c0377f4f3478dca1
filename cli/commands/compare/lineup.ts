import type { Dataset } from '../../../benchmarks/datasets/dataset.ts';
import { installedPeers, peers } from '../../../benchmarks/peers/index.ts';
import type { CandidateLabel, Comparison } from '../../../benchmarks/results/schema.ts';
import * as exported from '../../../impls/index.ts';
import { mapClass } from '../../../impls/registry.ts';
import type { CandidateSource } from '../../../properties/candidate/candidate.ts';

/** The user's candidates and, where they are wanted, the peers that are installed. */
export function withPeers(
  own: readonly CandidateSource[],
  areWanted: boolean,
  keyType: Dataset['keyType'],
): { sources: CandidateSource[] } & Pick<Comparison, 'entrants' | 'leftOut'> {
  const { sources: found, missing } = areWanted ? installedPeers() : { sources: [], missing: [] };
  const sources = [...own];
  const entrants = own.map((source) => labelOf(source, keyType));
  for (const source of found) {
    const isTaken = own.some(({ name }) => name === source.name);
    const name = isTaken ? `${source.name} (peer)` : source.name;
    const importLine = peers.find((peer) => peer.name === source.name)?.importLine;
    sources.push({ ...source, name });
    entrants.push({ name, origin: 'peer', importLine });
  }
  const leftOut = missing.map((peer) => ({
    name: peer.name,
    install: `npm install --save-dev ${peer.package}`,
  }));
  return { sources, entrants, leftOut };
}

function labelOf({ kind, name }: CandidateSource, keyType: Dataset['keyType']): CandidateLabel {
  if (kind === 'file') return { name, origin: 'file' };
  const [className] = Object.entries(exported).find(([, value]) => value === mapClass(name)) ?? [];
  const keys = keyType === 'number' ? ['numberKeys'] : [];
  const imports = [className ?? 'createMap', ...keys].join(', ');
  const create = className
    ? `new ${className}(${keys})`
    : `createMap(${[`'${name}'`, ...keys].join(', ')})`;
  const importLine = `import { ${imports} } from 'mapcheck';\nconst map = ${create};`;
  return { name, origin: 'built-in', importLine };
}
