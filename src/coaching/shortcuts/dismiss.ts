import { SAFETY_RULES } from '../../core/safety/alerts.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { templateOf } from '../../core/startup/templates.ts';
import type { Choices, Dismissal } from '../../core/user/choices.ts';
import { Aliases } from '../../core/user/expansion.ts';
import type { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { bash } from '../../shells/bash/bash.ts';
import { loginShell, shellNamed } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import type { Shortcut } from '../../shells/syntax/shortcut.ts';
import { CoachError } from '../../system/errors.ts';
import { LESSONS } from '../lessons/suggest.ts';
import { readSuggestions } from './load-saved.ts';

/** What these names stand for: a lesson, a safety rule, a suggestion of the last `suggest`, or an alias that the user has. */
export async function dismissalsFor(names: string[], setupLoader: ShellSetupLoader): Promise<Dismissal[]> {
  const cached = readSuggestions();
  const dismissals: Dismissal[] = [];
  for (const name of new Set(names)) {
    const suggestion = cached?.suggestions.find((other) => other.name === name);
    if (LESSONS.some(({ id }) => id === name)) dismissals.push({ kind: 'lesson', name });
    else if (SAFETY_RULES.some(({ id }) => id === name)) dismissals.push({ kind: 'alert', name });
    else if (suggestion)
      dismissals.push({ kind: 'shortcut', name, steps: suggestion.verified ? suggestion.steps : [suggestion.code] });
    else dismissals.push(ownShortcut(name, await setupLoader.of(shellNamed(cached?.shell) ?? loginShell() ?? bash)));
  }
  return dismissals;
}

function ownShortcut(name: string, { definitions, shell }: ShellSetup): Dismissal {
  const definition = definitions.findLast((other) => other.name === name);
  const template = definition && templateOf(definition, shell);
  if (!template)
    throw new CoachError(
      `No suggestion, lesson, rule or alias is called ${name}.`,
      '`coach suggest` shows what is on offer.',
    );
  const aliases = new Aliases(definitions, shell);
  return shortcutDismissal({ name, steps: template.steps.map((step) => aliases.expandForCounting(step)) }, shell);
}

export function shortcutDismissal({ name, steps }: Pick<Shortcut, 'name' | 'steps'>, shell: Shell): Dismissal {
  return { kind: 'shortcut', name, steps: steps.map((step) => new Scrubber(shell).mask(step)) };
}

/** The dismissals of these names, or the latest where none is named. */
export function dismissedNamed(names: string[], { dismissed }: Choices): Dismissal[] {
  const unknown = names.find((name) => !dismissed.some((thing) => thing.name === name));
  if (unknown || dismissed.length === 0)
    throw new CoachError(
      `${unknown ?? 'Nothing'} is${unknown ? ' not' : ''} dismissed.`,
      '`coach dismiss` lists what is.',
    );
  return names.length === 0 ? dismissed.slice(-1) : dismissed.filter(({ name }) => names.includes(name));
}
