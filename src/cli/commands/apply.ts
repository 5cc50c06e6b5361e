import { applyTarget } from '../../coaching/aliases/choose-file.ts';
import { shellsWithHooksIn, syncPartFiles } from '../../coaching/hooks/part-files.ts';
import { currentLessons } from '../../coaching/lessons/current.ts';
import { inlineSuggestions } from '../../coaching/lessons/editing/inline-suggestions.ts';
import { LESSONS } from '../../coaching/lessons/suggest.ts';
import { applyPicks } from '../../coaching/shortcuts/apply-picks.ts';
import { cacheWithLessons, freshSuggestions } from '../../coaching/shortcuts/load-saved.ts';
import { type Picks, picksFrom } from '../../coaching/shortcuts/picks.ts';
import type { SuggestionSet } from '../../coaching/shortcuts/save.ts';
import type { Suggestion } from '../../coaching/shortcuts/suggestion.ts';
import { readSetup } from '../../core/startup/setup.ts';
import { readChoices } from '../../core/user/choices.ts';
import type { ShellOptions } from '../../core/user/options.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { loadUser } from '../../core/user/user.ts';
import { type EditOptions, runPlan } from '../../edits/run-plan.ts';
import { undoLastWrite } from '../../edits/undo.ts';
import { shellNamed } from '../../shells/index.ts';
import { CoachError } from '../../system/errors.ts';
import { resolveFile } from '../../system/paths.ts';
import { appliedView, dryRunView, lessonAppliedView, undoneView, undoView } from '../views/edits.ts';
import { codeBlock, paragraphs } from '../views/terminal.ts';
import { number } from '../views/text.ts';
import { note, print, reporter } from './output.ts';
import { warnAbout, writeBlock } from './plans.ts';

interface ApplyFlags extends EditOptions, Pick<ShellOptions, 'askShell'> {
  load?: boolean;
  output?: string;
  appendTo?: string;
  interactive?: boolean;
  undo?: boolean;
}

export async function run(names: string[], options: ApplyFlags): Promise<void> {
  if (options.undo) return undo(names, options);
  const now = new Date();
  const setupLoader = new ShellSetupLoader(options, reporter);
  const { cached, picks } = await whatToApply(names, now, options, setupLoader);
  if (options.interactive)
    picks.shortcuts = await chooseShortcuts(names.length > 0 ? picks.shortcuts : cached.suggestions);
  else for (const reason of picks.leftOut) note(reason);
  if (picks.shortcuts.length + picks.lessons.length === 0) return print('Nothing to apply.');
  const setup = await setupLoader.of(shellNamed(cached.shell)!);
  const given = options.output ?? options.appendTo;
  const file = given === undefined ? applyTarget(setup) : resolveFile(given);
  const edits = await writeBlock({ file, setup, setupLoader }, options, async (plan) => {
    const applied = await applyPicks(plan, picks, setup, file, { ownFile: options.appendTo === undefined, now });
    const message = paragraphs(
      applied.shortcuts && appliedView(applied.shortcuts, setup.shell),
      ...applied.lessons.map(({ offer, edit }) => lessonAppliedView(offer, edit)),
    );
    return { message, names: applied.names };
  });
  if (edits.length > 0) print(`\n${undoView(edits)}`);
}

/** Lessons that no recent `suggest` has saved are worked out from the history. */
async function whatToApply(
  names: string[],
  now: Date,
  { askShell }: ApplyFlags,
  setupLoader: ShellSetupLoader,
): Promise<{ cached: Pick<SuggestionSet, 'shell' | 'suggestions'>; picks: Picks }> {
  const onlyLessons = names.length > 0 && names.every((name) => LESSONS.some(({ id }) => id === name));
  const saved = onlyLessons ? cacheWithLessons(names, now) : undefined;
  // The user may have installed the plugin since, as the saved lesson told them to.
  const awaitsPlugin = saved?.lessons?.some(
    ({ id, applies }) => id === inlineSuggestions.id && !applies && names.includes(id),
  );
  if (!onlyLessons || (saved && !awaitsPlugin)) {
    const cached = freshSuggestions(now);
    return { cached, picks: picksFrom(cached, names, await readChoices()) };
  }
  const user = await loadUser({ shell: saved?.shell ?? 'auto', askShell }, reporter, setupLoader);
  const { lessons, covered } = currentLessons(names, user);
  const leftOut = covered.map(
    (id) => `Left out ${id}: your set-up has this already, or a setting that it would override.`,
  );
  return { cached: { shell: user.shell.name, suggestions: [] }, picks: { shortcuts: [], lessons, leftOut } };
}

async function chooseShortcuts(suggestions: Suggestion[]): Promise<Suggestion[]> {
  const { chooseMany, confirm, requireTerminal } = await import('./prompts.ts');
  requireTerminal('--interactive', 'Name the shortcuts instead: coach apply NAME...');
  if (suggestions.length === 0) return [];
  const choices = suggestions.map(({ name, pattern, keystrokesSaved, verified, skip }) => ({
    value: name,
    label: name,
    detail: `${number(keystrokesSaved).padStart(6)} keys  ${verified ? pattern : 'free-form code, shown before it is added'}`,
    hint: skip,
    ticked: verified && !skip,
  }));
  const ticked = await chooseMany('Which shortcuts do you want?', choices);
  const chosen: Suggestion[] = [];
  for (const suggestion of suggestions.filter(({ name }) => ticked.includes(name))) {
    if (!suggestion.verified) process.stderr.write(`${codeBlock(suggestion.code)}\n`);
    if (suggestion.verified || (await confirm(`A model wrote this code. Add ${suggestion.name}?`)))
      chosen.push(suggestion);
  }
  return chosen;
}

async function undo(names: string[], options: EditOptions): Promise<void> {
  if (names.length > 0)
    throw new CoachError(
      '--undo reverts the whole of the last change, so it takes no names.',
      `To remove one shortcut: coach alias remove ${names[0]}`,
    );
  const { plan, result } = await runPlan(options, undoLastWrite);
  if (!options.dryRun) for (const shell of shellsWithHooksIn(result)) await syncPartFiles(readSetup(shell));
  warnAbout(plan);
  print(options.dryRun ? dryRunView(plan.edits) : undoneView(plan, result));
}
