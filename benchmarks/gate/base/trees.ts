import { dirname, isAbsolute, join, relative, sep } from 'node:path';

/** The real paths of the user's working tree and of the base's temporary copy. */
export interface Trees {
  head: string;
  base: string;
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

/** Whether `path` is the tree's own code, as opposed to an installed package or another place. */
export function isOwnCode(tree: string, path: string): boolean {
  return isInside(tree, path) && !relative(tree, path).split(sep).includes('node_modules');
}

/** The base's counterpart of a path in head. */
export function atBase(trees: Trees, path: string): string {
  return join(trees.base, relative(trees.head, path));
}

/** A folder and those that hold it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}
