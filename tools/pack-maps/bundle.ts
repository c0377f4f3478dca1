import { build } from 'rolldown';

/**
 * Joins the compiled maps into two modules, of which each of `files` becomes a list of re-exports:
 * Node spends most of a millisecond on each file that it imports. Rolldown keeps `const`, which V8
 * folds into hot code; esbuild would make it `var`.
 */
export async function bundleMaps(
  files: string[],
  dir: string,
  format: 'esm' | 'cjs',
): Promise<void> {
  // Apart, so that no bundler has to look through the maps for a user of `prefixBounds` alone.
  const groups = [{ name: 'keys', test: /impls.(all-)?keys/, priority: 1 }, { name: 'maps' }];
  await build({
    input: Object.fromEntries(files.map((file) => [file, `dist/impls/${file}`])),
    preserveEntrySignatures: 'strict',
    output: {
      dir,
      format,
      strict: true,
      entryFileNames: '[name]',
      chunkFileNames: 'all-[name].js',
      minifyInternalExports: false,
      comments: { jsdoc: false },
      codeSplitting: { groups },
    },
  });
}
