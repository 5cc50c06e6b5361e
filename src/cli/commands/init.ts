import { loginWarnings } from '../../coaching/aliases/loading.ts';
import { writeHintData } from '../../coaching/hooks/hint-data.ts';
import { confirmHooks, installHooks, uninstallHooks } from '../../coaching/hooks/install.ts';
import { syncPartFiles } from '../../coaching/hooks/part-files.ts';
import { hookScript, hooksFile, supportedParts } from '../../coaching/hooks/script.ts';
import { tryHooks } from '../../coaching/hooks/trial.ts';
import { askedShell, type ShellOptions } from '../../core/user/options.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { type EditOptions, runPlan } from '../../edits/run-plan.ts';
import { HOOK_PARTS } from '../../shells/hooks.ts';
import { loginShell, shellNamed } from '../../shells/index.ts';
import { CoachError } from '../../system/errors.ts';
import { maskerFor } from '../../upkeep/doctor/masking.ts';
import { hooksDryRunView, installedView, keptRecordView, uninstalledView } from '../views/hooks.ts';
import { paragraphs } from '../views/terminal.ts';
import { print, reporter } from './output.ts';
import { warnAbout } from './plans.ts';

interface InitFlags extends EditOptions, ShellOptions {
  install?: boolean;
  uninstall?: boolean;
  hints: boolean;
  guard: boolean;
  hideSecrets: boolean;
  record: boolean;
  corrections: boolean;
}

export async function run(name: string | undefined, flags: InitFlags): Promise<void> {
  const shell = shellNamed(name) ?? askedShell(flags) ?? loginShell();
  if (!shell) throw new CoachError('coach cannot tell which shell you use.', 'Name it, as in: coach init zsh');
  const chosen = { ...flags, secrets: flags.hideSecrets };
  const parts = HOOK_PARTS.filter((part) => chosen[part]);
  const setupLoader = new ShellSetupLoader(flags, reporter);
  if (flags.uninstall) {
    const setup = await setupLoader.of(shell);
    const { plan } = await runPlan(flags, (staged) => uninstallHooks(staged, setup));
    warnAbout(plan);
    if (flags.dryRun) return print(hooksDryRunView(plan.edits, hooksFile(shell)));
    await syncPartFiles(setup);
    print(paragraphs(uninstalledView(plan.edits), keptRecordView(shell)));
  } else if (flags.install) {
    const setup = await setupLoader.of(shell);
    const { plan, result } = await runPlan(flags, (staged) => installHooks(staged, setup, parts));
    warnAbout(plan);
    if (flags.dryRun) print(hooksDryRunView(plan.edits, hooksFile(shell)));
    else {
      const after = await setupLoader.reload(shell);
      const confirmed = await confirmHooks(after);
      result.notes.push(...loginWarnings(hooksFile(shell), after));
      const trial = setupLoader.mayAsk ? await tryHooks(after) : { failure: `coach did not start ${shell.name}` };
      print(paragraphs(installedView(result, plan.edits, confirmed, trial, maskerFor(after)), keptRecordView(shell)));
    }
  } else {
    // A start-up file may be what runs this, so no shell is started here.
    const supported = await supportedParts(shell, undefined, parts);
    if (supported.warning) reporter.warn(supported.warning);
    print(await hookScript(shell, supported.parts));
    await writeHintData(setupLoader.asText(shell)).catch(() => {});
  }
}
