import { defineConfig } from 'vitest/config';

const browserTests = '**/*.browser.test.ts';

// `npm test` must pass on a machine with no browser, so those tests have a mode of their own.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'browser-test' ? browserTests : '**/*.test.ts'],
    exclude: ['**/node_modules/**', 'dist/**', ...(mode === 'browser-test' ? [] : [browserTests])],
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
