// The log that the hooks of all shells and windows share, so that hints and notices have one limit. docs/hooks.md has
// its format. Both sides only append to it.

import fs from 'node:fs';
import { attempt } from '../../system/errors.ts';
import { ownPath } from '../../system/own-files.ts';
import { statOf } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';
import { writePrivate } from '../../system/write.ts';

/** The row that makes the hooks announce the report when the next week begins, on Monday. */
function dueRow(): string {
  const now = new Date();
  const monday = new Date(now.getFullYear(), now.getMonth(), now.getDate() + 7 - ((now.getDay() + 6) % 7));
  return `due\t${monday.getTime() / 1000}\t0\n`;
}

export function createNotices(): void {
  if (!statOf(ownPath('notices'))) writePrivate(ownPath('notices'), dueRow());
}

/** Keeps the hooks from announcing a report that has been read already. */
export function postponeReportNotice(): void {
  const log = tryReadText(ownPath('notices'));
  if (log === undefined || log.endsWith(dueRow())) return;
  // The hooks announce nothing from a log that cannot be written, so a failure here does no harm.
  attempt(() => fs.appendFileSync(ownPath('notices'), `${/[^\n]$/.test(log) ? '\n' : ''}${dueRow()}`));
}

/** The times, in seconds, at which a correction was accepted and then worked. */
export function acceptedCorrections(): number[] {
  return [...(tryReadText(ownPath('notices')) ?? '').matchAll(/^corrected\t(\d+)/gm)].map(([, time]) => Number(time));
}
