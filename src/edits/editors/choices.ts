// A dismissal or a taught lesson that comes with an edit is stored in the same plan, and undone with it.

import type { Choices, Dismissal } from '../../core/user/choices.ts';
import { formatChoices, isSameThing, parseChoices, withDismissed, withTaught } from '../../core/user/choices-file.ts';
import { choicesFile } from '../../core/user/choices-path.ts';
import type { Plan } from '../plan.ts';
import type { StepOf } from '../steps.ts';

export function addDismissals(plan: Plan, things: Dismissal[]): void {
  const old = parseChoices(plan.read(choicesFile()));
  const dismissed = things.filter((thing) => !old.dismissed.some((other) => isSameThing(other, thing)));
  if (dismissed.length === 0) return;
  stage(plan, withDismissed(old, dismissed));
  plan.steps.push({ kind: 'choices', file: choicesFile(), dismissed, taught: [] });
}

export function addTaught(plan: Plan, id: string, now: Date): void {
  stage(plan, withTaught(parseChoices(plan.read(choicesFile())), { id }, now));
  plan.steps.push({ kind: 'choices', file: choicesFile(), dismissed: [], taught: [id] });
}

export function revertChoices(plan: Plan, step: StepOf<'choices'>): void {
  const { dismissed, taught } = parseChoices(plan.read(choicesFile()));
  stage(plan, {
    dismissed: dismissed.filter((thing) => !step.dismissed.some((other) => isSameThing(other, thing))),
    taught: taught.filter(({ id }) => !step.taught.includes(id)),
  });
}

function stage(plan: Plan, choices: Choices): void {
  plan.write(choicesFile(), formatChoices(choices), { isState: true });
}
