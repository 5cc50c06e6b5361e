import fs from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { SkippedReporter } from './tests/support/skipped-reporter.ts';

/** Where `.ci/install` puts Nushell, Copilot CLI and PowerShell. */
const TOOLS = ['node_modules/.bin', 'powershell/bin'].map((folder) => path.resolve('.ci/tools', folder));

export default defineConfig({
  define: { COACH_VERSION: JSON.stringify(JSON.parse(fs.readFileSync('package.json', 'utf8')).version) },
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/neighbours/**', 'tests/windows/**', 'tests/real-model/**'],
    setupFiles: ['tests/support/setup.ts'],
    env: { PATH: [...TOOLS, process.env.PATH].join(path.delimiter) },
    reporters: ['default', new SkippedReporter()],
    // Each worker loads the source once. Tests share no state, since each has a scratch home of its own.
    isolate: false,
    // Most tests wait on a child process, so they gain from more workers than cores.
    maxWorkers: 3,
    // Only a guard against a hang: no test asserts on time.
    testTimeout: 120_000,
  },
});
