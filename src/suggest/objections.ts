import type { Replay, Uses } from '../analysis/replay.ts';
import { usesWhere } from '../analysis/replay.ts';
import { isDestructive } from '../analysis/safety/destructive.ts';
import { isTaughtInstead } from '../lessons/offers.ts';
import { holdsUnprovenValue } from '../secrets/unproven-values.ts';
import { stepProblem, type Template } from '../syntax/shortcut.ts';
import type { Constraints } from './constraints.ts';
import { jumpTarget } from './suggestion.ts';

const MAX_RISKY_SHARE = 1 / 3;

/** The uses of a template on lines that deserve a shortcut, or undefined where too many of the others are risky. */
export function usableUses(template: Template, replay: Replay, context: Constraints): Uses | undefined {
  const { lines } = replay.stream;
  const all = replay.uses(template);
  const { steps, starts } = all;
  const isUsable = (start: number): boolean =>
    context.usable(lines[start]!) && context.usable(lines[start + steps - 1]!);
  if (starts.every(isUsable)) return all;
  const risky = starts.filter((start) => context.isRisky(lines[start + steps - 1]!));
  return risky.length > starts.length * MAX_RISKY_SHARE ? undefined : usesWhere(all, isUsable);
}

/** False for a template that should not be a shortcut at all. */
export function isSound(template: Template, { corpus: { shell }, asRun }: Constraints): boolean {
  const [first = ''] = template.steps;
  if (isTaughtInstead(template)) return false;
  // A bare wrapper would speed up anything at all, and a relative folder is there from one place only.
  if (/^(?:sudo|doas|xargs)(?: -\S+| \{\d\})*$/.test(first)) return false;
  if (/^(?:cd|pushd|set-location)\b(?! \{| ["']?[~/$]| [A-Z]:)/i.test(first) && !jumpTarget(template)) return false;
  return template.steps.every(
    (step) => !stepProblem(step, shell) && !isDestructive(asRun(step), shell) && !holdsUnprovenValue(step, shell),
  );
}
