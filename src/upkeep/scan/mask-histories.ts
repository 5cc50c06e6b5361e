import { isDatabase } from '../../core/history/formats.ts';
import { hookFiles } from '../../core/history/record-files.ts';
import type { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import type { UserContext } from '../../core/user/user.ts';
import { runPlan } from '../../edits/run-plan.ts';
import { statOf } from '../../system/paths.ts';
import { isWritable } from '../../system/write.ts';
import { headOf } from './files.ts';

/** A database, a pipe or a read-only file cannot be edited. */
export function canMask({ files }: UserContext): boolean {
  return files.every((file) => statOf(file)?.isFile() && isWritable(file) && !isDatabase(headOf(file)));
}

/** What `scan --fix --yes` does, for the files of one history. Returns the backups, which still hold the secrets. */
export async function maskHistories(
  { files, shell, record }: UserContext,
  setupLoader: ShellSetupLoader,
): Promise<{ backups: string[]; warnings: string[] }> {
  const { fixableFiles, fixHistory, scanPaths } = await import('./scan.ts');
  const scan = await scanPaths([...files, ...(record ? hookFiles(shell) : [])], {
    setupLoader,
    shell,
    areHistories: true,
  });
  const { plan, result } = await runPlan({}, (staged) =>
    fixableFiles(scan).map((file) => fixHistory(staged, file, scan.histories.get(file)!, scan.scrubber)),
  );
  return { backups: result.map(({ backup }) => backup), warnings: plan.warnings };
}
