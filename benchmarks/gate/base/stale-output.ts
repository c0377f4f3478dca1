import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { unignoredFiles } from './git.ts';
import { foldersUpFrom, isOwnCode } from './trees.ts';

/** Build output that a candidate runs, and a source that was changed after it was made. */
export interface StaleOutput {
  output: string;
  source: string;
}

const code = /(?<!\.d)\.[cm]?[jt]sx?$/i;
const typeScript = /\.[cm]?tsx?$/i;
const neverBuilt = /(^|[\\/._-])(tests?|specs?|bench(marks?)?|fixtures|config|candidate)[\\/._-]/i;
/** A checkout writes committed output and its sources in any order, within moments. */
const checkoutMilliseconds = 5000;

const stem = (file: string): string => basename(file).split('.')[0];
const changedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/**
 * Looks for stale output among the files that head's candidate loaded. No build tool is asked:
 * output is a file that git ignores, or JavaScript beside TypeScript of its name. Its sources are the
 * code in its package's top folders that hold a file of an output's name, or failing that
 * in those from which nothing is loaded.
 *
 * @param loaded the candidate's file first
 */
export function findStaleOutput(root: string, loaded: readonly string[]): StaleOutput | undefined {
  const packageOf = (file: string): string =>
    foldersUpFrom(dirname(file)).find(
      // A package.json inside the output, such as dist/cjs/package.json, starts no package.
      (folder) => folder === root || known.has(join(folder, 'package.json')),
    ) ?? root;
  const known = new Set(unignoredFiles(root));
  const own = loaded.filter((file) => isOwnCode(root, file) && !inSubmodule(root, file));
  const importedSources = own.slice(1).filter((file) => known.has(file));
  const unloaded = [...known].filter((file) => code.test(file) && !own.includes(file));

  for (const folder of new Set(own.map(packageOf))) {
    const sources = unloaded.filter(
      (file) => packageOf(file) === folder && !neverBuilt.test(relative(folder, file)),
    );
    const compiledStems = new Set(sources.filter((file) => typeScript.test(file)).map(stem));
    const outputs = own
      .filter((file) => packageOf(file) === folder)
      .filter(
        (file) => !known.has(file) || (!typeScript.test(file) && compiledStems.has(stem(file))),
      );
    if (outputs.length === 0) continue;

    const topFolder = (file: string): string => relative(folder, dirname(file)).split(sep)[0];
    const stems = new Set(outputs.map(stem));
    const roots = new Set(sources.filter((file) => stems.has(stem(file))).map(topFolder));
    const runAsIs = new Set(importedSources.map(topFolder));
    const isBuilt = (top: string): boolean => (roots.size > 0 ? roots.has(top) : !runAsIs.has(top));
    const output = newest(outputs);
    const source = newest(sources.filter((file) => isBuilt(topFolder(file))));
    const slack = known.has(output) ? checkoutMilliseconds : 0;
    if (source && changedAt(source) > changedAt(output) + slack) {
      return { output: outputs.find((file) => stem(file) === stem(source)) ?? output, source };
    }
  }
  return undefined;
}

function newest(files: string[]): string {
  return files.map((file) => ({ file, at: changedAt(file) })).sort((a, b) => b.at - a.at)[0]?.file;
}

/** git lists no file of a submodule, which does not make them output. */
function inSubmodule(root: string, file: string): boolean {
  return foldersUpFrom(dirname(file)).find((folder) => existsSync(join(folder, '.git'))) !== root;
}
