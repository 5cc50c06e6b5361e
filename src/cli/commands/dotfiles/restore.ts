import { runPlan } from '../../../edits/run-plan.ts';
import { tildePath } from '../../../system/paths.ts';
import { oldHomeUses } from '../../../upkeep/dotfiles/backup/old-home.ts';
import {
  backUpReplaced,
  needsNoConsent,
  type PlannedFile,
  planRestore,
  restoreFiles,
} from '../../../upkeep/dotfiles/backup/restore.ts';
import { readRegistry } from '../../../upkeep/dotfiles/registry.ts';
import { fileDiff, missingView, oldHomeView, planView, restoredView } from '../../views/dotfiles.ts';
import { paragraphs } from '../../views/terminal.ts';
import { escapeControls } from '../../views/text.ts';
import { print, warn } from '../output.ts';
import { warnAbout } from '../plans.ts';
import { chooseMany, chooseOne, hasTerminal, requireTerminal } from '../prompts.ts';
import { type BackupFlags, openBackup } from './backups.ts';

const ANSWERS = [
  { value: 'skip', label: 'Skip: keep my file' },
  { value: 'overwrite', label: 'Overwrite it, saving it first' },
  { value: 'diff', label: 'Diff: show what would change' },
  { value: 'all', label: 'All: overwrite this and the rest' },
  { value: 'none', label: 'None: skip this and the rest' },
] as const;

type Answer = (typeof ANSWERS)[number]['value'];

export async function restore(
  given: string | undefined,
  flags: BackupFlags & { dryRun?: boolean; pick?: boolean; overwrite?: boolean },
): Promise<void> {
  if (flags.pick) requireTerminal('--pick', 'Choose categories with --only or --skip instead.');
  const registry = readRegistry();
  const backup = await openBackup(given, flags, registry);
  const plan = planRestore(backup, registry, flags);
  for (const { name, reason } of plan.skipped) warn(`Skipped ${name}: ${reason}`);
  const missing = missingView(plan.missing, plan.skipped.length, plan.toAttach);
  const files = flags.pick ? await pick(plan.files) : plan.files;
  print(planView(files, flags.dryRun === true));
  const oldHome = (planned: PlannedFile[]): string => oldHomeView(oldHomeUses(backup, planned));
  const conflicts = files.filter(({ status }) => status === 'conflict');
  const overwritten = flags.overwrite ? conflicts : await resolveConflicts(flags.dryRun ? [] : conflicts);
  const chosen = files.filter((file) => needsNoConsent(file) || overwritten.includes(file));
  const { plan: written, result: safety } = await runPlan({ dryRun: flags.dryRun }, (staged) => {
    restoreFiles(staged, chosen);
    return flags.dryRun ? undefined : backUpReplaced(chosen, new Date());
  });
  warnAbout(written);
  if (flags.dryRun) return print(paragraphs(oldHome(files), missing, 'Dry run: nothing was written.'));
  print(paragraphs(restoredView(chosen, conflicts.length - overwritten.length, safety), oldHome(chosen), missing));
}

async function pick(files: PlannedFile[]): Promise<PlannedFile[]> {
  const offered = files.filter((file) => needsNoConsent(file) || file.status === 'conflict');
  if (offered.length === 0) return files;
  const ticked = await chooseMany(
    'Restore which files?',
    offered.map(({ target, status }) => ({ value: target, label: `${tildePath(target)} (${status})` })),
  );
  return offered.filter(({ target }) => ticked.includes(target));
}

/** Every question comes before the first write, so that Ctrl-C changes nothing. */
async function resolveConflicts(conflicts: PlannedFile[]): Promise<PlannedFile[]> {
  if (!hasTerminal()) return [];
  const overwritten: PlannedFile[] = [];
  for (const [index, conflict] of conflicts.entries()) {
    const answer = await ask(conflict);
    if (answer === 'all') return [...overwritten, ...conflicts.slice(index)];
    if (answer === 'none') break;
    if (answer === 'overwrite') overwritten.push(conflict);
  }
  return overwritten;
}

async function ask(conflict: PlannedFile): Promise<Answer> {
  const { target, live, saved } = conflict;
  const answer = await chooseOne<Answer>(`${escapeControls(tildePath(target))} differs from the backup.`, [...ANSWERS]);
  if (answer !== 'diff') return answer;
  print(fileDiff(target, live, saved.bytes, [' (live)', ' (backup)']));
  return ask(conflict);
}
