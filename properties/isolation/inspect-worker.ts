import { numberKeys } from '../../impls/keys/number-keys.ts';
import { stringKeys } from '../../impls/keys/string-keys.ts';
import type { CandidateSource } from '../candidate/candidate.ts';
import { loadCandidate } from '../candidate/load.ts';
import { offeredMethods } from '../candidate/offered.ts';
import { messageOf } from '../runtime/cannot-run.ts';
import type { CandidateInfo } from './inspect.ts';

async function inspect(source: CandidateSource): Promise<CandidateInfo> {
  const candidate = await loadCandidate(source);
  const { name, keyTypes, ordered, storesValues } = candidate;
  const map = candidate.create(keyTypes.includes('string') ? stringKeys : numberKeys);
  const offered = offeredMethods(candidate, map);
  return { name, keyTypes: [...keyTypes], ordered, storesValues, offered };
}

process.once('message', (source: CandidateSource) => {
  inspect(source).then(
    (info) => process.send?.({ info }),
    (error: unknown) => process.send?.({ refusal: messageOf(error) }),
  );
});
