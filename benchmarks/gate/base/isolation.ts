import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { CannotRun } from '../../../support/errors.ts';
import { atBase, foldersUpFrom, isInside, isOwnCode, type Trees } from './trees.ts';

const unreadLockFiles = ['yarn.lock', 'pnpm-lock.yaml', 'bun.lock'];
/** Loaded by the harness, to compile a TypeScript candidate. */
const loaderPackages = ['esbuild-wasm', 'get-tsconfig', 'resolve-pkg-maps'];

/**
 * Refuses a base that ran any of head's code, since head compared with itself always passes.
 * Returns notes on what could not be ruled out.
 *
 * @param user the folder in head from which the candidate imports packages
 * @param loaded every file that loading the base's candidate brought in
 */
export function checkIsolation(trees: Trees, user: string, loaded: string[]): string[] {
  const borrowed = loaded.filter((file) => !isInside(trees.base, file));
  const leak = borrowed.find((file) => isOwnCode(trees.head, file));
  if (leak !== undefined) {
    throw new CannotRun(
      `the base loads ${relative(trees.head, leak)} from your working tree, so head would be compared with itself; import it by a relative path or a package name`,
    );
  }
  const packages = [...new Set(borrowed.flatMap(packageOf))];
  const folders = foldersUpFrom(user).filter((at) => isInside(trees.head, at));
  for (const name of packages) {
    for (const folder of folders) refuseChangedVersion(trees, folder, name);
  }
  const changedLock = folders
    .flatMap((folder) => unreadLockFiles.map((name) => join(folder, name)))
    .find((file) => textOf(file) !== textOf(atBase(trees, file)));
  if (packages.length === 0 || changedLock === undefined) return [];
  return [
    `${relative(trees.head, changedLock)} changed, but both sides ran head's ${packages.join(', ')}; to compare those too, install the base's with --build.`,
  ];
}

function packageOf(file: string): string[] {
  const parts = file.split(sep);
  const start = parts.lastIndexOf('node_modules') + 1;
  if (start === 0) return [];
  const name = parts.slice(start, start + (parts[start].startsWith('@') ? 2 : 1)).join('/');
  return loaderPackages.includes(name) ? [] : [name];
}

function refuseChangedVersion(trees: Trees, folder: string, name: string): void {
  for (const versionIn of [lockedVersion, wantedVersion]) {
    const [before, now] = [versionIn(atBase(trees, folder), name), versionIn(folder, name)];
    if (before === undefined || now === undefined) continue;
    if (before === now) return;
    throw new CannotRun(
      `the base needs ${name} ${before}, but would run head's ${now}; let the base install its own, as with --build "npm ci"`,
    );
  }
}

function lockedVersion(folder: string, name: string): string | undefined {
  const lock = jsonOf<Record<string, { version?: string }>>(join(folder, 'package-lock.json'));
  return lock.packages?.[`node_modules/${name}`]?.version;
}

function wantedVersion(folder: string, name: string): string | undefined {
  const manifest = jsonOf<Record<string, string>>(join(folder, 'package.json'));
  return manifest.dependencies?.[name] ?? manifest.devDependencies?.[name];
}

function jsonOf<Field>(file: string): Record<string, Field | undefined> {
  try {
    return JSON.parse(textOf(file).trim()) ?? {};
  } catch {
    return {};
  }
}

function textOf(file: string): string {
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}
