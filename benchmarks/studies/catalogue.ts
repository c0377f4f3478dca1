import type { SetUp } from '../engine/task.ts';
import { autocomplete } from './questions/autocomplete.ts';
import { buckets } from './questions/buckets.ts';
import { keyShape } from './questions/key-shape.ts';
import { longestPrefix } from './questions/longest-prefix.ts';
import { prefixSearch } from './questions/prefix-search.ts';
import { smallTables } from './questions/small-tables.ts';
import { tolerance } from './questions/tolerance.ts';
import type { Study } from './study.ts';

/** By the names that `--study` takes. */
export const studies = {
  'prefix-search': prefixSearch,
  'longest-prefix': longestPrefix,
  autocomplete,
  buckets,
  tolerance,
  'small-tables': smallTables,
  'key-shape': keyShape,
} satisfies Record<string, Study>;

export type StudyName = keyof typeof studies;
export const studyNames = Object.keys(studies) as StudyName[];

export interface StudyInput {
  study: StudyName;
  size: number;
  seed: number;
  /** An index into the study's scenarios. */
  scenario: number;
  strategy: string;
}

/** What the process of one sample runs. */
export const setUp: SetUp<StudyInput> = ({ study, size, seed, scenario, strategy }) =>
  studies[study].scenarios(size)[scenario].setUp(strategy, seed);
