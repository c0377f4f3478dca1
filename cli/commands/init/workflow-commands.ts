import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { foldersUpFrom } from '../../../benchmarks/gate/base/trees.ts';
import { shellCommand } from '../../../support/shell.ts';
import { readManifest } from './project.ts';

/** Shell commands for a fresh checkout, to run in the project's folder. */
export interface WorkflowCommands {
  install: string;
  build: string | undefined;
  mapcheck: string;
}

// Without the flag, npx would fetch any package of this name if the project's were missing.
const npm = { name: 'npm', install: 'npm ci', exec: 'npx --no-install' };
const managers = Object.entries({
  'package-lock.json': npm,
  'pnpm-lock.yaml': { name: 'pnpm', install: 'corepack enable && pnpm install', exec: 'pnpm exec' },
  // Plug'n'Play has no node_modules for npx to look in.
  'yarn.lock': { name: 'yarn', install: 'corepack enable && yarn install', exec: 'yarn run' },
});

/** @param here the project's folder, which is `root` or lies inside it */
export function workflowCommands(root: string, here: string): WorkflowCommands {
  const above = foldersUpFrom(here);
  const folders = above.slice(0, above.indexOf(root) + 1);
  const manifestOf = (folder: string) => readManifest(join(folder, 'package.json'));
  const lockedBy = (folder: string) =>
    managers.find(([lock]) => existsSync(join(folder, lock)))?.[1];
  const top = folders.find(lockedBy) ?? folders.find((it) => manifestOf(it).workspaces) ?? here;
  const { name, install, exec } = lockedBy(top) ?? { ...npm, install: 'npm install' };

  // Inside a workspace, npm would install that workspace's packages and none of the top's.
  const cd = shellCommand(['cd', relative(here, top).replaceAll(sep, '/')], 'linux');
  const runIn = (folder: string, command: string) =>
    folder === here ? command : `(${cd} && ${command})`;
  // The top's build comes first, since it also builds the workspaces that this one imports.
  const builder = [top, here].find((folder) => manifestOf(folder).scripts?.build);
  const { dependencies, devDependencies } = manifestOf(here);
  const ownsMapcheck = top === here || 'mapcheck' in { ...dependencies, ...devDependencies };
  // Yarn 1 looks in the top's packages by itself. Later ones, whose lock has this entry, must be told.
  const isStrict =
    name === 'yarn' && /^__metadata:/m.test(readFileSync(join(top, 'yarn.lock'), 'utf8'));
  return {
    install: runIn(top, install),
    build: builder && runIn(builder, `${name} run build`),
    mapcheck: `${exec}${isStrict && !ownsMapcheck ? ' --top-level' : ''} mapcheck`,
  };
}
