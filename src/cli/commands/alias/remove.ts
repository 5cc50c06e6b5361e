import { withoutAliases } from '../../../coaching/aliases/aliases-and-sections.ts';
import { type ListedDefinition, listDefinitions } from '../../../coaching/aliases/inventory.ts';
import { findPrunable } from '../../../coaching/aliases/prune.ts';
import {
  type AliasFlags,
  historyFor,
  managedNamed,
  openWorkspace,
  type Workspace,
} from '../../../coaching/aliases/workspace.ts';
import { shortcutDismissal } from '../../../coaching/shortcuts/dismiss.ts';
import { editBlock } from '../../../edits/editors/block.ts';
import { addDismissals } from '../../../edits/editors/choices.ts';
import { groupBy } from '../../../system/collections.ts';
import { prunableView } from '../../views/aliases.ts';
import { fileList } from '../../views/edits.ts';
import { wrap } from '../../views/terminal.ts';
import { print, reporter, warn } from '../output.ts';
import { writeBlock } from '../plans.ts';

export async function remove(names: string[], flags: AliasFlags): Promise<void> {
  const target = await openWorkspace(flags, reporter);
  await removeAll(managedNamed(names, listDefinitions(target.setup, warn, target.files)), target, flags);
}

export async function prune(flags: AliasFlags & { days: number; yes?: boolean }): Promise<void> {
  const target = await openWorkspace(flags, reporter);
  const { setup, setupLoader, files, shell } = target;
  const definitions = listDefinitions(setup, warn, files);
  const history = await historyFor(flags, shell, setupLoader, reporter);
  const prunable = findPrunable(definitions, setup, history, flags.days, new Date());
  print(prunableView(prunable));
  const offered = prunable.flatMap(({ definition }) => (definition.managed ? definition : []));
  if (offered.length === 0) return;
  print('');
  if (flags.yes || flags.dryRun) return removeAll(offered, target, flags);
  const { chooseMany, hasTerminal } = await import('../prompts.ts');
  if (!hasTerminal()) return print('Nothing was removed. Run this in a terminal to choose, or add --yes.');
  const ticked = await chooseMany(
    'Which aliases do you want to remove?',
    prunable.flatMap(({ definition: { name, managed }, reason }) =>
      managed ? { value: name, label: name, hint: reason, ticked: true } : [],
    ),
  );
  if (ticked.length === 0) return print('Nothing was removed.');
  const chosen = offered.filter(({ name }) => ticked.includes(name));
  await removeAll(chosen, target, flags);
}

async function removeAll(definitions: ListedDefinition[], workspace: Workspace, flags: AliasFlags): Promise<void> {
  const { shell } = workspace;
  const byFile = groupBy(definitions, ({ file }) => file);
  const namesOf = (listed: ListedDefinition[]): string[] => listed.map(({ name }) => name);
  await writeBlock(workspace, flags, async (plan) => {
    for (const [file, group] of byFile)
      await editBlock(plan, { file, shell }, (block) => withoutAliases(block, namesOf(group)));
    addDismissals(
      plan,
      definitions.flatMap(({ managed }) => (managed?.steps.length ? shortcutDismissal(managed, shell) : [])),
    );
    return {
      message: wrap(
        `Removed ${namesOf(definitions).join(', ')} from ${fileList([...byFile.keys()])}. coach will not suggest ${definitions.length === 1 ? 'it' : 'them'} again. Open shells are not affected. To undo this: coach apply --undo`,
      ),
    };
  });
}
