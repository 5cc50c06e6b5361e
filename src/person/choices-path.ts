import { coachPath } from '../files/paths.ts';

export function choicesFile(): string {
  return coachPath('STATE', 'choices.json');
}
