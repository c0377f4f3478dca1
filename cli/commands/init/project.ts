import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { foldersUpFrom } from '../../../benchmarks/gate/base/trees.ts';
import { CannotRun, messageOf } from '../../../support/errors.ts';

/** What `init` needs to know of the project in the working folder. */
export interface Project {
  /** The top of its repository, or the working folder if there is none yet. */
  root: string;
  /** The working folder from `root`, with forward slashes. */
  folder: string;
  /** The packages that it depends on. */
  packages: string[];
}

interface Manifest {
  dependencies?: object;
  devDependencies?: object;
  workspaces?: unknown;
  scripts?: { build?: string };
}

export function thisProject(): Project {
  const here = realpathSync('.');
  const above = foldersUpFrom(here);
  const root = above.find((folder) => existsSync(join(folder, '.git'))) ?? here;
  const folders = above.slice(0, above.indexOf(root) + 1);
  const manifests = folders.map((folder) => readManifest(join(folder, 'package.json')));
  return {
    root,
    folder: relative(root, here).replaceAll(sep, '/'),
    packages: manifests.flatMap((it) => Object.keys({ ...it.dependencies, ...it.devDependencies })),
  };
}

export function readManifest(file: string): Manifest {
  try {
    return existsSync(file) ? Object(JSON.parse(readFileSync(file, 'utf8').trim())) : {};
  } catch (error) {
    throw new CannotRun(`cannot read ${file}: ${messageOf(error)}; fix it and run init again`);
  }
}
