import { thisMachine } from '../../benchmarks/machine.ts';
import { machineText } from '../../reports/wording.ts';
import { writeFileAtomically } from '../../support/write-file.ts';

/** Flags that the publishing scripts share, for `parseArgs`. */
export const seedFlag = { type: 'string', default: '1' } as const;
export const outFlag = { type: 'string', default: 'reports/published' } as const;

export const machineHere = (): string => machineText(thisMachine());

/** Writes blocks of Markdown as a page. */
export function writePage(file: string, blocks: readonly string[]): void {
  writeFileAtomically(file, `${blocks.join('\n\n')}\n`);
}
