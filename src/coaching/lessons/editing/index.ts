import type { Lesson } from '../lesson.ts';
import { acceptWord } from './accept-word.ts';
import { clearKey } from './clear-key.ts';
import { containerName } from './container-name.ts';
import { historySearch } from './history-search.ts';
import { inlineSuggestions } from './inline-suggestions.ts';
import { lastArgument } from './last-argument.ts';
import { sudoAgain } from './sudo-again.ts';

export const EDITING_LESSONS: Lesson[] = [
  inlineSuggestions,
  acceptWord,
  lastArgument,
  historySearch,
  sudoAgain,
  clearKey,
  containerName,
];
