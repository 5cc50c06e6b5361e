import { loadStatusOf, needsLoader, stageLoader, terminalRc } from '../../coaching/aliases/loading.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import type { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import type { Edit, Plan } from '../../edits/plan.ts';
import { type EditOptions, runPlan } from '../../edits/run-plan.ts';
import { tildePath } from '../../system/paths.ts';
import { dryRunView, leftoverLines, loadingView } from '../views/edits.ts';
import { wrap } from '../views/terminal.ts';
import { note, print, startProgress, warn } from './output.ts';

/** The file that takes the block, and the user's shell as it was before the write. */
interface Target {
  file: string;
  setup: ShellSetup;
  setupLoader: ShellSetupLoader;
}

interface Staged {
  /** The text to print after the write. */
  message: string;
  /** The names that a new shell should have. Undefined if nothing was added to the block. */
  names?: string[];
}

/**
 * Runs the plan of a command that may change the managed block. It then asks a new shell whether it loads what was
 * written, and offers to add the loading line if not. Returns the edits that were made.
 */
export async function writeBlock(
  { file, setup, setupLoader }: Target,
  flags: EditOptions & { load?: boolean },
  stage: (plan: Plan) => Promise<Staged>,
): Promise<Edit[]> {
  const { plan, result, id } = await runPlan(flags, async (staged) => {
    const { message, names } = await stage(staged);
    const wantsLoader = names && flags.load && needsLoader(file, setup);
    return { message, names, addedLoader: wantsLoader && (await stageLoader(staged, file, 'Shortcuts', setup)) };
  });
  warnAbout(plan);
  print(flags.dryRun ? dryRunView(plan.edits) : result.message);
  if (flags.dryRun) return [];
  const edits = plan.edits;
  if (!result.names) return edits;

  const sayAdded = (): void => print(`\n${wrap(`Added a line that loads it to ${tildePath(terminalRc(setup))}.`)}`);
  if (result.addedLoader) sayAdded();
  await startProgress(`Checking in a new ${setup.shell.name}`);
  const after = edits.length > 0 ? await setupLoader.reload(setup.shell) : setup;
  let loading = loadStatusOf(file, result.names, setup, after);
  const { manualStep } = loading;
  if (
    manualStep &&
    !manualStep.readOnly &&
    !result.addedLoader &&
    (flags.load || (!manualStep.signed && (await agrees(manualStep.rc))))
  ) {
    const added = await runPlan({ ...flags, amends: id }, (staged) => stageLoader(staged, file, 'Shortcuts', after));
    if (added.result) sayAdded();
    edits.push(...added.plan.edits);
    loading = loadStatusOf(file, result.names, setup, await setupLoader.reload(setup.shell));
  }
  print(`\n${loadingView(loading)}`);
  return edits;
}

async function agrees(rc: string): Promise<boolean> {
  const { confirm, hasTerminal } = await import('./prompts.ts');
  return hasTerminal() && confirm(`New shells do not load this yet. Add a line to ${tildePath(rc)}?`, true);
}

/** Prints a plan's warnings, and what it left in place. */
export function warnAbout({ warnings, leftovers }: Plan): void {
  for (const warning of new Set(warnings)) warn(warning);
  for (const [message, ...lines] of leftovers.map(leftoverLines)) {
    const [first = '', ...rest] = wrap(message!, ' '.repeat('warning: '.length)).split('\n');
    warn(first.trim());
    for (const line of [...rest.map((text) => text.trim()), ...lines]) note(line);
  }
}
