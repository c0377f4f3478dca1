import type { SetUp } from '../engine/task.ts';
import { studies } from './catalogue.ts';
import type { StudyName } from './names.ts';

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
