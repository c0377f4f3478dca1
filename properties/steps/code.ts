import { isListed, isLookup, methods } from '../methods.ts';
import { keyKind } from './key-kinds.ts';
import { exactLiteral } from './literal.ts';
import { foldLoop, listCode } from './loops.ts';
import { isWrite, type Script, type Step } from './step.ts';

/** How a candidate's maps are called. */
export interface Style {
  /** `create` or some method has answered with a promise. */
  asynchronous: boolean;
  persistent: boolean;
  disposes: boolean;
  /** `size` is a method. */
  callsSize: boolean;
  /** An iterator may stay open while its map is used. */
  keepsIterators: boolean;
}

/** Where the code gets its map: a built-in class, a candidate's file, or a `candidate` in scope. */
export interface Origin extends Partial<Style> {
  name?: string;
  className?: string;
  path?: string;
}

const mapName = (id: number): string => (id === 0 ? 'map' : `map${id + 1}`);
const iteratorName = (id = 0): string => (id === 0 ? 'cursor' : `cursor${id + 1}`);

/** A store's scan may be of either sort, and Node 20 has no `Array.fromAsync`. */
const definitions = {
  all: 'const all = async (scan) => { const items = []; for await (const item of scan) items.push(item); return items; };',
  open: 'const open = (scan) => (scan[Symbol.iterator] ?? scan[Symbol.asyncIterator])?.call(scan) ?? scan;',
};

/** The script as a JavaScript module that prints the answer to its last step. */
export function scriptCode(script: Script, origin: Origin): string {
  return new Printer(script, origin).module();
}

class Printer {
  readonly #script: Script;
  readonly #origin: Origin;
  readonly #await: string;
  readonly #imports = new Set<string>();
  readonly #definitions = new Set<string>();
  readonly #lines: string[] = [];
  readonly #declared = new Set<number>();
  /** The maps to dispose of. */
  readonly #made: number[] = [];
  /** The steps that opened the iterators which are still open. */
  #open: Step[] = [];
  #held: Step[] = [];

  constructor(script: Script, origin: Origin) {
    this.#script = script;
    this.#origin = origin;
    this.#await = origin.asynchronous ? 'await ' : '';
  }

