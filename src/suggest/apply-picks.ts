import { type ApplyOptions, type ApplyResult, applyShortcuts, requireOwnFile } from '../aliases/apply.ts';
import { readShellFile } from '../aliases/shell-file.ts';
import type { Edit } from '../aliases/write-block.ts';
import { CoachError } from '../files/errors.ts';
import { applyLesson } from '../lessons/apply.ts';
import type { Offer } from '../lessons/lesson.ts';
import { saveTaught } from '../person/choices-file.ts';
import type { Setup } from '../startup/setup.ts';
import type { Picks } from './picks.ts';

export interface AppliedPicks {
  shortcuts?: ApplyResult;
  lessons: { offer: Offer; edit: Edit }[];
  edits: Edit[];
  /** The edit of the block, if anything belongs there, and the shortcuts that it should now define. */
  inBlock?: Edit;
  names: string[];
  warnings: string[];
}

/** Writes shortcuts and lessons so that one undo takes back all. Lessons are tried first, so that a refusal leaves nothing half done. */
export async function applyPicks(
  picks: Omit<Picks, 'leftOut'>,
  setup: Setup,
  file: string,
  options: ApplyOptions,
): Promise<AppliedPicks> {
  if (options.ownFile && picks.lessons.some(({ change }) => change?.to === 'block'))
    requireOwnFile(readShellFile(file));
  if (!options.dryRun && picks.shortcuts.length + picks.lessons.length > 1)
    for (const offer of picks.lessons) await applyLesson(offer, setup, file, { dryRun: true });
  const shortcuts =
    picks.shortcuts.length > 0 ? await applyShortcuts(picks.shortcuts, setup, file, options) : undefined;
  const skipped = (shortcuts?.skipped ?? []).map(({ name, reason }) => `${name} is now ${reason}`);
  if (shortcuts && skipped.length === picks.shortcuts.length)
    throw new CoachError(
      `Nothing was applied: ${skipped.join('; ')}.`,
      'Run `coach suggest` again for free names, or choose one: coach apply NAME=NEWNAME',
    );
  const edits: Edit[] = shortcuts ? [shortcuts] : [];
  const lessons: AppliedPicks['lessons'] = [];
  for (const offer of picks.lessons) {
    const edit = await applyLesson(offer, setup, file, {
      ...options,
      joined: options.joined || edits.some(({ changed }) => changed),
    });
    edits.push(edit);
    lessons.push({ offer, edit });
    if (!options.dryRun) await saveTaught(offer.id, options.now);
  }
  const ofBlock = edits.filter((edit) => edit.file === file);
  return {
    shortcuts,
    lessons,
    edits,
    inBlock: ofBlock.find(({ changed }) => changed) ?? ofBlock[0],
    names: shortcuts ? [...shortcuts.added.map(({ name }) => name), ...shortcuts.present] : [],
    warnings: [
      ...skipped.map((reason) => `Skipped: ${reason}. \`coach suggest\` will find it another name.`),
      ...edits.flatMap(({ warnings = [] }) => warnings),
    ],
  };
}
