import type { ShellSetup } from '../../core/startup/setup.ts';
import { readShellFile } from '../../edits/block/shell-file.ts';
import { addTaught } from '../../edits/editors/choices.ts';
import type { Edit, Plan } from '../../edits/plan.ts';
import { CoachError } from '../../system/errors.ts';
import { type ApplyOptions, type ApplyResult, applyShortcuts, requireOwnFile } from '../aliases/apply.ts';
import { applyLesson } from '../lessons/apply.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import type { Picks } from './picks.ts';

export interface AppliedPicks {
  shortcuts?: ApplyResult;
  lessons: { offer: LessonSuggestion; edit: Edit }[];
  /** The shortcuts and plugin functions that the block should now define. Missing where none of the picks belongs in the block. */
  names?: string[];
}

/** Stages shortcuts and lessons. `file` takes the managed block. */
export async function applyPicks(
  plan: Plan,
  picks: Omit<Picks, 'leftOut'>,
  setup: ShellSetup,
  file: string,
  options: ApplyOptions,
): Promise<AppliedPicks> {
  const hasBlockLesson = picks.lessons.some(({ change }) => change?.to === 'block');
  if (options.ownFile && hasBlockLesson) requireOwnFile(readShellFile(file, plan));
  const shortcuts =
    picks.shortcuts.length > 0 ? await applyShortcuts(plan, picks.shortcuts, setup, file, options) : undefined;
  const refused = shortcuts?.skipped.find(({ name }) =>
    picks.shortcuts.some((pick) => pick.renamed && pick.name === name),
  );
  if (refused)
    throw new CoachError(
      `Nothing was applied: ${refused.name} is already ${refused.reason}.`,
      'Choose another name after the = sign.',
    );
  const skipped = (shortcuts?.skipped ?? []).map(({ name, reason }) => `${name} is now ${reason}`);
  if (shortcuts && skipped.length === picks.shortcuts.length)
    throw new CoachError(
      `Nothing was applied: ${skipped.join('; ')}.`,
      'Run `coach suggest` again for free names, or choose one: coach apply NAME=NEWNAME',
    );
  plan.warnings.push(...skipped.map((reason) => `Skipped: ${reason}. \`coach suggest\` will find it another name.`));
  const lessons: AppliedPicks['lessons'] = [];
  for (const offer of picks.lessons) {
    const edit = await applyLesson(plan, offer, setup, file);
    lessons.push({ offer, edit });
    if (edit.changed) addTaught(plan, offer.id, options.now);
  }
  const names = shortcuts ? [...shortcuts.added.map(({ name }) => name), ...shortcuts.present] : [];
  for (const { change } of picks.lessons) if (change?.to === 'block' && change.provides) names.push(change.provides);
  return { shortcuts, lessons, names: shortcuts || hasBlockLesson ? names : undefined };
}
