import { join } from 'node:path';
import type { Rendering } from '../reports/render.ts';
import { terminalOf } from '../reports/text/terminal.ts';
import { visible } from '../support/visible.ts';
import { writeFileAtomically } from '../support/write-file.ts';

export interface OutputOptions {
  out: string;
  json?: boolean;
}

/** Prints the text, or the JSON with `--json`, and writes `results.json` and the files to `--out`. */
export function publish(results: object, rendering: Rendering, options: OutputOptions): void {
  // JSON.stringify leaves some characters that a terminal obeys. Escaped, they parse the same.
  const json = `${JSON.stringify(results, undefined, 2).split('\n').map(visible).join('\n')}\n`;
  // Printed first, so that a full disk does not cost the user a long run's answer.
  process.stdout.write(options.json ? json : `${rendering.text(terminalOf(process.stdout))}\n`);
  const files = Object.entries({ 'results.json': json, ...rendering.files });
  for (const [name, content] of files) writeFileAtomically(join(options.out, name), content);
  const names = files.map(([name]) => name).join(', ');
  process.stderr.write(`\nWrote ${names} to ${visible(options.out)}\n`);
}
