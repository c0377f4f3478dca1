import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Oracle } from '../oracle.ts';

/** Lines of a file that the user wrote, counted from 1. */
export interface SourceLines {
  file: string;
  line: number;
  endLine: number;
}

/** A script's source map, and the URL that its sources are relative to. */
function readSourceMap(
  scriptUrl: string,
  mapUrl: string | undefined,
): [SourceMap, URL] | undefined {
  if (!mapUrl) return undefined;
  try {
    const url = new URL(mapUrl, scriptUrl);
    const isInline = url.protocol === 'data:';
    const text = isInline ? Buffer.from(mapUrl.split(',')[1], 'base64') : readFileSync(url);
    const map = new SourceMap(JSON.parse(`${text}`));
    const root = (map.payload.sourceRoot || '.').replace(/\/?$/, '/');
    return [map, new URL(root, isInline ? scriptUrl : url)];
  } catch {
    // Packages often name a map that they do not ship. The script's own lines will do.
    return undefined;
  }
}

/**
 * Finds where a range of a script came from. It gives nothing for a range of mere punctuation, such
 * as the brace after a `return`, or for code that a compiler added.
 */
export function locatorFor(
  url: string,
  source: string,
  mapUrl: string | undefined,
): (start: number, end: number) => SourceLines | undefined {
  const starts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
  const lines = new Oracle<number>(
    (a, b) => a - b,
    starts.map((start) => [start, 0]),
  );
  const [map, base] = readSourceMap(url, mapUrl) ?? [];

  function original(offset: number): { file: string; line: number } | undefined {
    const line = lines.rank(offset, true) - 1;
    if (map === undefined) return { file: fileURLToPath(url), line: line + 1 };
    const entry = map.findEntry(line, offset - starts[line]) as Partial<SourceMapping>;
    if (entry.generatedLine !== line || entry.originalSource === undefined) return undefined;
    const from = new URL(entry.originalSource, base);
    // A bundler may name its sources by a scheme of its own, as in webpack://.
    const file = from.protocol === 'file:' ? fileURLToPath(from) : from.pathname.slice(1);
    return { file, line: (entry.originalLine ?? 0) + 1 };
  }

  return (start, end) => {
    const text = source.slice(start, end);
    // esbuild names a module's exports for Node in a branch that never runs.
    if (text.startsWith('&& (module.exports = {')) return undefined;
    const lead = text.search(/[^\s;})]/);
    const first = lead < 0 ? undefined : original(start + lead);
    const last = original(start + text.trimEnd().length - 1);
    const endLine = last?.file === first?.file ? (last?.line ?? 0) : 0;
    return first && { ...first, endLine: Math.max(first.line, endLine) };
  };
}
