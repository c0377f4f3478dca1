import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { CannotRun } from '../../../support/errors.ts';

// Writing even a private index would otherwise run a hook, start a monitor, leave a shared index
// file in the user's repository, or skip the files outside a sparse checkout.
const leaveNoTrace = [
  `core.hooksPath=${devNull}`,
  'core.fsmonitor=false',
  'core.splitIndex=false',
  'core.sparseCheckout=false',
].flatMap((setting) => ['-c', setting]);

/** The environment less what points git at one repository, as git sets it for a hook. */
export function environmentOutsideGit(): NodeJS.ProcessEnv {
  const pointsAtRepository = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !pointsAtRepository.test(name)),
  );
}

function git(folder: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
  const { error, status, stdout, stderr } = spawnSync('git', [...leaveNoTrace, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    env: { ...environmentOutsideGit(), GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C', ...env },
  });
  if (error) {
    throw new CannotRun(`cannot run git (${error.message}); install it, or give --base a file`);
  }
  return { ok: status === 0, output: stdout, complaint: oneLine(stderr) };
}

/** git gives its cause on one line and its remedy on later ones, so all are kept, once each. */
function oneLine(stderr: string): string {
  const lines = [...new Set(stderr.split(/[\r\n]+/).map((line) => line.trim()))].filter(Boolean);
  const kept = lines.length > 12 ? [...lines.slice(0, 6), '...', ...lines.slice(-6)] : lines;
  return kept
    .map((line, i) => (i === kept.length - 1 || /[.:]$/.test(line) ? line : `${line};`))
    .join(' ');
}

/** The output of a command that has to work. `goal` says what it is for. */
function gitOutput(goal: string, folder: string, args: string[], env?: NodeJS.ProcessEnv): string {
  const { ok, output, complaint } = git(folder, args, env);
  if (!ok) throw new CannotRun(`cannot ${goal}; git says: ${complaint}`);
  return output;
}

/** The one-word answer to a question that may have none. */
function ask(folder: string, ...args: string[]): string | undefined {
  const { ok, output } = git(folder, args);
  return ok ? output.trim() : undefined;
}

/** The top of the working tree that holds `folder`. */
export function repositoryRoot(folder: string): string {
  const { ok, output, complaint } = git(folder, ['rev-parse', '--show-toplevel']);
  if (ok) return realpathSync(output.replace(/\n$/, ''));
  throw new CannotRun(
    complaint.includes('not a git repository')
      ? `git finds no repository at ${folder} (${complaint}); run the gate inside one, or give --base a candidate file`
      : `cannot open the repository at ${folder}; git says: ${complaint}`,
  );
}

/** The full hash of the commit that `ref` names. */
export function resolveCommit(root: string, ref: string): string {
  if (ref === '' || /^[-^]/.test(ref)) {
    throw new CannotRun(`--base "${ref}" is no git ref; give a branch, tag, commit or file`);
  }
  const commit = commitOf(root, ref);
  if (commit !== undefined) return commit;
  if (ref === 'HEAD') {
    throw new CannotRun('this repository has no commit to be the base; commit your files first');
  }
  const unknown = `--base ${ref} is neither a candidate file nor a commit`;
  if (commitOf(root, `origin/${ref}`) !== undefined) {
    throw new CannotRun(`${unknown} here; use --base origin/${ref}`);
  }
  if (ask(root, 'rev-parse', '--is-shallow-repository') === 'true') {
    throw new CannotRun(
      `${unknown} in this shallow clone; fetch it with "git fetch --unshallow", or check out with fetch-depth: 0 (GitHub) or GIT_DEPTH: 0 (GitLab)`,
    );
  }
  throw new CannotRun(`${unknown} in this repository; check the spelling, or "git fetch" it first`);
}

/** Whether git, if it is there at all, knows `ref` here or at origin. A branch may end in `.js`. */
export function namesCommit(ref: string): boolean {
  try {
    return [ref, `origin/${ref}`].some((name) => commitOf('.', name) !== undefined);
  } catch {
    return false;
  }
}

/** The name that `ref` starts with, if a tag and a branch both have it. git takes the tag. */
export function tagAndBranch(root: string, ref: string): string | undefined {
  const [name] = ref.split(/[~^]|@\{/);
  const has = (kind: string) => commitOf(root, `refs/${kind}/${name}`) !== undefined;
  return has('tags') && has('heads') ? name : undefined;
}

function commitOf(root: string, ref: string): string | undefined {
  const verify = (name: string) => ask(root, 'rev-parse', '--verify', '--quiet', name);
  // In two steps, because a suffix would become part of a search such as ":/fix typo".
  const object = verify(ref);
  return object && verify(`${object}^{commit}`);
}

/**
 * Writes a commit's files into `target`, through an index of its own: the repository gains no
 * worktree, ref or lock. Returns the submodules that had to be left empty.
 */
export function exportCommit(root: string, commit: string, target: string): string[] {
  const index = `${target}.mapcheck-index`;
  mkdirSync(target, { recursive: true });
  const [goal, env] = [`check out ${commit.slice(0, 10)}`, { GIT_INDEX_FILE: index }];
  gitOutput(goal, root, [`--work-tree=${target}`, 'read-tree', commit], env);
  gitOutput(goal, root, [`--work-tree=${target}`, 'checkout-index', '--all', '--force'], env);
  rmSync(index);
  const entries = git(root, ['ls-tree', '-r', '-z', commit]).output.split('\0');
  return entries.flatMap((entry) => {
    const [isSubmodule, pinned, path] = /^160000 commit (\w+)\t(.*)$/s.exec(entry) ?? [];
    if (!isSubmodule) return [];
    const clone = join(root, path);
    if (!existsSync(join(clone, '.git')) || commitOf(clone, pinned) === undefined) return [path];
    return exportCommit(clone, pinned, join(target, path)).map((inner) => join(path, inner));
  });
}

export interface Moves {
  /** Each renamed file's path at the commit, by its path now. */
  renamedFrom: Map<string, string>;
  deleted: string[];
}

/** The commit's files that are no longer where they were. Paths start at the root. */
export function movesSince(root: string, commit: string): Moves {
  const args = ['diff-index', '-M', '-z', '--name-status', '--diff-filter=DR', commit, '--'];
  const fields = gitOutput('compare the base with head', root, args).split('\0');
  const moves: Moves = { renamedFrom: new Map(), deleted: [] };
  for (let i = 0; i + 1 < fields.length; i += fields[i] === 'D' ? 2 : 3) {
    if (fields[i] === 'D') moves.deleted.push(join(fields[i + 1]));
    else moves.renamedFrom.set(join(fields[i + 2]), join(fields[i + 1]));
  }
  return moves;
}

/** The last commit that head shares with `commit`, if `commit` has gone on since. */
export function forkPoint(root: string, commit: string): string | undefined {
  const shared = ask(root, 'merge-base', commit, 'HEAD');
  return shared === commit ? undefined : shared;
}

/** The files under `folder` that git tracks or would track, as whole paths. */
export function unignoredFiles(folder: string): string[] {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const names = gitOutput('list the sources', folder, args).split('\0');
  return names.filter(Boolean).map((name) => join(folder, name));
}

/** Whether git ignores the file, as it does build output. */
export function isIgnored(root: string, path: string): boolean {
  return git(root, ['check-ignore', '--quiet', '--', path]).ok;
}
