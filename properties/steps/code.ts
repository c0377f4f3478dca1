import { methods } from '../methods.ts';
import { keyKind } from './key-kinds.ts';
import { literal } from './literal.ts';
import { entriesCode, foldLoop } from './loops.ts';
import { entriesIn, type Script, type Step } from './step.ts';

/** Where the code gets its map: a built-in class, a candidate's file, or a `candidate` in scope. */
export type Origin = { name: string; className: string } | { path?: string };

const mapName = (id: number): string => (id === 0 ? 'map' : `map${id + 1}`);
const iteratorName = (id: number): string => (id === 0 ? 'cursor' : `cursor${id + 1}`);

/** The script as a JavaScript module that prints the answer to its last step. */
export function scriptCode(script: Script, origin: Origin): string {
  const { steps } = script;
  const declared = new Set<number>();
  const lines: string[] = [];
  for (let i = 0; i < steps.length; ) {
    const step = steps[i];
    if (!declared.has(step.map)) {
      const entries = step.method === 'from' ? entriesCode(entriesIn(step)) : undefined;
      lines.push(`const ${mapName(step.map)} = ${creation(script, origin, entries)};`);
    }
    declared.add(step.map).add(step.into ?? step.map);
    const loop = foldLoop(steps, i, mapName(step.map));
    if (loop !== undefined) lines.push(loop.code);
    else if (step.method !== 'from') lines.push(statement(step, origin, i === steps.length - 1));
    i += loop?.length ?? 1;
  }
  return [...imports(script, origin), ...lines].join('\n');
}

function imports(script: Script, origin: Origin): string[] {
  const names = new Set([
    ...('className' in origin ? [script.nodeSize ? origin.className : 'createMap'] : []),
    ...(keyKind(script.keyKind).code.match(/\w+Keys/g) ?? []),
    ...script.steps.map(({ method }) => method).filter(isLookup),
  ]);
  const path = 'path' in origin ? origin.path : undefined;
  return [
    `import { ${[...names].join(', ')} } from 'mapcheck';`,
    ...(path === undefined ? [] : [`import candidate from ${literal(path)};`]),
  ];
}

function isLookup(method: string): boolean {
  return method === 'nearest' || method === 'within';
}

function creation(script: Script, origin: Origin, entries: string | undefined): string {
  const keys = keyKind(script.keyKind).code;
  if (!('className' in origin)) {
    return entries ? `candidate.from(${entries}, ${keys})` : `candidate.create(${keys})`;
  }
  if (script.nodeSize === undefined) {
    return `createMap(${literal(origin.name)}, ${keys}${entries ? `, ${entries}` : ''})`;
  }
  return `new ${origin.className}(${keys}, ${entries}, { nodeSize: ${script.nodeSize} })`;
}

function call(step: Step, origin: Origin): string {
  const map = mapName(step.map);
  const args = step.args.map((arg) => literal(arg)).join(', ');
  if (isLookup(step.method)) return `${step.method}(${map}, ${args})`;
  switch (step.method) {
    case 'size':
      return `${map}.size`;
    case 'iterator':
      return map;
    case 'next':
      return `${iteratorName(step.iterator ?? 0)}.next().value`;
    case 'invariants':
      return 'className' in origin ? `${map}.checkInvariants()` : `candidate.invariants(${map})`;
    default:
      return `${map}.${step.method}(${args})`;
  }
}

function statement(step: Step, origin: Origin, isLast: boolean): string {
  const { gives } = methods[step.method];
  const code = call(step, origin);
  if (step.method === 'forEach') {
    return `${mapName(step.map)}.forEach((value, key) => ${isLast ? 'console.log([key, value])' : '{}'});`;
  }
  if (step.into !== undefined) return `const ${mapName(step.into)} = ${code};`;
  if (step.method !== 'next' && step.iterator !== undefined) {
    return `const ${iteratorName(step.iterator)} = ${code}[Symbol.iterator]();`;
  }
  const answer = ['entries', 'keys', 'values'].includes(gives) ? `[...${code}]` : code;
  if (isLast) {
    return gives === 'nothing' && step.method !== 'next' ? `${code};` : `console.log(${answer});`;
  }
  if (step.throws) return `try { ${answer}; } catch {}`;
  if (!step.overwritesResult) return `${answer};`;
  return gives === 'entry'
    ? `${code}?.fill('changed');`
    : `for (const entry of ${answer}) entry.fill('changed');`;
}
