#!/usr/bin/env node
import { addCheckCommand } from './commands/check.ts';
import { addCompareCommand } from './commands/compare/command.ts';
import { addGateCommand } from './commands/gate/command.ts';
import { addInitCommand } from './commands/init/command.ts';
import { addKeysCommand } from './commands/keys.ts';
import { addReplayCommand } from './commands/replay.ts';
import { addReportCommand } from './commands/report.ts';
import { runProgram } from './program.ts';

await runProgram([
  addCompareCommand,
  addCheckCommand,
  addReplayCommand,
  addGateCommand,
  addReportCommand,
  addKeysCommand,
  addInitCommand,
]);
