import { addLoader, loadingOf, plannedLoader } from '../aliases/loading.ts';
import type { Edit, EditOptions } from '../aliases/write-block.ts';
import { tildePath } from '../files/paths.ts';
import type { Setups } from '../person/setups.ts';
import type { Setup } from '../startup/setup.ts';
import { dryRunView, loadingView } from '../views/edits.ts';
import { wrap } from '../views/terminal.ts';
import { print, startProgress } from './output.ts';

/** What was written, into which file, and the set-up as it was before. */
export interface Written {
  edit: Edit;
  names: string[];
  setup: Setup;
  setups: Setups;
}

/** Asks a new shell whether it has what was written. If not, the line that loads it is added: by `--load`, or after a yes. */
export async function ensureLoaded(
  { edit, names, setup, setups }: Written,
  flags: EditOptions & { load?: boolean },
): Promise<void> {
  const { file } = edit;
  if (flags.dryRun) return print(dryRunView(edit, ...(flags.load ? await plannedLoader(file, setup) : [])));
  await startProgress(`Asking a new ${setup.shell.name}`);
  const after = edit.changed ? await setups.afresh(setup.shell) : setup;
  let loading = loadingOf(file, names, setup, after);
  if (loading.remedy && (flags.load || (await agrees(loading.remedy.rc)))) {
    const line = await addLoader(file, 'Shortcuts', after, { ...flags, joined: edit.changed });
    print(`\n${wrap(`Added a line that loads it to ${tildePath(line.file)}.`)}`);
    loading = loadingOf(file, names, setup, await setups.afresh(setup.shell));
  }

  print(`\n${loadingView(loading)}`);
}

async function agrees(rc: string): Promise<boolean> {
  const { confirm, hasTerminal } = await import('./prompts.ts');
  return hasTerminal() && confirm(`New shells do not load this yet. Add a line to ${tildePath(rc)}?`, true);
}
