import { ownPath } from '../../system/own-files.ts';

/** Something that the user has dismissed. A shortcut is known by its steps, since its name may change. */
export interface Dismissal {
  /** An `alert` silences a safety rule everywhere. A `card` hides a warning in the guided round, and the guard still asks. */
  kind: 'shortcut' | 'lesson' | 'alert' | 'card';
  /** A shortcut's name at the time, a lesson's id, or a rule's. */
  name: string;
  steps?: string[];
}

/** A lesson that was applied, shown or brought by a report, or a habit that the guided round pointed out. */
export interface ShownItem {
  id: string;
  /** In ISO 8601. */
  at: string;
  by?: 'report';
  /** How often the history showed the habit at that time. */
  count?: number;
}

export interface Choices {
  dismissed: Dismissal[];
  taught: ShownItem[];
}

export function choicesFile(): string {
  return ownPath('choices');
}
