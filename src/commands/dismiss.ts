import { forgetDismissed, loadChoices, saveDismissed } from '../person/choices-file.ts';
import type { ShellOptions } from '../person/options.ts';
import { Setups } from '../person/setups.ts';
import { dismissalsFor, dismissedNamed } from '../suggest/dismiss.ts';
import { dismissedView } from '../views/dismissed.ts';
import { inert } from '../views/inert.ts';
import { listener, print } from './output.ts';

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
  const things = await dismissalsFor(names, new Setups(options, listener));
  await saveDismissed(things);
  print(
    `Dismissed, under any name:\n${dismissedView(things)}\nTo take this back: coach dismiss --undo ${inert(names.join(' '))}`,
  );
}
