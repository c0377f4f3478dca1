// Controls, format characters (such as those that reverse text), lone surrogates, private and
// unassigned code points, and line separators.
const invisible = /[\p{C}\p{Zl}\p{Zp}]/gu;

/** A user's text on one line, with everything that a terminal would obey or hide escaped. */
export function visible(text: string): string {
  return text.replace(invisible, (character) =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}

/**
 * Lines that a CI runner will not take for its commands. GitHub Actions obeys `::name::` after
 * any indent, and `##[name]` anywhere in a line, as Azure Pipelines does `##vso[name]`.
 * JSON and JavaScript strings mean the same afterwards.
 */
export function inert(lines: string): string {
  return lines
    .replace(/^([^\S\n]*):(?=:.*::)/gm, '$1\\u003a')
    .replace(/#(?=#(vso)?\[)/g, '\\u0023');
}
