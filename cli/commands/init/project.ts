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
  /** A shell command that installs its dependencies and builds it. */
  setUp: string;
}

interface Manifest {
  dependencies?: object;
  devDependencies?: object;
  scripts?: { build?: string };
}

const installers = {
  'package-lock.json': { install: 'npm ci', run: 'npm run' },
  'pnpm-lock.yaml': { install: 'corepack enable && pnpm install', run: 'pnpm run' },
  'yarn.lock': { install: 'corepack enable && yarn install', run: 'yarn run' },
};

export function thisProject(): Project {
  const here = realpathSync('.');
  const above = foldersUpFrom(here);
  const root = above.find((folder) => existsSync(join(folder, '.git'))) ?? here;
  const folders = above.slice(0, above.indexOf(root) + 1);
  const manifests = folders.map((folder) => readManifest(join(folder, 'package.json')));
  const [, { install, run }] = Object.entries(installers).find(([lock]) =>
    folders.some((folder) => existsSync(join(folder, lock))),
  ) ?? ['', { install: 'npm install', run: 'npm run' }];
  return {
    root,
    folder: relative(root, here).replaceAll(sep, '/'),
    packages: manifests.flatMap((it) => Object.keys({ ...it.dependencies, ...it.devDependencies })),
    setUp: manifests[0].scripts?.build ? `${install} && ${run} build` : install,
  };
}

function readManifest(file: string): Manifest {
  try {
    return existsSync(file) ? Object(JSON.parse(readFileSync(file, 'utf8').trim())) : {};
  } catch (error) {
    throw new CannotRun(`cannot read ${file}: ${messageOf(error)}; mend it and run init again`);
  }
}
