import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/setup.ts'],
    // Most tests wait on a child process, so they gain from more workers than cores.
    maxWorkers: 3,
    // Only a guard against a hang: no test asserts on time.
    testTimeout: 120_000,
  },
});
