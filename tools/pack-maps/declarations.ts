import { cpSync, statSync } from 'node:fs';

/** Copies the `.d.ts` files under a folder, and nothing else. */
export function copyDeclarations(from: string, to: string): void {
  const filter = (path: string): boolean => path.endsWith('.d.ts') || statSync(path).isDirectory();
  cpSync(from, to, { recursive: true, filter });
}
