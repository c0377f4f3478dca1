import type { StudyName } from './names.ts';
import { autocomplete } from './questions/autocomplete.ts';
import { buckets } from './questions/buckets.ts';
import { keyShape } from './questions/key-shape.ts';
import { longestPrefix } from './questions/longest-prefix.ts';
import { prefixSearch } from './questions/prefix-search.ts';
import { smallTables } from './questions/small-tables.ts';
import { tolerance } from './questions/tolerance.ts';
import type { Study } from './study.ts';

export const studies: Record<StudyName, Study> = {
  'prefix-search': prefixSearch,
  'longest-prefix': longestPrefix,
  autocomplete,
  buckets,
  tolerance,
  'small-tables': smallTables,
  'key-shape': keyShape,
};
