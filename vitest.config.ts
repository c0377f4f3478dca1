import { defineConfig } from 'vitest/config';

// `npm test` must pass on a machine with only Node. Tests that need more have a mode of their own.
const apart: Record<string, string> = {
  'browser-test': '**/*.browser.test.ts',
  'external-test': '**/*.external.test.ts',
};

export default defineConfig(({ mode }) => ({
  test: {
    include: [apart[mode] ?? '**/*.test.ts'],
    exclude: ['**/node_modules/**', 'dist/**', ...(mode in apart ? [] : Object.values(apart))],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    coverage: {
      include: ['impls/**/*.ts'],
      exclude: ['**/fixtures/**'],
      reporter: ['text-summary', 'html'],
      thresholds: { lines: 95, branches: 90 },
    },
  },
}));
