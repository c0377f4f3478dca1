import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { numberKeys } from '../../impls/keys/number-keys.ts';
import { stringKeys } from '../../impls/keys/string-keys.ts';
import type { CandidateSource, LoadedCandidate } from '../../properties/candidate/candidate.ts';
import { loadCandidate } from '../../properties/candidate/load.ts';
import type { Dataset } from '../datasets/dataset.ts';
import type { Outcome, SetUp, Subject, Task } from '../sampling/task.ts';
import { type Call, callFor, type TimedMap } from './calls.ts';
import { bulkLoad, type FirstBuild, firstBuild } from './first-build.ts';
import { Loader } from './loader.ts';
import type { Contents, Script } from './script.ts';
import { scriptTask } from './script-task.ts';

export interface SubjectInput {
  source: CandidateSource;
  keyType: Dataset['keyType'];
  contentsFile: string;
  /** By workload. A task with no script is the measurement of memory. */
  scriptFiles: Map<string, string>;
  weigh: boolean;
}

/** Loads one candidate and fills one of its maps, in the process that then times it. */
export const setUp: SetUp<SubjectInput> = async (input): Promise<Subject> => {
  const candidate = await loadCandidate(input.source);
  const contents: Contents = deserialize(readFileSync(input.contentsFile));
  const refusal = refusalOf(candidate, input.keyType, contents);
  if (refusal) return () => notOffered(refusal);
  const keyType = input.keyType === 'string' ? stringKeys : numberKeys;
  const loader = new Loader(candidate, keyType, contents);
  let first: FirstBuild;
  try {
    first = firstBuild(loader, input.weigh);
  } catch (error) {
    // That is how a built-in map refuses keys beyond its stated limits.
    if (!(candidate.builtIn && error instanceof RangeError)) throw error;
    return () => ({ status: 'over-limit', note: error.message });
  }
  const maps = [first.map];
  return (name) => {
    const file = input.scriptFiles.get(name);
    if (file === undefined) return { status: 'measured', value: first.bytesPerKey ?? 0 };
    return taskOf(deserialize(readFileSync(file)), loader, first, maps);
  };
};

function notOffered(note: string): Outcome {
  return { status: 'not-offered', note };
}

function refusalOf(
  candidate: LoadedCandidate,
  keyType: Dataset['keyType'],
  { keys, values }: Contents,
): string | undefined {
  if (candidate.builtIn) return undefined;
  if (!candidate.keyTypes.includes(keyType)) return `it takes no ${keyType} keys`;
  if (keys.some((key) => rejects(candidate, key))) return 'acceptsKey rejects some of these keys';
  const rejectsValue = (value: number): boolean => !(candidate.acceptsValue?.(value) ?? true);
  if (candidate.storesValues && values.some(rejectsValue)) return 'it takes no numbers as values';
  return undefined;
}

function rejects(candidate: LoadedCandidate, key: unknown): boolean {
  return !(candidate.acceptsKey?.(key) ?? true);
}

function taskOf(
  script: Script,
  loader: Loader,
  first: FirstBuild,
  maps: TimedMap[],
): Task | Outcome {
  const { candidate, offered } = loader;
  const calls: Call[] = [];
  for (const operation of script.operations) {
    if (operation === 'bulk-load') return bulkLoad(loader, first, script.kinds.length);
    const call = callFor(operation, candidate, offered);
    if ('lacks' in call) return notOffered(`it has no ${call.lacks}`);
    calls.push(call);
  }
  if (candidate.acceptsKey && rejectsAQuery(script, calls, candidate)) {
    return notOffered('acceptsKey rejects some of the queries');
  }
  return scriptTask(script, calls, loader, maps);
}

function rejectsAQuery(script: Script, calls: Call[], candidate: LoadedCandidate): boolean {
  return script.queries.some((query, i) => {
    const kind = script.kinds[i];
    if (['at', 'iterate'].includes(script.operations[kind])) return false;
    const keys = calls[kind].keysUsed?.(String(query)) ?? [query].flat();
    return keys.some((key) => rejects(candidate, key));
  });
}
