import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { foldersUpFrom } from '../../../benchmarks/gate/base/trees.ts';
import { CannotRun, messageOf } from '../../../support/errors.ts';
import { shellCommand } from '../../../support/shell.ts';

/** What `init` needs to know of the project in a folder. */
export interface Project {
  /** The top of its repository, or its own folder if there is none yet. */
  root: string;
  /** Its folder from `root`, with forward slashes; empty if it is the top. */
  folder: string;
  /** The packages that it depends on. */
  packages: string[];
  /** The shell command that installs and builds a fresh checkout, from the project's folder. */
  setUp: string;
  /** The shell command that then runs mapcheck. */
  mapcheck: string;
}

interface Manifest {
  dependencies?: object;
  devDependencies?: object;
  workspaces?: unknown;
  scripts?: { build?: string };
}

// Without the flag, npx would fetch any package of this name if the project's were missing.
const npm = { name: 'npm', install: 'npm ci', exec: 'npx --no-install' };
const managers = Object.entries({
  'package-lock.json': npm,
  'pnpm-lock.yaml': { name: 'pnpm', install: 'corepack enable && pnpm install', exec: 'pnpm exec' },
  // Plug'n'Play has no node_modules for npx to look in.
  'yarn.lock': { name: 'yarn', install: 'corepack enable && yarn install', exec: 'yarn run' },
});

const lockedBy = (folder: string) => managers.find(([lock]) => existsSync(join(folder, lock)))?.[1];
const route = (from: string, to: string): string => relative(from, to).replaceAll(sep, '/');

export function projectIn(here: string): Project {
  const above = foldersUpFrom(here);
  const root = above.find((folder) => existsSync(join(folder, '.git'))) ?? here;
  const folders = above.slice(0, above.indexOf(root) + 1);
  const packages = folders.flatMap(packagesOf);
  const top = folders.find(lockedBy) ?? folders.find((it) => manifestOf(it).workspaces) ?? here;
  const { name, install, exec } = lockedBy(top) ?? { ...npm, install: 'npm install' };

  // Inside a workspace, npm would install that workspace's packages and none of the top's.
  const cd = shellCommand(['cd', route(here, top)], 'linux');
  const runIn = (folder: string, command: string) =>
    folder === here ? command : `(${cd} && ${command})`;
  // The top's build comes first, since it also builds the workspaces that this one imports.
  const builder = [top, here].find((folder) => manifestOf(folder).scripts?.build);
  const setUp = runIn(top, install) + (builder ? ` && ${runIn(builder, `${name} run build`)}` : '');

  const ownsMapcheck = top === here || packagesOf(here).includes('mapcheck');
  // Yarn 1 looks in the top's packages by itself. Later ones, whose lock has this entry, must be told.
  const isStrict =
    name === 'yarn' && /^__metadata:/m.test(readFileSync(join(top, 'yarn.lock'), 'utf8'));
  const mapcheck = `${exec}${isStrict && !ownsMapcheck ? ' --top-level' : ''} mapcheck`;
  return { root, folder: route(root, here), packages, setUp, mapcheck };
}

function packagesOf(folder: string): string[] {
  const { dependencies, devDependencies } = manifestOf(folder);
  return Object.keys({ ...dependencies, ...devDependencies });
}

function manifestOf(folder: string): Manifest {
  const file = join(folder, 'package.json');
  try {
    return existsSync(file) ? Object(JSON.parse(readFileSync(file, 'utf8').trim())) : {};
  } catch (error) {
    throw new CannotRun(`cannot read ${file}: ${messageOf(error)}; fix it and run init again`);
  }
}
