import { templateOf } from '../../core/startup/templates.ts';
import { RunContext } from '../../core/user/run-context.ts';
import type { UserContext } from '../../core/user/user.ts';
import { coachPath, statOf } from '../../system/paths.ts';
import type { Owned } from './reminders.ts';

/** A longer definition is a program, and is not read as a shortcut. */
const MAX_SHORTCUT_CODE = 2000;

/** oh-my-zsh spells out flags that people type short. */
const WITH_SHORT_FLAGS = new Map([
  ['git commit --message', 'git commit -m'],
  ['git commit --all --message', 'git commit -am'],
]);

/** A context in which applied shortcuts count as the user's, even those that no start-up file loads yet. */
export async function contextWithApplied(user: UserContext): Promise<RunContext> {
  const unloaded = (await loadInventory(user))?.unloadedDefinitions(user.setup) ?? [];
  return new RunContext(user, [...unloaded, ...user.setup.definitions]);
}

/** Undefined where coach has applied nothing, which saves loading the module. */
async function loadInventory({ demo }: UserContext): Promise<typeof import('../aliases/inventory.ts') | undefined> {
  return !demo && statOf(coachPath('STATE')) ? import('../aliases/inventory.ts') : undefined;
}

/** The user's aliases, abbreviations and simple functions, as shortcuts. */
export async function ownedShortcuts({ user, definitions }: RunContext): Promise<Owned[]> {
  const { shell, setup, scrubber, expandForCounting } = user;
  // A damaged block is reported by the commands that write to it.
  const applied = (await loadInventory(user))?.managedShortcuts(setup, () => {});
  const added = new Map(applied?.map(({ name, record }) => [name, record.added]));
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
      steps: template.steps.map((step) => scrubber.mask(expandForCounting(step))),
      takesRest: template.takesRest,
      isAbbreviation: definition.kind === 'abbreviation',
      added: added.get(definition.name),
    };
    const asTyped = WITH_SHORT_FLAGS.get(owned.steps.join());
    return asTyped ? [owned, { ...owned, steps: [asTyped] }] : owned;
  });
}
