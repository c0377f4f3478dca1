const named: Record<string, string> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\t': '\\t' };

/** A code unit as JavaScript and JSON both write it. */
export function escapedUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Everything outside printable ASCII is escaped, since keys that look alike may differ. */
function quoted(text: string): string {
  return `'${text.replace(/[^ -~]|['\\]/g, (unit) => named[unit] ?? escapedUnit(unit))}'`;
}

function stringLiteral(text: string): string {
  const parts: string[] = [];
  let done = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    while (text[end] === text[start]) end++;
    if (end - start < 12) continue;
    if (done < start) parts.push(quoted(text.slice(done, start)));
    parts.push(`${quoted(text[start])}.repeat(${end - start})`);
    done = end;
  }
  if (done < text.length || text === '') parts.push(quoted(text.slice(done)));
  return parts.join(' + ');
}

function bytesLiteral(bytes: Uint8Array): string {
  const hex = (byte: number): string => `0x${byte.toString(16).padStart(2, '0')}`;
  const parts: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    while (bytes[end] === bytes[start]) end++;
    if (end - start >= 12) parts.push(`...Array(${end - start}).fill(${hex(bytes[start])})`);
    else parts.push(...Array(end - start).fill(hex(bytes[start])));
  }
  return `${Buffer.isBuffer(bytes) ? 'Buffer.from' : 'new Uint8Array'}([${parts.join(', ')}])`;
}

/** Stands in for a user's key or value that cannot leave its process, such as a class instance. */
export function isDrawn(value: unknown): value is { $drawn: unknown; code: string } {
  return Object.hasOwn(Object(value), '$drawn') && typeof Object(value).code === 'string';
}

/** A value as JavaScript, on one line. Anything far larger than a key or a value is cut short. */
export function literal(value: unknown): string {
  return written(value, 4, 16);
}

/** A key, a value or bounds as JavaScript that makes them again. */
export function exactLiteral(value: unknown): string {
  return written(value, 64, Infinity);
}

function written(value: unknown, depth: number, width: number): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return '[a function]';
  if (typeof value !== 'object' || value === null) {
    return Object.is(value, -0) ? '-0' : String(value);
  }
  if (value instanceof Uint8Array) return bytesLiteral(value);
  if (value instanceof Date) return `new Date(${literal(value.toJSON() ?? Number.NaN)})`;
  if (value instanceof RegExp) return `new RegExp(${quoted(value.source)}, '${value.flags}')`;
  if (isDrawn(value)) return value.code;
  if (depth === 0) return '...';
  const className = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  if (value instanceof Map || value instanceof Set || ArrayBuffer.isView(value)) {
    return `new ${className}(${written(Array.from(value as Set<unknown>), depth, width)})`;
  }
  const fields = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  const items = fields
    .slice(0, width)
    .map(([name, item]) => label(name) + written(item, depth - 1, width));
  if (fields.length > width) items.push('...');
  if (Array.isArray(value)) return `[${items.join(', ')}]`;
  const body = items.length === 0 ? '{}' : `{ ${items.join(', ')} }`;
  return className === 'Object' ? body : `${className} ${body}`;
}

function label(name: string | number): string {
  if (typeof name === 'number') return '';
  if (name === '__proto__') return "['__proto__']: ";
  return `${/^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name)}: `;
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
