import { applyShortcuts } from '../aliases/apply.ts';
import type { EditOptions } from '../aliases/edit.ts';
import { applyTarget } from '../aliases/target.ts';
import { undoLastWrite } from '../aliases/undo.ts';
import { CoachError } from '../files/errors.ts';
import { resolveFile } from '../files/paths.ts';
import type { ShellOptions } from '../person/options.ts';
import { Setups } from '../person/setups.ts';
import { shellNamed } from '../shells/index.ts';
import { freshSuggestions } from '../suggest/cache-read.ts';
import type { Suggestion } from '../suggest/suggestion.ts';
import { appliedView, dryRunView, undoHint, undoneView } from '../views/edits.ts';
import { addedText } from '../views/suggestions.ts';
import { codeBlock, wrap } from '../views/terminal.ts';
import { ensureLoaded } from './loading.ts';
import { listener, note, print, warn } from './output.ts';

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
  const { shell: name, suggestions } = freshSuggestions(now);
  const shell = shellNamed(name)!;
  const chosen = options.interactive
    ? await tick(named(suggestions, names))
    : names.length > 0
      ? named(suggestions, names)
      : verified(suggestions);
  if (chosen.length === 0) return print('Nothing to apply.');
  const given = options.output ?? options.appendTo;
  const setups = new Setups(options, listener);
  const setup = await setups.of(shell);
  const file = given === undefined ? applyTarget(setup) : resolveFile(given);
  const applied = await applyShortcuts(chosen, setup, file, {
    ...options,
    ownFile: options.appendTo === undefined,
    now,
  });
  const skipped = applied.skipped.map(({ name, reason }) => `${name} is now ${reason}`);
  if (skipped.length === chosen.length)
    throw new CoachError(`Nothing was applied: ${skipped.join('; ')}.`, 'Run `coach suggest` again for free names.');
  for (const reason of skipped) warn(`Skipped: ${reason}. \`coach suggest\` will find it another name.`);
  for (const warning of applied.warnings ?? []) warn(warning);
  if (!options.dryRun) print(appliedView(applied));
  await ensureLoaded(
    { edit: applied, names: [...applied.added.map(({ name }) => name), ...applied.present], setup, setups },
    options,
  );
  if (applied.changed && !options.dryRun) print(`\n${undoHint(applied)}`);
}

function named(suggestions: Suggestion[], names: string[]): Suggestion[] {
  const unknown = names.filter((name) => !suggestions.some((suggestion) => suggestion.name === name));
  if (unknown.length > 0)
    throw new CoachError(
      `No suggestion is called ${unknown.join(' or ')}.`,
      `The last \`coach suggest\` gave: ${suggestions.map(({ name }) => name).join(', ') || 'none'}.`,
    );
  return names.length === 0 ? suggestions : suggestions.filter(({ name }) => names.includes(name));
}

function verified(suggestions: Suggestion[]): Suggestion[] {
  for (const { name } of suggestions.filter((suggestion) => !suggestion.verified))
    note(`Left out ${name}: it is free-form code. Read it, then run \`coach apply ${name}\`.`);
  return suggestions.filter((suggestion) => suggestion.verified);
}

async function tick(suggestions: Suggestion[]): Promise<Suggestion[]> {
  const { chooseMany, confirm, requireTerminal } = await import('./prompts.ts');
  requireTerminal('--interactive', 'Name the shortcuts instead: coach apply NAME...');
  if (suggestions.length === 0) return [];
  const choices = suggestions.map(({ name, pattern, verified: ticked }) => ({
    value: name,
    label: name,
    hint: ticked ? pattern : 'free-form code, shown before it is added',
    ticked,
  }));
  const ticked = await chooseMany('Which shortcuts do you want?', choices);
  const chosen: Suggestion[] = [];
  for (const suggestion of suggestions.filter(({ name }) => ticked.includes(name))) {
    if (!suggestion.verified)
      process.stderr.write(`${codeBlock(suggestion.code)}\n${wrap(addedText(suggestion), '    ')}\n`);
    if (suggestion.verified || (await confirm(`A model wrote this code. Add ${suggestion.name}?`)))
      chosen.push(suggestion);
  }
  return chosen;
}

async function undo(names: string[], options: EditOptions): Promise<void> {
  if (names.length > 0)
    throw new CoachError(
      '--undo takes back a whole write and takes no names.',
      `To drop one shortcut: coach alias remove ${names[0]}`,
    );
  const undone = await undoLastWrite(options);
  const kept = undone.flatMap((result) => result.kept);
  if (kept.length > 0) warn(`Kept ${kept.join(', ')}, which you have edited since.`);
  print(options.dryRun ? dryRunView(...undone) : undoneView(undone));
}
