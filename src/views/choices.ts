import { LESSONS } from '../lessons/offers.ts';
import type { Dismissal } from '../person/choices.ts';
import { columns, heading } from './terminal.ts';

export function dismissedView(things: Dismissal[]): string {
  const meaning = ({ kind, name, steps }: Dismissal): string =>
    steps?.join(' && ') ??
    LESSONS.find(({ id }) => kind === 'lesson' && id === name)?.title ??
    'a safety rule, which analyze still reports';
  return columns(things.map((thing) => [heading(thing.name), meaning(thing)]));
}
