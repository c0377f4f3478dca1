import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { atBase, foldersUpFrom, isOwnCode, type Trees } from './trees.ts';

/**
 * Lends the base the packages that head sees from `folder`. The links go beside the checkout, not
 * in it: Node and npm scripts look upwards and find them, but an install run by the build does not,
 * so it cannot write through them into the user's own node_modules.
 */
export function lendPackagesForBuild(trees: Trees, folder: string): void {
  for (const place of foldersUpFrom(folder)) {
    linkPackages(trees, join(place, 'node_modules'), join(dirname(trees.base), 'node_modules'));
  }
}

/** Gives each folder of the base head's node_modules, unless the build installed its own. */
export function lendMissingPackages(trees: Trees, folder = trees.head): void {
  const copy = atBase(trees, folder);
  for (const entry of readdirSync(copy, { withFileTypes: true })) {
    const inner = join(folder, entry.name);
    if (entry.isDirectory() && entry.name !== 'node_modules' && existsSync(inner)) {
      lendMissingPackages(trees, inner);
    }
  }
  if (!existsSync(join(copy, 'node_modules'))) {
    linkPackages(trees, join(folder, 'node_modules'), join(copy, 'node_modules'));
  }
}

/** One link a package, so that a workspace package can point at the base's copy of its code. */
function linkPackages(trees: Trees, from: string, to: string): void {
  if (!existsSync(from)) return;
  for (const name of packageNames(from)) {
    const link = join(to, name);
    if (!existsSync(join(from, name)) || lstatSync(link, { throwIfNoEntry: false })) continue;
    const real = realpathSync(join(from, name));
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(isOwnCode(trees.head, real) ? atBase(trees, real) : real, link, 'junction');
  }
}

function packageNames(modules: string): string[] {
  return readdirSync(modules).flatMap((name) => {
    if (name.startsWith('@')) return readdirSync(join(modules, name)).map((n) => join(name, n));
    // Other dotted entries are caches, which the base must not write to.
    return name.startsWith('.') && name !== '.bin' ? [] : [name];
  });
}
