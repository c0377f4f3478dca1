import type { Candidate } from '../../../properties/candidate/candidate.ts';

export default {
  name: 'native-map',
  create: () => new Map(),
  from: (entries) => new Map(entries),
  keyTypes: ['string', 'number', 'bigint'],
  ordered: false,
} satisfies Candidate;
