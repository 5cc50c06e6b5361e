import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/setup.ts'],
    // Only a guard against a hang: no test asserts on time.
    testTimeout: 120_000,
  },
});
