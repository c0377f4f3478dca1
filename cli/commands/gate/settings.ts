import { type MeasuringFlags, measuringWords } from '../../measuring-options.ts';
import { flagWords } from '../../options.ts';

export interface GateFlags extends MeasuringFlags {
  base: string;
  build?: string;
  buildHead?: boolean;
  threshold: number;
  strict?: boolean;
  counterexamples?: string;
  config?: string;
}

/** The flags that repeat a run, less the seed and those that only say where output goes. */
export function gateWords(flags: GateFlags): string[] {
  return [
    ...flagWords(flags, ['base', 'build', 'buildHead', 'threshold', 'counterexamples', 'config']),
    ...measuringWords(flags),
    ...flagWords(flags, ['strict']),
  ];
}
