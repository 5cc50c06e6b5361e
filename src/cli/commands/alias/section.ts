import { sectionsOf, withoutSection, withSection } from '../../../coaching/aliases/aliases-and-sections.ts';
import { type AliasFlags, openWorkspace } from '../../../coaching/aliases/workspace.ts';
import type { Block } from '../../../edits/block/block.ts';
import { managedIn } from '../../../edits/block/managed-shortcuts.ts';
import { editBlock } from '../../../edits/editors/block.ts';
import { CoachError } from '../../../system/errors.ts';
import { sectionsView, sectionView } from '../../views/aliases.ts';
import { wrap } from '../../views/terminal.ts';
import { plural } from '../../views/text.ts';
import { print, reporter, warn } from '../output.ts';
import { writeBlock } from '../plans.ts';

export async function section(
  name: string | undefined,
  template: string | undefined,
  flags: AliasFlags & { clear?: boolean; delete?: boolean },
): Promise<void> {
  const workspace = await openWorkspace(flags, reporter);
  const { block } = workspace;
  const write = async (change: (current: Block) => Block, done: string, names: string[] = []): Promise<void> => {
    await writeBlock(workspace, flags, async (plan) => {
      const { changed } = await editBlock(plan, workspace, change);
      return { message: wrap(done), names: names.length > 0 && (changed || flags.load) ? names : undefined };
    });
  };
  const existing = sectionsOf(block).find((other) => other.section === name);
  const members = managedIn(block).filter(({ record }) => record.section === name);
  if (flags.clear || flags.delete) {
    if (!existing || template !== undefined)
      throw new CoachError(
        existing
          ? 'A template cannot be combined with --clear or --delete.'
          : `There is no section called ${name ?? '(none given)'}.`,
        '`coach alias section` lists the sections.',
      );
    return write(
      (current) => withoutSection(current, existing.section, flags.clear === true),
      `Removed ${flags.delete ? `the section ${name} and its ` : ''}${plural(members.length, 'alias', 'aliases')}. To undo this: coach apply --undo`,
    );
  }
  if (name === undefined) return print(sectionsView(sectionsOf(block), managedIn(block)));
  if (existing && template === undefined) return print(sectionView(existing, members));
  const edited = members.filter((member) => member.edited).map((member) => member.name);
  if (edited.length > 0) warn(`Left ${edited.join(', ')} as you edited ${edited.length === 1 ? 'it' : 'them'}.`);
  const done = existing
    ? `Set the template of ${name}, and rewrote ${plural(members.length - edited.length, 'alias', 'aliases')}.`
    : `Created the section ${name}. Add to it with --section.`;
  await write(
    (current) => withSection(current, name, template),
    done,
    members.map((member) => member.name),
  );
}
