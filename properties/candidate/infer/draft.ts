// An inferred adapter is JavaScript text. So what is confirmed, what is checked and timed, and what
// `init` writes for the user to edit are all the same code.

import { visible } from '../../../support/visible.ts';
import { type MethodName, methods } from '../../methods.ts';
import type { Inferred } from '../../result.ts';
import { literal } from '../../steps/literal.ts';
import type { InferredMap } from '../candidate.ts';

/** How one method of the interface is carried out. */
export interface Match {
  /** The library's own call, such as `setElement(key, value)`. */
  call: string;
  /** The adapter's statements, in which the library's object is `this.map`. */
  body: string;
}

export type Mismatch = Inferred['mismatches'][number];

export interface Draft {
  /** An expression that makes an empty map. */
  construct: string;
  isAsync: boolean;
  persistent: boolean;
  storesValues: boolean;
  ordered: boolean;
  keyTypes: string[];
  matches: Partial<Record<MethodName, Match>>;
  /** Conditions on `key` and on `value`, and a statement that releases `map`. */
  acceptsKey: string[];
  acceptsValue: string[];
  dispose?: string;
}

/** A later one may be used by an earlier one. */
const helpers = {
  between: `/** Turns a scan from one key to another, both included, into \`range\`. */
function between(options, keyType, { first, last, scan }) {
  const { gt, gte, lt, lte, reverse, limit } = tightest(options, keyType);
  const [low, high] = [gt ?? gte ?? first(), lt ?? lte ?? last()];
  if (low == null || high == null || keyType.compare(low, high) > 0) return [];
  const entries = scan(low, high).filter(([key]) => key !== gt && key !== lt);
  return (reverse ? entries.reverse() : entries).slice(0, limit);
}`,
  tightest: `/** The options with at most one bound at each end. */
function tightest(options, { compare }) {
  const given = Object.fromEntries(Object.entries(options).filter(([, it]) => it !== undefined));
  if ('gt' in given && 'gte' in given) delete given[compare(given.gt, given.gte) < 0 ? 'gt' : 'gte'];
  if ('lt' in given && 'lte' in given) delete given[compare(given.lt, given.lte) > 0 ? 'lt' : 'lte'];
  return given;
}`,
  collect: `/** The arguments of each call that \`walk\` makes to its visitor. */
function collect(walk) {
  const calls = [];
  walk((...args) => void calls.push(args));
  return calls;
}`,
};

export function parametersOf(method: MethodName): string[] {
  const { takes, visits } = methods[method];
  if (takes === 'nothing') return visits ? ['visit'] : [];
  return takes === 'entry' ? ['key', 'value'] : [takes === 'bounds' ? 'options' : takes];
}

/** The expression, awaited if the map is asynchronous. */
export function settled({ isAsync }: Draft, expression: string): string {
  return isAsync ? `(await ${expression})` : expression;
}

/** The text of a candidate file, less the line that imports the library. */
export function candidateCode(draft: Draft, name: string): string {
  const { from, ...matches } = draft.matches;
  const members = Object.entries(matches).map(([method, { body }]) =>
    memberCode(method as MethodName, body),
  );
  const parts = [
    `class Adapter {
  constructor(map, keyType) {
    this.map = map;
    this.keyType = keyType;
  }
${members.join('\n')}
}`,
  ];
  for (const [helper, code] of Object.entries(helpers)) {
    if (parts.some((part) => new RegExp(`[^.]\\b${helper}\\(`).test(part))) parts.push(code);
  }
  const builder = (parameters: string, map: string): string =>
    `${map.includes('await ') ? 'async ' : ''}(${parameters}) => new Adapter(${map}, keyType)`;
  const test = (parameter: string, conditions: string[]): string | false =>
    conditions.length > 0 && `(${parameter}) => ${conditions.join(' && ')}`;
  const fields = Object.entries({
    name,
    create: builder('keyType', draft.construct),
    from: from && builder('entries, keyType', from.body),
    keyTypes: `['${draft.keyTypes.join("', '")}']`,
    ordered: !draft.ordered && 'false',
    storesValues: !draft.storesValues && 'false',
    persistent: draft.persistent && 'true',
    acceptsKey: test('key', draft.acceptsKey),
    acceptsValue: test('value', draft.acceptsValue),
    dispose: draft.dispose && `({ map }) => ${draft.dispose}`,
  }).flatMap(([field, code]) => (code ? [`  ${field}: ${code},`] : []));
  return [...parts, `export default {\n${fields.join('\n')}\n};\n`].join('\n\n');
}

function memberCode(method: MethodName, body: string): string {
  const isAsync = body.includes('await ');
  const modifiers = [
    isAsync ? 'async ' : '',
    body.includes('yield ') ? '*' : '',
    method === 'size' && !isAsync ? 'get ' : '',
  ].join('');
  const parameters = parametersOf(method).join(', ').replace('options', 'options = {}');
  const name = method === 'iterator' ? '[Symbol.iterator]' : method;
  return `  ${modifiers}${name}(${parameters}) {\n${body.replace(/^/gm, '    ')}\n  }`;
}

/** The whole candidate file. Its import works in Node, whichever kind of module the library is. */
export function candidateFileText(
  { access, local, code, findings }: InferredMap,
  specifier: string,
): string {
  const [outer, inner] = access;
  const from = `from ${literal(specifier)};`;
  const named =
    outer === 'default' ? local : `{ ${outer === local ? '' : `${outer} as `}${local} }`;
  // Bundlers and test runners unwrap a CommonJS default export, and Node does not.
  const unwrapped = inner === 'default' ? 'exported.default ?? exported' : `exported.${inner}`;
  const imports =
    inner === undefined
      ? [`import ${named} ${from}`]
      : [`import exported ${from}`, `const ${local} = ${unwrapped};`];
  const remarks = [
    ...(findings?.mismatches ?? []).map((it) => `No ${it.method}: ${mismatchText(it)}.`),
    ...(findings?.notes ?? []),
  ].map((remark) => `// ${visible(remark)}`);
  return [...imports, remarks.join('\n'), code].filter(Boolean).join('\n\n');
}

export function mismatchText({ call, expected, actual }: Mismatch): string {
  if (expected === 'no error') return `${call} ended in ${actual}`;
  return `${call} gave ${actual}, where ${expected} is right`;
}
