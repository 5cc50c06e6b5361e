import { buildCorpus } from '../../core/analysis/corpus.ts';
import { takenNames } from '../../core/startup/taken.ts';
import { templateOf } from '../../core/startup/templates.ts';
import type { Definition } from '../../core/startup/trace.ts';
import { readChoices } from '../../core/user/choices.ts';
import type { UserContext } from '../../core/user/user.ts';
import { coachPath, statOf } from '../../system/paths.ts';
import { UserEnvironment } from '../lessons/environment.ts';
import type { Limits } from './chooser.ts';
import { constraintsFor } from './constraints.ts';
import type { Owned } from './reminders.ts';
import { Suggester } from './suggester.ts';

/** A longer definition is a program, and is not read as a shortcut. */
const MAX_SHORTCUT_CODE = 2000;

/** oh-my-zsh spells out flags that people type short. */
const WITH_SHORT_FLAGS = new Map([
  ['git commit --message', 'git commit -m'],
  ['git commit --all --message', 'git commit -am'],
]);

/** Sets up suggesting against everything the user has, including applied shortcuts that no start-up file loads yet. */
export async function suggesterFor(user: UserContext, limits: Limits): Promise<Suggester> {
  const { history, shell, setup, expand, demo } = user;
  const inventory = !demo && statOf(coachPath('STATE')) ? await import('../aliases/inventory.ts') : undefined;
  const definitions = [...(inventory?.unloadedDefinitions(setup) ?? []), ...setup.definitions];
  // A damaged block is reported by the commands that write to it.
  const added = new Map(inventory?.managedShortcuts(setup, () => {}).map(({ name, record }) => [name, record.added]));
  const taken = takenNames(setup, definitions);
  const choices = demo ? { dismissed: [], taught: [] } : await readChoices();
  const constraints = constraintsFor(
    buildCorpus(history, shell, expand),
    ownedShortcuts(definitions, user).map((shortcut) => ({ ...shortcut, added: added.get(shortcut.name) })),
    taken,
    user.expandForSafety,
    choices,
  );
  return new Suggester(constraints, limits, new UserEnvironment(user, taken), choices);
}

function ownedShortcuts(definitions: Definition[], { shell, scrubber, expand }: UserContext): Owned[] {
  const inForce = new Map(
    definitions
      .filter(({ certainty, code }) => certainty !== 'never' && code !== '')
      .map((definition) => [definition.name, definition]),
  );
  return [...inForce.values()].flatMap((definition) => {
    const template = definition.code.length < MAX_SHORTCUT_CODE ? templateOf(definition, shell) : undefined;
    if (!template) return [];
    const owned = {
      name: definition.name,
      steps: template.steps.map((step) => scrubber.mask(expand(step))),
      takesRest: template.takesRest,
      isAbbreviation: definition.kind === 'abbreviation',
    };
    const asTyped = WITH_SHORT_FLAGS.get(owned.steps.join());
    return asTyped ? [owned, { ...owned, steps: [asTyped] }] : owned;
  });
}
