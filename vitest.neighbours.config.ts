import path from 'node:path';
import { defineConfig } from 'vitest/config';
import base from './vitest.config.ts';

/** Where `.ci/neighbours` puts fish 4 and the other tools. */
const TOOLS = path.resolve('.ci/tools/trixie/programs');

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    // The tests of fish's hooks run a second time, now with fish 4 first on PATH.
    include: ['tests/neighbours/**/*.test.ts', 'tests/coaching/hooks/fish*.test.ts'],
    exclude: [],
    env: { PATH: `${TOOLS}${path.delimiter}${base.test?.env?.PATH}` },
  },
});
