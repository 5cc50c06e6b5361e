import type { Edit } from '../../aliases/edit.ts';
import { howToLoad } from '../../aliases/target.ts';
import type { AliasFlags } from '../../aliases/workspace.ts';
import { dryRunView, loadingView } from '../../views/edits.ts';
import { sections, wrap } from '../../views/terminal.ts';
import { print, warn } from '../output.ts';

/** Says what was done, and how to load it where something was defined. */
export function showEdit(edit: Edit, { dryRun }: AliasFlags, done: string, defined: string[] = []): void {
  for (const warning of edit.warnings ?? []) warn(warning);
  print(
    dryRun
      ? dryRunView(edit)
      : sections(
          wrap(done),
          defined.length > 0 && edit.changed && loadingView(howToLoad(edit.file, edit.shell, defined)),
        ),
  );
}
