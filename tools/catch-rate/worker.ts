import { loadCandidate } from '../../properties/candidate/load.ts';
import { faultyMaps, heldOutMaps } from '../faulty/index.ts';
import { faultyLibraries } from './measure.ts';
import { countProcessorTime, type SearchOrder, searchOnce } from './searches.ts';

countProcessorTime();
const libraries = faultyLibraries();

process.on('message', async (order: SearchOrder) => {
  const { name } = order;
  const faulty = [...(await libraries), ...faultyMaps, ...heldOutMaps];
  const candidate =
    faulty.find((map) => map.name === name) ?? (await loadCandidate({ kind: 'built-in', name }));
  process.send?.(await searchOnce(candidate, order));
});
