import { sectionsOf, withoutSection, withSection } from '../../aliases/aliases-and-sections.ts';
import { managedIn } from '../../aliases/managed-shortcuts.ts';
import { type AliasFlags, openWorkspace } from '../../aliases/workspace.ts';
import { editBlock } from '../../aliases/write-block.ts';
import { CoachError } from '../../files/errors.ts';
import { sectionsView, sectionView } from '../../views/aliases.ts';
import { plural } from '../../views/inert.ts';
import { listener, print, warn } from '../output.ts';
import { showEdit } from './show-edit.ts';

export async function section(
  name: string | undefined,
  template: string | undefined,
  flags: AliasFlags & { clear?: boolean; delete?: boolean },
): Promise<void> {
  const { file, shell, block, setup, setups } = await openWorkspace(flags, listener);
  const existing = sectionsOf(block).find((other) => other.section === name);
  const members = managedIn(block).filter(({ record }) => record.section === name);
  if (flags.clear || flags.delete) {
    if (!existing || template !== undefined)
      throw new CoachError(
        existing
          ? 'A template cannot go with --clear or --delete.'
          : `There is no section called ${name ?? '(none given)'}.`,
        '`coach alias section` lists the sections.',
      );
    const edit = await editBlock(
      file,
      shell,
      (current) => withoutSection(current, existing.section, flags.clear === true),
      flags,
    );
    return showEdit(
      edit,
      flags,
      `Removed ${flags.delete ? `the section ${name} and its ` : ''}${plural(members.length, 'alias', 'aliases')}. To take this back: coach apply --undo`,
    );
  }
  if (name === undefined) return print(sectionsView(sectionsOf(block), managedIn(block)));
  if (existing && template === undefined) return print(sectionView(existing, members));
  const edit = await editBlock(file, shell, (current) => withSection(current, name, template), flags);
  const edited = members.filter((member) => member.edited).map((member) => member.name);
  if (edited.length > 0) warn(`Left ${edited.join(', ')} as you edited ${edited.length === 1 ? 'it' : 'them'}.`);
  const done = existing
    ? `Set the template of ${name}, and rewrote ${plural(members.length - edited.length, 'alias', 'aliases')}.`
    : `Created the section ${name}. Add to it with --section.`;
  await showEdit(edit, flags, done, { setup, setups, names: members.map((member) => member.name) });
}
