import { type Added, type AddFlags, addFromFile, addGiven } from '../../aliases/add.ts';
import { openWorkspace } from '../../aliases/workspace.ts';
import { tildePath } from '../../files/paths.ts';
import { plural } from '../../views/inert.ts';
import { listener } from '../output.ts';
import { showEdit } from './target.ts';

export async function add(name: string | undefined, text: string | undefined, flags: AddFlags): Promise<void> {
  const workspace = await openWorkspace(flags, listener);
  const added = await addGiven(name, text, workspace, flags, listener);
  show(added, flags, name);
}

export async function importFile(given: string, flags: AddFlags): Promise<void> {
  const workspace = await openWorkspace(flags, listener);
  show(await addFromFile(given, workspace, flags, listener), flags);
}

function show(added: Added, flags: AddFlags, name?: string): void {
  const { names, file, changed } = added;
  const what = name ?? `${plural(names.length, 'alias', 'aliases')} (${names.join(', ')})`;
  showEdit(
    added,
    flags,
    changed ? `Added ${what} to ${tildePath(file)}.` : `${tildePath(file)} already has ${what}.`,
    names,
  );
}
