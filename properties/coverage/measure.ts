import type { Debugger, Profiler, Session } from 'node:inspector';
import { dirname, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shortPath } from '../candidate/load.ts';
import type { CodeCoverage } from '../result.ts';
import { locatorFor } from './locate.ts';

// V8 counts the blocks that run, so the candidate's code is not instrumented. It counts only in
// code that is compiled after it was asked to, which is why this starts before the candidate loads.

type Unreached = CodeCoverage['unreached'][number];

let started: { session: Session; candidatePath: string } | undefined;

/** A session in its own process answers before `post` returns. */
function ask<Answer>(session: Session, method: string, params: object = {}): Answer {
  let answer: unknown;
  session.post(method, params, (error, result) => {
    answer = error ?? result;
  });
  if (answer instanceof Error) throw answer;
  return answer as Answer;
}

export async function startCoverage(candidatePath: string): Promise<void> {
  if (!process.features.inspector) return;
  const session = new (await import('node:inspector')).Session();
  session.connect();
  ask(session, 'Profiler.enable');
  ask(session, 'Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  started = { session, candidatePath };
}

/** The installed package that a file is part of, or `''`. */
function packageOf(path: string): string {
  return /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? '';
}

/** What has not run of the candidate's own files. V8 then forgets its counts, so it answers once. */
export function takeCoverage(): CodeCoverage | undefined {
  if (started === undefined) return undefined;
  const { session, candidatePath } = started;
  started = undefined;
  const harness = dirname(fileURLToPath(new URL('..', import.meta.url))) + sep;
  const isOwn = (path: string): boolean =>
    !path.startsWith(harness) && packageOf(path) === packageOf(candidatePath);
  const { result } = ask<Profiler.TakePreciseCoverageReturnType>(
    session,
    'Profiler.takePreciseCoverage',
  );
  const mapUrls = new Map<string, string | undefined>();
  session.on('Debugger.scriptParsed', ({ params }) =>
    mapUrls.set(params.scriptId, params.sourceMapURL),
  );
  ask(session, 'Debugger.enable');

  const compiled = new Set(
    result.filter(({ scriptId }) => mapUrls.get(scriptId)).map(({ url }) => url),
  );

  const files = new Set<string>();
  const unreached: Unreached[] = [];
  let functionCount = 0;
  for (const { url, scriptId, functions } of result) {
    if (!url.startsWith('file:') || !isOwn(fileURLToPath(url))) continue;
    // A loader may put a module of its own in front of a compiled file, under that file's name.
    if (!mapUrls.get(scriptId) && compiled.has(url)) continue;
    const { scriptSource: source } = ask<Debugger.GetScriptSourceReturnType>(
      session,
      'Debugger.getScriptSource',
      { scriptId },
    );
    const locate = locatorFor(url, source, mapUrls.get(scriptId));
    for (const { functionName, ranges } of functions) {
      // The first range is the whole function, and the rest are blocks inside it.
      for (const [i, { startOffset, endOffset, count }] of ranges.entries()) {
        const place = (i === 0 || count === 0) && locate(startOffset, endOffset);
        if (!place || !isOwn(place.file)) continue;
        const file = shortPath(place.file);
        files.add(file);
        if (i === 0 && endOffset - startOffset < source.length) functionCount++;
        const name = functionName.replace(/^<.*>$/, '');
        if (count === 0)
          unreached.push({ ...place, file, kind: i === 0 ? 'function' : 'branch', name });
      }
    }
  }
  session.disconnect();
  if (files.size === 0) return undefined;
  return { files: [...files].sort(), functions: functionCount, unreached: inOrder(unreached) };
}

/** By file and line, with one of each that would read the same. */
function inOrder(places: Unreached[]): Unreached[] {
  const distinct = new Map(places.map((place) => [JSON.stringify(place), place]));
  return [...distinct.values()].sort(
    (a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line,
  );
}

/** What neither of two processes reached. */
export function mergeCoverage(a?: CodeCoverage, b?: CodeCoverage): CodeCoverage | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  const missedByBoth = (one: CodeCoverage, other: CodeCoverage): Unreached[] =>
    one.unreached.filter(({ file, line, endLine }) =>
      other.unreached.some(
        (wider) => wider.file === file && wider.line <= line && endLine <= wider.endLine,
      ),
    );
  return {
    files: [...new Set([...a.files, ...b.files])].sort(),
    functions: Math.max(a.functions, b.functions),
    unreached: inOrder([...missedByBoth(a, b), ...missedByBoth(b, a)]),
  };
}
