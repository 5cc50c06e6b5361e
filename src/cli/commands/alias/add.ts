import {
  type AddFlags,
  type AliasRequest,
  addAliases,
  givenAliases,
  importedAliases,
} from '../../../coaching/aliases/add.ts';
import { openWorkspace, type Workspace } from '../../../coaching/aliases/workspace.ts';
import { tildePath } from '../../../system/paths.ts';
import { wrap } from '../../views/terminal.ts';
import { plural } from '../../views/text.ts';
import { reporter } from '../output.ts';
import { writeBlock } from '../plans.ts';

const MAX_NAMES_SHOWN = 50;

export async function add(name: string | undefined, text: string | undefined, flags: AddFlags): Promise<void> {
  const workspace = await openWorkspace(flags, reporter);
  await write(givenAliases(name, text, workspace, flags), workspace, flags);
}

export async function importFile(given: string, flags: AddFlags): Promise<void> {
  const workspace = await openWorkspace(flags, reporter);
  await write(await importedAliases(given, workspace, reporter), workspace, flags);
}

async function write(request: AliasRequest, workspace: Workspace, flags: AddFlags): Promise<void> {
  await writeBlock(workspace, flags, async (plan) => {
    const { names, file, changed } = await addAliases(plan, request, workspace, flags, reporter);
    const listed = names.length > MAX_NAMES_SHOWN ? '' : ` (${names.join(', ')})`;
    const what = request.strict ? names[0] : `${plural(names.length, 'alias', 'aliases')}${listed}`;
    return {
      message: wrap(changed ? `Added ${what} to ${tildePath(file)}.` : `${tildePath(file)} already has ${what}.`),
      names: changed || flags.load ? names : undefined,
    };
  });
}
