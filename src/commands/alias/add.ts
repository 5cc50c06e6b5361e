import { type Added, type AddFlags, addFromFile, addGiven } from '../../aliases/add.ts';
import { openWorkspace, type Workspace } from '../../aliases/workspace.ts';
import { tildePath } from '../../files/paths.ts';
import { plural } from '../../views/inert.ts';
import { listener } from '../output.ts';
import { showEdit } from './show-edit.ts';

export async function add(name: string | undefined, text: string | undefined, flags: AddFlags): Promise<void> {
  const workspace = await openWorkspace(flags, listener);
  const added = await addGiven(name, text, workspace, flags, listener);
  await show(added, workspace, flags, name);
}

export async function importFile(given: string, flags: AddFlags): Promise<void> {
  const workspace = await openWorkspace(flags, listener);
  await show(await addFromFile(given, workspace, flags, listener), workspace, flags);
}

function show(added: Added, workspace: Workspace, flags: AddFlags, name?: string): Promise<void> {
  const { names, file, changed } = added;
  const what = name ?? `${plural(names.length, 'alias', 'aliases')} (${names.join(', ')})`;
  return showEdit(
    added,
    flags,
    changed ? `Added ${what} to ${tildePath(file)}.` : `${tildePath(file)} already has ${what}.`,
    { ...workspace, names },
  );
}
