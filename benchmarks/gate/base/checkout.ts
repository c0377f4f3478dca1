import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../support/cleanup.ts';
import { lendMissingPackages, lendPackagesForBuild } from './borrow-packages.ts';
import { type BuildCommand, buildBase } from './build.ts';
import { exportCommit, type Moves, movesSince, resolveCommit } from './git.ts';
import { atBase, isInside, type Trees } from './trees.ts';

/** A commit's files in a temporary folder, ready to load. */
export interface Checkout extends Trees, Moves {
  commit: string;
  /** The base's counterpart of the folder that the gate runs in. */
  folder: string;
  emptySubmodules: string[];
  /** The new candidates that were copied in from head since. */
  copied: Set<string>;
  /** Removes the copy now. Otherwise that happens when this process exits. */
  remove(): void;
}

export interface CheckoutRequest {
  /** The top of the user's working tree, which is only read. */
  root: string;
  ref: string;
  /** The folder that the gate runs in. */
  from: string;
  build?: BuildCommand | undefined;
}

/** Checks the base out, lends it head's installed packages, and builds it. */
export async function checkOut({ root, ref, from, build }: CheckoutRequest): Promise<Checkout> {
  const commit = resolveCommit(root, ref);
  const { path, remove } = temporaryFolder();
  const scratch = realpathSync(path);
  const trees = { head: root, base: join(scratch, 'base') };
  try {
    const emptySubmodules = exportCommit(root, commit, trees.base);
    const hasCounterpart = isInside(root, from) && existsSync(atBase(trees, from));
    const folder = hasCounterpart ? atBase(trees, from) : trees.base;
    lendPackagesForBuild(trees, isInside(root, from) ? from : root);
    if (build) await buildBase(build, folder, scratch);
    lendMissingPackages(trees);
    const moves = movesSince(root, commit);
    return { ...trees, ...moves, commit, folder, emptySubmodules, copied: new Set(), remove };
  } catch (error) {
    remove();
    throw error;
  }
}
