import { expect } from 'vitest';
import { hookFilter } from '../../src/coaching/hooks/filter.ts';
import { concernsAbout } from '../../src/core/safety/guard/guard.ts';
import { bash } from '../../src/shells/bash/bash.ts';

const { risky, riskyCased } = hookFilter();
/** Long enough that a busy machine does not decide a test. */
const PATIENCE_MS = 60_000;

/**
 * The concerns about a line, which is never run. A line that has any must also get past the hooks' filter, and its
 * safer form must have none.
 */
export async function concerns(line, folder, shell = bash) {
  const found = (await concernsAbout(line, shell, folder, PATIENCE_MS)).concerns;
  if (found.length === 0) return found;
  expect(new RegExp(risky).test(line.toLowerCase()) || new RegExp(riskyCased).test(line), `filter: ${line}`).toBe(true);
  const { command = '' } = found[0].safer;
  expect((await concernsAbout(command, shell, folder, PATIENCE_MS)).concerns, command).toEqual([]);
  return found;
}
