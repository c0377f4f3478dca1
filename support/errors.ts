/**
 * The job could not be run: bad arguments, an unreadable file, a missing result. The command
 * prints the message as one line and exits with code 2, so it names the thing, the cause and the fix.
 */
export class CannotRun extends Error {
  override readonly name = 'CannotRun';
  /** The message less its fix, for a caller that knows a better one. */
  readonly problem: string;
  readonly fix: string | undefined;

  constructor(problem: string, fix?: string) {
    super(fix === undefined ? problem : `${problem}; ${fix}`);
    this.problem = problem;
    this.fix = fix;
  }
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const fileCauses: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
  EBADF: 'it is closed',
};

/** Why a file system call failed, in a user's words. */
export function fileCause(error: unknown): string {
  return fileCauses[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

/** Words a file system error for a user. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): CannotRun {
  return new CannotRun(`cannot ${verb} ${path}: ${fileCause(error)}; check the path`);
}
