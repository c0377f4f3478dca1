import type { SetUp } from '../sampling/task.ts';
import { studies } from './catalogue.ts';
import type { StudyName } from './names.ts';

export interface SampleInput {
  study: StudyName;
  size: number;
  seed: number;
  /** An index into the study's scenarios. */
  scenario: number;
  strategy: string;
}

/** What the process of one sample runs. */
export const setUp: SetUp<SampleInput> = ({ study, size, seed, scenario, strategy }) =>
  studies[study].scenarios(size)[scenario].setUp(strategy, seed);
