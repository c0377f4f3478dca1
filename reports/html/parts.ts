import { swatch } from '../charts/series.ts';
import { type Content, type Markup, markup } from '../text/markup.ts';
import type { GridRow } from '../view/grid.ts';
import type { Fact } from '../view/wording.ts';

export interface Section {
  id: string;
  title: string;
  /** The word for it in the page's menu. */
  short: string;
  /** How to read what follows. */
  lead?: Content;
  body: Content;
}

/** A candidate's symbol and name, as a row's heading. */
export function nameCell(row: Pick<GridRow, 'name' | 'index'> & Partial<GridRow>): Markup {
  const fault =
    row.finding &&
    markup` <span class="bad" role="img" aria-label="has a fault" title="${row.finding}">✗</span>`;
  return markup`<th scope="row"><span class="name">${swatch(row.index)}<span>${row.name}${fault}</span></span></th>`;
}

/** A table that scrolls sideways on a narrow screen, by keyboard too. Rows are `tr` elements. */
export function table(label: string, kind: string, headings: Content, rows: Content): Markup {
  return markup`<div class="scroll" role="region" tabindex="0" aria-label="${label}"><table class="${kind}">
<thead><tr>${headings}</tr></thead>
<tbody>${rows}</tbody></table></div>`;
}

export function headings(texts: readonly string[]): Content {
  return texts.map((text) => markup`<th scope="col">${text}</th>`);
}

export function cells(texts: readonly string[]): Content {
  return texts.map((text) => markup`<td>${text}</td>`);
}

export function row(...content: Content[]): Markup {
  return markup`<tr>${content}</tr>\n`;
}

export function disclosure(summary: Content, body: Content): Markup {
  return markup`<details><summary>${summary}</summary>${body}</details>\n`;
}

export function list(items: readonly Content[], kind = 'notes'): Content {
  return (
    items.length > 0 &&
    markup`<ul class="${kind}">${items.map((item) => markup`<li>${item}</li>`)}</ul>`
  );
}

export function facts(items: readonly Fact[]): Markup {
  return markup`<dl>${items.map(([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

/** A sentence in which each flag is set as code, and never broken across lines. */
export function prose(text: string): Content {
  const parts = text.split(/(?<=^| )(--[a-z][a-z-]*)/);
  return parts.map((part, i) => (i % 2 ? markup`<code>${part}</code>` : part));
}

/** Text to paste, with a button that copies it. */
export function code(text: string, label: string): Markup {
  return markup`<div class="code"><pre tabindex="0"><code>${text}</code></pre><button type="button" class="copy scripted" aria-label="Copy ${label}">Copy</button></div>`;
}

/** Radio buttons drawn as a row of tabs. The first is chosen. */
export function choices(name: string, label: string, texts: readonly string[]): Markup {
  const choice = (text: string, i: number): Markup =>
    markup`<label><input type="radio" name="${name}" value="${i}" autocomplete="off"${i === 0 && markup` checked`}><span>${text}</span></label>`;
  return markup`<div class="choices scripted" role="radiogroup" aria-label="${label}">${texts.map(choice)}</div>`;
}
