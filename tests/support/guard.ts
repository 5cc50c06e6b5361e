import { expect } from 'vitest';
import { hookFilter } from '../../src/coaching/hooks/filter.ts';
import { findGuardedRisks } from '../../src/core/safety/guard/guard.ts';
import { bash } from '../../src/shells/bash/bash.ts';

const { risky, riskyCased } = hookFilter();
/** Long enough that a busy machine does not decide a test. */
const PATIENCE_MS = 60_000;

/**
 * The risks that the guard would ask about in a line, which is never run. A line that has any must also get past the hooks' filter, and its
 * safer form must have none.
 */
export async function guardedRisks(line, folder, shell = bash) {
  const found = (await findGuardedRisks(line, shell, folder, PATIENCE_MS)).guardedRisks;
  if (found.length === 0) return found;
  expect(new RegExp(risky).test(line.toLowerCase()) || new RegExp(riskyCased).test(line), `filter: ${line}`).toBe(true);
  const { command = '' } = found[0].safer;
  expect((await findGuardedRisks(command, shell, folder, PATIENCE_MS)).guardedRisks, command).toEqual([]);
  return found;
}
