import { visible } from '../../support/visible.ts';

/** A user's text as HTML or XML text, or as a quoted attribute value. Line feeds are kept. */
export function escapeMarkup(text: string): string {
  return text
    .split('\n')
    .map(visible)
    .join('\n')
    .replace(/[&<>"']/g, (character) => entities[character]);
}

const entities: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** HTML or XML that is safe as it stands. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

/** `false` and `undefined` add nothing, so that `${condition && markup`...`}` reads well. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/**
 * A template for HTML or XML that escapes every value put into it, except other `Markup`.
 *
 * @example
 * markup`<li title="${name}">${name}</li>`.source
 */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + sourceOf(values[i])).join(''));
}

function sourceOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.source;
  return typeof content === 'object' ? content.map(sourceOf).join('') : escapeMarkup(`${content}`);
}
