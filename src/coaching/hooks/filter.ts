import { SAFETY_RULES } from '../../core/safety/alerts.ts';
import { joinPrefilters } from '../../core/safety/prefilter.ts';
import { KEYWORDS, LONE_PASSWORD, PATTERNS, RANDOM_PATTERNS, RULED_PROGRAMS } from '../../core/secrets/prefilter.ts';
import type { Filter } from '../../shells/hooks.ts';
import { alternativesOf } from '../../shells/posix/globs.ts';
import { requiredTexts } from '../../shells/required-text.ts';

/** The hooks' filter, from the prefilters that the rules themselves carry. */
export function hookFilter(): Filter {
  const risky = joinPrefilters(
    SAFETY_RULES.flatMap(({ prefilter, guardPrefilter = prefilter }) => guardPrefilter || []),
  );
  return {
    riskyWords: requiredTexts(risky),
    risky,
    riskyCased: joinPrefilters(SAFETY_RULES.flatMap(({ casedPrefilter }) => casedPrefilter ?? [])),
    keywords: [...new Set(KEYWORDS)],
    programs: RULED_PROGRAMS,
    secret: anyOf(PATTERNS),
    cased: anyOf([LONE_PASSWORD]),
    random: RANDOM_PATTERNS,
  };
}

/** The C library compiles `{0,255}` as 255 copies, so an upper bound is dropped. That only lets more lines through. */
function anyOf(patterns: string[]): string {
  return [...new Set(patterns.flatMap(alternativesOf))]
    .join('|')
    .replace(/\{([01]),\d\d+\}/g, (_, least) => (least === '0' ? '*' : '+'));
}