  module(): string {
    const { steps } = this.#script;
    const { path, className, disposes } = this.#origin;
    for (let i = 0; i < steps.length; ) {
      const step = steps[i];
      if (step.iterator === undefined && !this.#origin.keepsIterators) this.#close(step.map);
      if (!this.#declared.has(step.map)) this.#declare(step.map, this.#creation(step), true);
      const loop = foldLoop(steps, i, (args) => this.#effect(step, args));
      if (loop !== undefined) this.#lines.push(loop.code);
      else if (step.visiting !== undefined) this.#held.push(step);
      else if (step.method !== 'from') this.#statement(step, i === steps.length - 1);
      i += loop?.length ?? 1;
    }
    for (const id of disposes ? this.#made.toReversed() : []) {
      this.#close(id);
      this.#lines.push(`${this.#await}candidate.dispose(${mapName(id)});`);
    }
    return [
      `import { ${[...this.#imports].join(', ')} } from 'mapcheck';`,
      ...(path === undefined || className ? [] : [`import candidate from ${exactLiteral(path)};`]),
      ...this.#definitions,
      ...this.#lines,
    ].join('\n');
  }

  #declare(id: number, code: string, isNew: boolean): void {
    this.#lines.push(`${this.#origin.persistent ? 'let' : 'const'} ${mapName(id)} = ${code};`);
    this.#declared.add(id);
    if (isNew) this.#made.push(id);
  }

  /** Closes the map's iterators where the run closed them. */
  #close(map: number): void {
    if (this.#origin.className) return;
    for (const step of this.#open.filter((open) => open.map === map)) {
      this.#lines.push(`${this.#await}${iteratorName(step.iterator)}.return?.();`);
    }
    this.#open = this.#open.filter((open) => open.map !== map);
  }

  #creation(step: Step): string {
    const { name, className } = this.#origin;
    const { nodeSize } = this.#script;
    const keys = keyKind(this.#script.keyKind).code;
    const entries = step.method === 'from' ? argumentsCode(step) : undefined;
    if (className) this.#imports.add(nodeSize ? className : 'createMap');
    for (const used of keys.match(/\w+Keys(?!['\w])/g) ?? []) this.#imports.add(used);
    if (!className) {
      return `${this.#await}candidate.${entries ? `from(${entries}, ` : 'create('}${keys})`;
    }
    if (nodeSize) return `new ${className}(${keys}, ${entries}, { nodeSize: ${nodeSize} })`;
    return `createMap(${exactLiteral(name)}, ${keys}${entries ? `, ${entries}` : ''})`;
  }

  /** The call as an expression, awaited where it may need to be. */
  #call(step: Step, args = argumentsCode(step)): string {
    const { method } = step;
    const map = mapName(step.map);
    if (isLookup(method)) {
      this.#imports.add(method);
      return `${method}(${map}, ${args})`;
    }
    if (method === 'iterator') return map;
    const { className, callsSize } = this.#origin;
    const unlikeAMethod: Partial<Record<typeof method, string>> = {
      size: `${map}.size${callsSize ? '()' : ''}`,
      invariants: className ? `${map}.checkInvariants()` : `candidate.invariants(${map})`,
      next: `${iteratorName(step.iterator)}.next()`,
      return: `${iteratorName(step.iterator)}.return?.()`,
    };
    return this.#await + (unlikeAMethod[method] ?? `${map}.${method}(${args})`);
  }

  /** The call as a statement. */
  #effect(step: Step, args?: string): string {
    const target = this.#origin.persistent && isWrite(step) ? `${mapName(step.map)} = ` : '';
    return `${target}${this.#call(step, args)};`;
  }

  #statement(step: Step, isLast: boolean): void {
    const { persistent } = this.#origin;
    if (step.into === undefined) this.#lines.push(...this.#linesOf(step, isLast));
    else this.#declare(step.into, persistent ? mapName(step.map) : this.#call(step), !persistent);
  }

  #linesOf(step: Step, isLast: boolean): string[] {
    const { gives, visits, onIterator } = methods[step.method];
    const code = this.#call(step);
    const operand = this.#await ? `(${code})` : code;
    if (visits) return this.#visit(step, isLast);
    if (step.method === 'next') return [isLast ? `console.log(${operand}.value);` : `${code};`];
    if (onIterator) return [`${code}; // as break does`];
    if (step.iterator !== undefined) {
      this.#open.push(step);
      const iterator = this.#await ? this.#use('open', code) : `${code}[Symbol.iterator]()`;
      return [`const ${iteratorName(step.iterator)} = ${iterator};`];
    }
    if (this.#origin.persistent && isWrite(step)) return [this.#effect(step)];
    const list = (): string => (this.#await ? `await ${this.#use('all', code)}` : `[...${code}]`);
    const answer = isListed(gives) ? list() : code;
    if (isLast && gives !== 'nothing') return [`console.log(${answer});`];
    if (step.throws && !isLast) return [`try { ${answer}; } catch {}`];
    if (!step.overwritesResult) return [`${answer};`];
    if (gives === 'entry') return [`${operand}?.fill('changed');`];
    return [`for (const entry of ${answer}) entry.fill('changed');`];
  }

  #use(name: keyof typeof definitions, argument: string): string {
    this.#definitions.add(definitions[name]);
    return `${name}(${argument})`;
  }

  #visit(step: Step, isLast: boolean): string[] {
    const writes = this.#held.filter(({ map }) => map === step.map);
    this.#held = this.#held.filter(({ map }) => map !== step.map);
    const log = 'console.log([key, value])';
    if (writes.length === 0) return [this.#effect(step, `(value, key) => ${isLast ? log : '{}'}`)];
    const { code, shape } = keyKind(this.#script.keyKind);
    const isAt = (key: unknown): string =>
      typeof key === 'object' || shape === 'own'
        ? `${code}.compare(key, ${exactLiteral(key)}) === 0`
        : `key === ${exactLiteral(key)}`;
    const body = writes.map((write) => `  if (${isAt(write.visiting)}) ${this.#effect(write)}`);
    const callback = ['(value, key) => {', ...(isLast ? [`  ${log};`] : []), ...body, '}'];
    return [this.#effect(step, callback.join('\n'))];
  }
}

function argumentsCode({ method, args, throws }: Step): string {
  const { takes } = methods[method];
  if (throws || (takes !== 'entries' && takes !== 'keys')) {
    return args.map((arg) => exactLiteral(arg)).join(', ');
  }
  const items = args[0] as unknown[];
  return listCode(takes === 'keys' ? items.map((key) => [key]) : (items as unknown[][]));
}
