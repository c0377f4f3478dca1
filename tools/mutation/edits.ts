import { type AnyNode, parse } from 'acorn';

/** One small change to a stretch of JavaScript, of the kind that a slip of the hand makes. */
export interface Edit {
  file: string;
  start: number;
  end: number;
  before: string;
  /** Empty where a statement is dropped. */
  after: string;
  /** The line that it starts on, up to the edit. */
  lead: string;
  /** The name of the function that it is in. */
  within: string;
}

const otherOperator: Record<string, string> = {
  ...{ '<': '<=', '<=': '<', '>': '>=', '>=': '>', '===': '!==', '!==': '===' },
  ...{ '+': '-', '-': '+', '&&': '||', '||': '&&', '+=': '-=', '-=': '+=' },
};

/** What a node may be changed to. A statement is dropped. */
function changed(node: AnyNode, source: string): string | undefined {
  if (node.type === 'ExpressionStatement')
    return source.startsWith('super(', node.start) ? undefined : '';
  if (node.type === 'Literal' && typeof node.value === 'number')
    return `${node.value === 1 ? 0 : node.value + 1}`;
  if (node.type === 'Literal' && typeof node.value === 'boolean') return `${!node.value}`;
  if (!('operator' in node && 'left' in node && node.operator in otherOperator)) return undefined;
  const { start, left, operator, end } = node;
  const rest = source.slice(left.end, end).replace(operator, otherOperator[operator]);
  return source.slice(start, left.end) + rest;
}

/** Every edit that can be made inside the functions of a module. */
export function editsOf(file: string, source: string): Edit[] {
  const edits: Edit[] = [];
  function visit(node: AnyNode, name: string, within: string | undefined): void {
    const { start, end } = node;
    // The compiler writes `undefined` as `void 0`.
    if (node.type === 'UnaryExpression' && node.operator === 'void') return;
    const after = within === undefined ? undefined : changed(node, source);
    if (within !== undefined && after !== undefined) {
      const lead = source.slice(source.lastIndexOf('\n', start) + 1, start).trim();
      edits.push({ file, start, end, before: source.slice(start, end), after, lead, within });
    }
    // A call at the top of a module runs once, before any edit can be switched on.
    if (node.type === 'CallExpression' && within === undefined) return;
    const { id, key } = node as { id?: { name?: string }; key?: { name?: string } };
    const named = id?.name ?? key?.name ?? name;
    const inner = within ?? (node.type.includes('Function') ? named : undefined);
    for (const child of Object.values(node).flat()) if (child?.type) visit(child, named, inner);
  }
  visit(parse(source, { ecmaVersion: 'latest', sourceType: 'module' }), '', undefined);
  return edits;
}

/**
 * The source with all the edits in it at once, each behind a call of `isMutant(its number)`. One
 * warm process can then try them all, one at a time.
 */
export function withSwitches(
  source: string,
  edits: readonly [number, Edit][],
  from = 0,
  to = source.length,
): string {
  const inside = edits.filter(([, { start, end }]) => start >= from && end <= to);
  const [first, ...rest] = inside.sort(([, a], [, b]) => a.start - b.start || b.end - a.end);
  if (first === undefined) return source.slice(from, to);
  const [number, { start, end, after }] = first;
  const original = withSwitches(source, rest, start, end);
  const switched = after
    ? `(isMutant(${number}) ? (${after}) : (${original}))`
    : `{ if (!isMutant(${number})) ${original} }`;
  return source.slice(from, start) + switched + withSwitches(source, rest, end, to);
}
