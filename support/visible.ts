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
