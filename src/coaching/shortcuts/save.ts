import { ownPath } from '../../system/own-files.ts';
import { writePrivate } from '../../system/write.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import type { Suggestion } from './suggestion.ts';

export interface SuggestionSet {
  shell: string;
  backend: string;
  generatedAt: string;
  totalCommands: number;
  suggestions: Suggestion[];
  /** Absent from a cache that the first release wrote. */
  lessons?: LessonSuggestion[];
}

export const CACHE_VERSION = 1;

export function cacheFile(): string {
  return ownPath('suggestions');
}

export function saveSuggestions({
  shell,
  backend,
  generatedAt,
  totalCommands,
  suggestions,
  lessons,
}: SuggestionSet): void {
  writePrivate(
    cacheFile(),
    `${JSON.stringify({ version: CACHE_VERSION, shell, backend, generatedAt, totalCommands, suggestions, lessons }, null, 2)}\n`,
    { disposable: true },
  );
}
