import type { History } from '../../core/history/history.ts';
import { sliceHistory } from '../../core/history/history.ts';
import { loadHistory } from '../../core/history/load.ts';
import type { SetupSource } from '../../core/history/locate.ts';
import { Aliases } from '../../core/user/expansion.ts';
import { maskHistory } from '../../core/user/masking.ts';
import { givenFiles, type SourceOptions } from '../../core/user/options.ts';
import type { UserContext } from '../../core/user/user.ts';
import type { Shell } from '../../shells/shell.ts';
import { attempt, CoachError } from '../../system/errors.ts';
import { ownPath } from '../../system/own-files.ts';
import { statOf } from '../../system/paths.ts';
import type { Reporter } from '../../system/reporter.ts';
import { writePrivate } from '../../system/write.ts';
import { Evidence } from './evidence.ts';
import { correctionsTable } from './table.ts';

/** Older commands say little about today's programs, and a hook waits while these are read. */
export const RECENT_ENTRIES = 20_000;

export const SILENT: Reporter = { warn() {}, note() {}, progress() {}, async startProgress() {} };

/** A history that is missing or unreadable is no evidence. The commands that read it for the user say why. */
export async function loadEvidence(shell: Shell, setupLoader: SetupSource): Promise<Evidence> {
  try {
    const { history } = await loadHistory([], shell, setupLoader, SILENT, { count: RECENT_ENTRIES });
    const aliases = new Aliases(setupLoader.asText(shell).definitions, shell);
    // A line alone may not give its secret away, where another line or an alias does.
    return recentEvidence((await maskHistory(history, shell, Promise.resolve(aliases))).history);
  } catch (error) {
    if (error instanceof CoachError) return new Evidence();
    throw error;
  }
}

export function recentEvidence(history: History): Evidence {
  return Evidence.of(sliceHistory(history, -RECENT_ENTRIES));
}

export function saveCorrectionsTable(evidence: Evidence, shell: Shell): void {
  writePrivate(ownPath('corrections', shell.name), correctionsTable(evidence, shell), { disposable: true });
}

/** Never creates the table: after an uninstall, a shell that is still open must not bring it back. */
export function renewCorrectionsTable(shell: Shell, evidence: () => Evidence): void {
  if (statOf(ownPath('corrections', shell.name))) attempt(() => saveCorrectionsTable(evidence(), shell));
}

/** Renews the table from a history that a command has read anyway, if that is the whole of the user's own. */
export function learnCorrections({ history, shell }: UserContext, options: SourceOptions): void {
  if (options.demo || options.since || options.maxLines || givenFiles(options).length > 0) return;
  renewCorrectionsTable(shell, () => recentEvidence(history));
}
