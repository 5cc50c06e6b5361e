import type { History } from '../../core/history/history.ts';
import { sliceHistory } from '../../core/history/history.ts';
import type { Shell } from '../../shells/shell.ts';
import { ownPath } from '../../system/own-files.ts';
import { writePrivate } from '../../system/write.ts';
import { Evidence } from './evidence.ts';
import { correctionsTable } from './table.ts';

/** Older commands say little about today's programs, and a hook waits while these are read. */
export const RECENT_ENTRIES = 20_000;

export function recentEvidence(history: History): Evidence {
  return Evidence.of(sliceHistory(history, -RECENT_ENTRIES));
}

export function saveCorrectionsTable(evidence: Evidence, shell: Shell): void {
  writePrivate(ownPath('corrections', shell.name), correctionsTable(evidence, shell), { disposable: true });
}
