import { loadCandidate } from '../../properties/candidate/load.ts';
import { faultyMaps, heldOutMaps } from '../faulty/index.ts';
import { faultyLibraries } from './measure.ts';
import { countProcessorTime, type SearchOrder, searchOnce } from './searches.ts';

countProcessorTime();
const libraries = faultyLibraries();

process.on('message', async (order: SearchOrder) => {
  const { name } = order;
  const faulty = [...(await libraries), ...faultyMaps, ...heldOutMaps].find(
    (map) => map.name === name,
  );
  process.send?.(
    await searchOnce(faulty ?? (await loadCandidate({ kind: 'built-in', name })), order),
  );
});
