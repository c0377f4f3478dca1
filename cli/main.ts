#!/usr/bin/env node
import { addCheckCommand } from './check.ts';
import { addCompareCommand } from './compare.ts';
import { addGateCommand } from './gate.ts';
import { addInitCommand } from './init.ts';
import { addKeysCommand } from './keys.ts';
import { runProgram } from './program.ts';
import { addReplayCommand } from './replay.ts';
import { addReportCommand } from './report.ts';

await runProgram([
  addCompareCommand,
  addCheckCommand,
  addReplayCommand,
  addGateCommand,
  addReportCommand,
  addKeysCommand,
  addInitCommand,
]);
