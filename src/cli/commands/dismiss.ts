import { LESSONS } from '../../coaching/lessons/suggest.ts';
import { dismissalsFor, dismissedNamed } from '../../coaching/shortcuts/dismiss.ts';
import type { Dismissal } from '../../core/user/choices.ts';
import { forgetDismissed, loadChoices, saveDismissed } from '../../core/user/choices-file.ts';
import type { ShellOptions } from '../../core/user/options.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { toned } from '../views/document.ts';
import { alignedRows } from '../views/screen.ts';
import { escapeControls } from '../views/text.ts';
import { print, reporter } from './output.ts';

export async function run(
  names: string[],
  options: Pick<ShellOptions, 'askShell'> & { undo?: boolean },
): Promise<void> {
  if (options.undo) {
    const things = dismissedNamed(names, loadChoices());
    await forgetDismissed(things);
    return print(`coach may offer ${things.length === 1 ? 'this' : 'these'} again:\n${dismissedView(things)}`);
  }
  if (names.length === 0) return print(dismissedView(loadChoices().dismissed) || 'Nothing is dismissed.');
  const things = await dismissalsFor(names, new ShellSetupLoader(options, reporter));
  await saveDismissed(things);
  print(
    `Dismissed. coach will not offer this again, even under another name:\n${dismissedView(things)}\nTo undo this: coach dismiss --undo ${escapeControls(names.join(' '))}`,
  );
}

function dismissedView(things: Dismissal[]): string {
  const meaning = ({ kind, name, steps }: Dismissal): string => {
    if (kind === 'alert') return 'no warning in the guided round or from the guard';
    if (kind === 'card') return 'no warning in the guided round; the hooks still act';
    return steps?.join(' && ') ?? LESSONS.find(({ id }) => id === name)?.title ?? 'not offered in the guided round';
  };
  return alignedRows(things.map((thing) => [toned('strong', thing.name), meaning(thing)]));
}
