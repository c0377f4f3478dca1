import {
  type Blocks,
  blocksIn,
  type Chart,
  type Column,
  type InlineText,
  list,
  type Opening,
  spansOf,
  type Table,
  type TableCell,
  type TextSpan,
} from '../../blocks.ts';
import { classOf, swatch } from '../../charts/series.ts';
import { type Content, Markup, markup } from '../../text/markup.ts';

/** The `id` of the section that has this word in the menu. */
export function idOf(menu: string): string {
  return menu.toLowerCase().replace(/[^a-z\d]+/g, '-');
}

/** Blocks as elements. The `markup` template escapes every value that is put into it. */
export function elementsOf(blocks: Blocks): Content {
  return blocksIn('html', blocks).map((block): Content => {
    switch (block.kind) {
      case 'opening':
        return opening(block);
      case 'section':
        return block.menu === undefined
          ? markup`<h3>${block.title}</h3>${elementsOf(block.blocks)}`
          : markup`<section id="${idOf(block.menu)}"><h2>${block.title}</h2>\n${elementsOf(block.blocks)}</section>\n`;
      case 'fold':
        return markup`<details${attribute('id', block.id)}${block.open && markup` open`}><summary>${inline(block.summary)}</summary>${elementsOf(block.blocks)}</details>\n`;
      case 'tabs': {
        const titles = block.tabs.map(({ title }) => title);
        const panels = block.tabs.map(
          (tab, i) =>
            markup`<div class="tab" data-${block.name}="${i}">${elementsOf(tab.blocks)}</div>`,
        );
        return [titles.length > 1 && choices(block.name, block.label, titles), panels];
      }
      case 'paragraph':
        return markup`<p${attribute('class', block.role)}>${inline(block.text)}</p>\n`;
      case 'list':
        return markup`<ul>${block.items.map((item) => markup`<li>${inline(item)}</li>`)}</ul>`;
      case 'facts':
        return markup`<dl>${block.facts.map(([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
      case 'code':
        return markup`<div class="code"><pre tabindex="0"><code>${block.code}</code></pre><button type="button" class="copy scripted" aria-label="Copy ${block.label}">Copy</button></div>`;
      case 'chart':
        return chart(block);
      default:
        return table(block);
    }
  });
}

function attribute(name: string, value: string | false | undefined): Content {
  return !!value && markup` ${name}="${value}"`;
}

function inline(text: InlineText): Content {
  return spansOf(text).map(span);
}

function span({ text, tone, strong, code, link, hint }: TextSpan): Content {
  const tag = link ? 'a' : code ? 'code' : strong ? 'b' : (tone || hint) && 'span';
  if (!tag) {
    // A flag is set as code, and never broken across lines.
    const parts = text.split(/(?<=^| )(--[a-z][a-z-]*)/);
    return parts.map((part, i) => (i % 2 ? markup`<code>${part}</code>` : part));
  }
  const attributes = [
    attribute('class', tone),
    attribute('href', link && `#${link}`),
    attribute('role', !link && hint && 'img'),
    attribute('aria-label', hint),
    attribute('title', hint),
  ];
  return markup`<${tag}${attributes}>${text}</${tag}>`;
}

function opening({ context, headline, rest, blocks, aside }: Opening): Markup {
  return markup`<section id="answer"><div>
${context && markup`<p class="eyebrow">${context}</p>`}
<h1>${headline}${rest && markup`<small> ${rest}</small>`}</h1>
${elementsOf(blocks)}
</div>
${!!aside?.items.length && markup`<aside><h2>${aside.title}</h2>${elementsOf(list(aside.items))}</aside>`}</section>\n`;
}

/** Radio buttons drawn as a row of tabs. The first is chosen. */
function choices(name: string, label: string, texts: readonly string[]): Markup {
  const choice = (text: string, i: number): Markup =>
    markup`<label><input type="radio" name="${name}" value="${i}" autocomplete="off"${i === 0 && markup` checked`}><span>${text}</span></label>`;
  return markup`<div class="choices scripted" role="radiogroup" aria-label="${label}">${texts.map(choice)}</div>`;
}

/** It scrolls sideways on a narrow screen, by keyboard too. One with a key sorts, and shows times. */
function table({ label, look, columns, rows, key }: Table): Markup {
  const heading = ([title, holds]: Column, i: number): Markup =>
    key
      ? markup`<th scope="col"${attribute('aria-sort', i === 0 && 'other')}><button type="button" class="sort">${title}</button></th>`
      : markup`<th scope="col" class="${holds}"><span>${title}</span></th>`;
  const shades = key?.map(([shade, meaning]) => markup`<span class="${shade}">${meaning}</span>`);
  const body = rows.map(
    (row) => markup`<tr>${row.map((each, i) => cell(each, columns[i], i === 0))}</tr>\n`,
  );
  return markup`${key && markup`<div class="controls">${choices('unit', 'Show', ['Ratios', 'Times'])}<p class="key">${shades}</p></div>`}
<div class="scroll" role="region" tabindex="0" aria-label="${label}"><table${attribute('class', look)}>
<thead><tr>${columns.map(heading)}</tr></thead>
<tbody>${body}</tbody></table></div>`;
}

function cell(shown: TableCell, [, holds]: Column, headsRow: boolean): Markup {
  const { content, detail, series, shade, time, bar } = shown;
  const text = [inline(content), !!detail && markup`<small>${inline(detail)}</small>`];
  if (headsRow) {
    return markup`<th scope="row"><span class="name">${series !== undefined && swatch(series)}<span>${text}</span></span></th>`;
  }
  const classes = attribute('class', shade ?? (holds !== 'figures' && holds));
  if (bar) {
    const hollow = bar.series.finding !== undefined && ' hollow';
    return markup`<td${classes}><span class="bar ${classOf(bar.series.index)}${hollow}" style="width:${(100 * bar.share).toFixed(1)}%"></span></td>`;
  }
  if (time === undefined) return markup`<td${classes}>${text}</td>`;
  return markup`<td${classes} data-time="${time.nanoseconds.toPrecision(6)}"><span data-unit="0">${text}</span><span data-unit="1" hidden>${time.text}</span></td>`;
}

/** A chart is drawn twice, since one that is scaled down to a phone cannot be read. */
function chart({ title, series, draw, table, notes = [] }: Chart): Markup {
  const legend = series.map(
    ({ index, name, finding }) =>
      markup`<button type="button" data-map="${classOf(index)}" aria-pressed="false">${swatch(index)}<span>${name}${finding && ' ✗'}</span></button>`,
  );
  const fault =
    series.some(({ finding }) => finding) && markup` <span class="quiet">✗ has a fault</span>`;
  return markup`<figure><figcaption>${title}${fault}</figcaption>
<div role="img" aria-label="Chart of ${title}. Its figures are in the table below."><div class="wide">${new Markup(draw(960))}</div><div class="narrow">${new Markup(draw(360))}</div></div>
<div class="legend" role="group" aria-label="Highlight candidates"><span class="quiet scripted">Highlight</span>${legend}</div></figure>
${elementsOf([list(notes), { kind: 'fold', summary: 'Show as a table', blocks: table }])}`;
}
