// `apply` reads the suggestion cache, so a shortcut that a report names is added to it.

import { isFresh } from '../shortcuts/load-saved.ts';
import { type SuggestionSet, saveSuggestions } from '../shortcuts/save.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';

/** False where adding it would change what a name or a number from the last `suggest` stands for. */
export function canOffer(suggestion: Suggestion, shell: string, cached: SuggestionSet | undefined, now: Date): boolean {
  if (!cached || !isFresh(cached, now)) return true;
  return (
    cached.shell === shell &&
    !cached.suggestions.some(({ name, code }) => name === suggestion.name && code !== suggestion.code)
  );
}

export function saveOffers(
  offers: Pick<SuggestionSet, 'shell' | 'totalCommands' | 'suggestions'>,
  cached: SuggestionSet | undefined,
  now: Date,
): void {
  if (offers.suggestions.length === 0) return;
  const kept = cached && isFresh(cached, now) ? cached : { ...offers, backend: 'local', suggestions: [] };
  const added = offers.suggestions.filter(({ name }) => !kept.suggestions.some((other) => other.name === name));
  saveSuggestions({ ...kept, generatedAt: now.toISOString(), suggestions: [...kept.suggestions, ...added] });
}
