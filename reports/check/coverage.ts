import type { CheckResult, CodeCoverage, Coverage } from '../../properties/result.ts';
import { type Counts, combineCounts } from '../../support/counts.ts';
import { groupBy } from '../../support/group.ts';
import { counted, formatCount } from '../../support/numbers.ts';
import { type Block, type Blocks, type Fact, facts, list, paragraph, strong } from '../blocks.ts';

/** Candidates that offer the same methods, with the least that any one of them was put through. */
export function coverageByGroup(results: readonly CheckResult[], mostUnreached = Infinity): Blocks {
  const groups = groupBy(results, ({ coverage: { keyTypes, notOffered, notes = [], code } }) => [
    keyTypes,
    notOffered,
    notes,
    code,
  ]);
  return groups.map((group): Block => {
    const names = group.map(({ name }) => name).join(', ');
    const caveat = group.length > 1 && ' (each count is the least among them)';
    const least = group.map(({ coverage }) => coverage).reduce(leastOf);
    const blocks = coverageFacts(least, mostUnreached);
    return { kind: 'fold', summary: [strong(`Covered in ${names}`), caveat], blocks };
  });
}

export function coverageOfEach(results: readonly CheckResult[]): Blocks {
  return results.map(({ name, status, coverage }): Blocks => {
    const text = `${status}; ${counted(coverage.steps, 'step')} in ${counted(coverage.runs, 'run')}, up to ${counted(coverage.largestSize, 'key')}`;
    const summary = [strong(name), ' ', { text, tone: 'quiet' } as const];
    const blocks = coverageFacts(coverage);
    return results.length === 1 ? [paragraph(summary), blocks] : { kind: 'fold', summary, blocks };
  });
}

/** What was and was not covered. Nothing that went unchecked is left out. */
function coverageFacts(coverage: Coverage, mostUnreached = Infinity): Blocks {
  const { keyTypes, methods, notOffered, edgeCases, replayed, notes = [], code } = coverage;
  const reached = Object.entries(edgeCases).filter(([, count]) => count > 0);
  const lists: [string, string[]][] = [
    ['Key types', keyTypes],
    ['Checked', named(methods, (calls) => calls > 0)],
    ['Not checked', named(methods, (calls) => calls === 0)],
    ['Not offered', notOffered],
    ['Replayed', replayed > 0 ? [counted(replayed, 'saved counterexample')] : []],
    ['Edge cases', reached.map(([name, count]) => `${name} (${formatCount(count)})`)],
    ['Never met', named(edgeCases, (count) => count === 0)],
  ];
  const about = facts([
    ...lists.map(([label, items]): Fact => [label, items.join(', ')]),
    ...notes.map((note): Fact => ['Note', note]),
    ['Own code', code && codeSentence(code)],
  ]);
  return [about, code && unreachedList(code, mostUnreached)];
}

function codeSentence({ files, functions, unreached }: CodeCoverage): string {
  const where = files.length === 1 ? files[0] : counted(files.length, 'file');
  const seen = `${counted(functions, 'function')} in ${where}`;
  if (unreached.length === 0) return `${seen}; every function and branch ran`;
  const count = (wanted: string): number => unreached.filter(({ kind }) => kind === wanted).length;
  return `${seen}; ${counted(count('function'), 'function')} and ${counted(count('branch'), 'branch', 'branches')} never ran:`;
}

/**
 * Each place as `file:line`, which editors and terminals open. A short list leaves out installed
 * packages, and favours files that are in use, as an unreached branch shows, and whole functions.
 */
function unreachedList({ unreached }: CodeCoverage, most: number): Block {
  const inUse = new Set(unreached.flatMap(({ file, kind }) => (kind === 'branch' ? file : [])));
  const order = ({ file, kind }: (typeof unreached)[number]): number =>
    inUse.has(file) ? Number(kind === 'branch') : 2;
  const own = unreached.filter(({ file }) => most === Infinity || !file.includes('node_modules'));
  const kept = new Set(own.sort((a, b) => order(a) - order(b)).slice(0, most));
  const items = unreached
    .filter((place) => kept.has(place))
    .map(({ file, line, endLine, kind, name }) => {
      const what = kind === 'branch' ? `a branch${name && ` in ${name}`}` : `function ${name}`;
      const extent = endLine > line ? ` (${endLine - line + 1} lines)` : '';
      return [{ text: `${file}:${line}`, code: true }, ` ${what.trim()}${extent}`];
    });
  const more = unreached.length - items.length;
  const rest = items.length > 0 ? `and ${formatCount(more)} more, in` : 'listed in';
  return list(more > 0 ? [...items, `${rest} report.html`] : items);
}

function leastOf(a: Coverage, b: Coverage): Coverage {
  return {
    ...a,
    replayed: Math.min(a.replayed, b.replayed),
    methods: combineCounts(a.methods, b.methods, Math.min),
    edgeCases: combineCounts(a.edgeCases, b.edgeCases, Math.min),
  };
}

function named(counts: Counts, keep: (count: number) => boolean): string[] {
  return Object.keys(counts).filter((name) => keep(counts[name]));
}

/** The checks' notes, for a summary with no room for the rest of their coverage. */
export function checkNotes(results: readonly CheckResult[]): string[] {
  const noted = results.flatMap(({ name, coverage }) =>
    (coverage.notes ?? []).map((note) => ({ name, note })),
  );
  return groupBy(noted, ({ note }) => note).map(
    (same) => `Checks of ${same.map(({ name }) => name).join(', ')}: ${same[0].note}`,
  );
}
