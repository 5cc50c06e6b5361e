import type { AliasFlags } from '../../aliases/workspace.ts';
import type { Edit } from '../../aliases/write-block.ts';
import { dryRunView } from '../../views/edits.ts';
import { wrap } from '../../views/terminal.ts';
import { ensureLoaded, type Written } from '../ensure-loaded.ts';
import { print, warn } from '../output.ts';

/** Says what was done. Where names were defined, it sees to it that they load. */
export async function showEdit(
  edit: Edit,
  flags: AliasFlags,
  done: string,
  defined?: Omit<Written, 'edit'>,
): Promise<void> {
  for (const warning of edit.warnings ?? []) warn(warning);
  if (!flags.dryRun) print(wrap(done));
  if (defined?.names.length && (edit.changed || flags.load)) await ensureLoaded({ ...defined, edit }, flags);
  else if (flags.dryRun) print(dryRunView(edit));
}
