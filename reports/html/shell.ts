import { createHash } from 'node:crypto';
import { type Content, Markup, markup } from '../text/markup.ts';
import type { Section } from './parts.ts';
import { script } from './script.ts';
import { styleSheet } from './style.ts';

export interface Page {
  title: string;
  /** What comes first, with the `h1`. */
  answer: Content;
  sections: readonly Section[];
  /** How many candidates need a colour. */
  colours: number;
}

/** One file that needs no network, and reads without its script. */
export function htmlPage({ title, answer, sections, colours }: Page): string {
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
<style>${new Markup(styleSheet(colours))}</style>
</head>
<body>
<header><b>mapcheck</b><nav aria-label="Sections">${sections.map(({ id, short }) => markup`<a href="#${id}">${short}</a>`)}</nav><button type="button" id="theme" class="scripted">Light / dark</button></header>
<main>
<section id="answer">${answer}</section>
${sections.map(sectionMarkup)}</main>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}

function sectionMarkup({ id, title, lead, body }: Section): Markup {
  return markup`<section id="${id}"><h2>${title}</h2>${lead && markup`<p class="lead">${lead}</p>`}\n${body}</section>\n`;
}
