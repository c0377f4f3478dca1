import type { CandidateInfo } from '../../properties/isolation/inspect.ts';
import type { Removal } from './schema.ts';

/** What the base offers and head does not. Head's checks cannot see these: they skip them. */
export function removedFrom(
  base: CandidateInfo,
  head: CandidateInfo,
): Pick<Removal, 'kind' | 'name'>[] {
  const lost = (kind: Removal['kind'], listOf: (info: CandidateInfo) => readonly string[]) =>
    listOf(base)
      .filter((name) => !listOf(head).includes(name))
      .map((name) => ({ kind, name }));
  return [
    ...lost('method', (info) => info.offered),
    ...lost('key type', (info) => info.keyTypes),
    ...lost('guarantee', (info) => (['ordered', 'storesValues'] as const).filter((it) => info[it])),
  ];
}
