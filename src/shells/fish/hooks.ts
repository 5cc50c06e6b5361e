import { type HookSettings, type Hooks, needsVersion } from '../hooks.ts';
import { fishDialect } from './dialect.ts';
import script from './hooks.fish?raw';
import hintsScript from './hooks-hints.fish?raw';
import recordScript from './hooks-record.fish?raw';
import trialScript from './trial.fish?raw';

export const hooks: Hooks = {
  unsupported: needsVersion('fish 3.6', /^(?:2\.|3\.[0-5]\b)/),
  trial: ({ login }) => ({
    args: ['--private', login ? '-li' : '-i', '--init-command', 'builtin source "$COACH_SCRATCH/trial.fish"'],
    files: { 'trial.fish': trialScript },
    // Without this, fish's first prompt in a new home starts a long job that builds completions from the man pages.
    env: { FISH_UNIT_TESTS_RUNNING: '1' },
  }),
  script: (settings) => `${preamble(settings)}\n${hintsScript}\n${recordScript}\n${script}`,
};

function preamble(settings: HookSettings): string {
  const { parts, filter, dataFile, noticesFile, recordFile, correctionsFile, mistakes, ask } = settings;
  const { quote, path } = fishDialect;
  const anyOf = (texts: string[]): string => texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  const caseless = (pattern: string): string => quote(`(?i)${pattern}`);
  const programs = anyOf(filter.programs).replaceAll('\\*', '[a-z0-9_-]*');
  const cased = `|(?-i:${filter.riskyCased})`;
  const random = `(?s)^${filter.random.map((pattern) => `(?=.*?(?:${pattern}))`).join('')}`;
  return `status is-interactive; or return 0

set -g _coach_parts ${parts.join(' ')}
set -g _coach_data ${path(dataFile)}
set -g _coach_notices ${path(noticesFile)}
set -g _coach_checks ${parts.filter((part) => part === 'guard' || part === 'secrets').join(' ')}
set -g _coach_record ${parts.includes('record') ? path(recordFile) : ''}
set -g _coach_corrections ${path(correctionsFile)}
set -g _coach_mistakes ${quote(mistakes)}
set -g _coach_ask ${quote(ask)}
set -g _coach_risky_words ${caseless(anyOf(filter.riskyWords) + cased)}
set -g _coach_risky ${caseless(filter.risky + cased)}
set -g _coach_keywords ${caseless(anyOf(filter.keywords))}
set -g _coach_programs ${caseless(`(?<![a-z0-9_-])(?:${programs})(?![a-z0-9_-])`)}
set -g _coach_secret ${caseless(filter.secret)}
set -g _coach_cased ${quote(`${filter.cased}|${random}`)}
`;
}
