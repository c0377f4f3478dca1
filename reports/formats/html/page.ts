import { createHash } from 'node:crypto';
import { type BlockReport, blocksIn } from '../../blocks.ts';
import { Markup, markup } from '../../text/markup.ts';
import { elementsOf, idOf } from './elements.ts';
import { script } from './script.ts';
import { styleSheet } from './style.ts';

/** One file that needs no network, and reads without its script. */
export function htmlReport({ full }: BlockReport): string {
  const blocks = blocksIn('html', full);
  const title = blocks.find((block) => block.kind === 'opening')?.headline.replace(/[,:]$/, '');
  const menu = blocks.flatMap((block) => (block.kind === 'section' && block.menu) || []);
  const main = markup`${elementsOf(blocks)}`;
  const series = [...main.source.matchAll(/class="swatch map-(\d+)"/g)].map(([, i]) => Number(i));
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>mapcheck: ${title}</title>
<style>${new Markup(styleSheet(Math.max(0, ...new Set(series)) + 1))}</style>
</head>
<body>
<header><b>mapcheck</b><nav aria-label="Sections">${menu.map((word) => markup`<a href="#${idOf(word)}">${word}</a>`)}</nav><button type="button" id="theme" class="scripted">Light / dark</button></header>
<main>
${main}</main>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}
