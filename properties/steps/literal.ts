const named: Record<string, string> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\t': '\\t' };

/** Everything outside printable ASCII is escaped, since keys that look alike may differ. */
function quoted(text: string): string {
  const escaped = text.replace(
    /[^ -~]|['\\]/g,
    (unit) => named[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${escaped}'`;
}

function stringLiteral(text: string): string {
  const parts: string[] = [];
  let written = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    while (text[end] === text[start]) end++;
    if (end - start < 12) continue;
    if (written < start) parts.push(quoted(text.slice(written, start)));
    parts.push(`${quoted(text[start])}.repeat(${end - start})`);
    written = end;
  }
  if (written < text.length || text === '') parts.push(quoted(text.slice(written)));
  return parts.join(' + ');
}

const deepest = 4;
const widest = 16;

/** A value as JavaScript, on one line. Anything far larger than a key or a value is cut short. */
export function literal(value: unknown, depth = 0): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return '[a function]';
  if (typeof value !== 'object' || value === null) {
    return Object.is(value, -0) ? '-0' : String(value);
  }
  if (depth === deepest) return '...';
  const fields = Object.entries(value);
  const items = fields.slice(0, widest).map(([name, item]) => {
    const label = /^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name);
    return `${Array.isArray(value) ? '' : `${label}: `}${literal(item, depth + 1)}`;
  });
  if (fields.length > widest) items.push('...');
  if (Array.isArray(value)) return `[${items.join(', ')}]`;
  const className = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  const body = items.length === 0 ? '{}' : `{ ${items.join(', ')} }`;
  return className === 'Object' ? body : `${className} ${body}`;
}

/** A list as JavaScript. Of a long one, only the items around `focus` are shown. */
export function listLiteral(items: readonly unknown[], focus: number): string {
  const start = items.length <= 8 ? 0 : Math.max(0, Math.min(focus, items.length) - 2);
  const end = items.length <= 8 ? items.length : start + 5;
  return `[${[
    ...(start > 0 ? [`...${start} more`] : []),
    ...items.slice(start, end).map((item) => literal(item)),
    ...(end < items.length ? [`...${items.length - end} more`] : []),
  ].join(', ')}]`;
}
