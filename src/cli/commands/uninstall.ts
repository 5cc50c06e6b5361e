import type { Plan } from '../../edits/plan.ts';
import { runPlan } from '../../edits/run-plan.ts';
import { CoachError } from '../../system/errors.ts';
import { journalOrEmpty, ownData, removeOwnData, stageUninstall } from '../../upkeep/uninstall/uninstall.ts';
import { paragraphs } from '../views/terminal.ts';
import { keptDataView, uninstallPlanView } from '../views/uninstall.ts';
import { print } from './output.ts';
import { warnAbout } from './plans.ts';
import { confirm, requireTerminal } from './prompts.ts';

interface UninstallFlags {
  dryRun?: boolean;
  yes?: boolean;
  keepShortcuts?: boolean;
}

export async function run({ dryRun, yes, keepShortcuts = false }: UninstallFlags): Promise<void> {
  if (!dryRun && !yes)
    requireTerminal('Confirming the uninstall', 'Add --yes to go ahead, or --dry-run to see the plan.');
  const stage = (plan: Plan): Promise<void> => stageUninstall(plan, keepShortcuts);
  const { plan: shown } = await runPlan({ dryRun: true, journal: journalOrEmpty() }, stage);
  const data = ownData();
  const hasWork = shown.edits.length > 0 || data.removed.length > 0;
  print(paragraphs(hasWork ? uninstallPlanView(shown.edits, data) : 'There is nothing to remove.', keptDataView(data)));
  warnAbout(shown);
  if (!hasWork) return;
  if (dryRun) return print('\nDry run: nothing was changed.');
  if (!yes && !(await confirm('Remove all of this?'))) return print('Nothing was changed.');
  await runPlan({ backup: false, journal: journalOrEmpty() }, async (plan) => {
    await stage(plan);
    if (!plan.hasSameEdits(shown))
      throw new CoachError(
        'Your files have changed since the plan was shown, so nothing was removed.',
        'Run it again.',
      );
  });
  removeOwnData(data);
  const outcome = shown.leftovers.length > 0 ? 'Removed, apart from what the warnings above name.' : 'Removed.';
  print(`\n${outcome}\nRestart the shells that are already open.`);
  print('To remove the program too: npm uninstall --global shell-coach');
}
