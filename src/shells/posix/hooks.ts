// The filter that decides whether a line is worth starting coach for. It runs for every line, and both shells compile a
// regular expression at each use, so each one stands behind a test for plain text that few lines pass.

import { groupBy } from '../../system/collections.ts';
import type { HookSettings } from '../hooks.ts';
import { requiredTextLists } from '../required-text.ts';
import { posixDialect } from './dialect.ts';
import { alternativesOf, globsFor } from './globs.ts';
import notices from './hooks-notices.sh?raw';

const { quote } = posixDialect;
/** Comments that start with `##`, and each file's shellcheck settings, are left out of the generated file. */
export const SOURCE_ONLY_COMMENTS = /^(?:##|# shellcheck shell=).*\n/gm;
const PLAIN_TEXT = /^[\w/:= -]+$/;

/** Code that runs `action` where `text` contains one of these. */
function whenContains(text: string, wanted: string[], action: string): string {
  return `case ${text} in ${wanted.map((one) => `*${quote(one)}*`).join('|')}) ${action} ;; esac`;
}

/** The settings, the filter and the log of notices, which the hooks of bash and zsh both begin with. */
export function posixPreamble(settings: HookSettings): string {
  const { parts, filter, dataFile, noticesFile, recordFile, correctionsFile, mistakes, ask } = settings;
  const programs = filter.programs.map((name) => (name.endsWith('*') ? ` ${name.slice(0, -1)}` : ` ${name} `));
  const [plainRisks, risks] = splitPlain(filter.risky);
  const [plainSecrets, secrets] = splitPlain(filter.secret);
  return `_coach_parts=${quote(` ${parts.join(' ')} `)}
_coach_data=${posixDialect.path(dataFile)}
_coach_notices=${posixDialect.path(noticesFile)}
_coach_record=${posixDialect.path(recordFile)}
_coach_corrections=${posixDialect.path(correctionsFile)}
_coach_mistakes=${quote(mistakes)}
_coach_ask=${quote(ask)}

# The line in lower case, and as typed.
function _coach_may_be_risky {
  local pattern
  ${whenContains('$1', plainRisks, 'return 0')}
  ${behindWords('$1', risks)}
  ${behindWords('${2-}', alternativesOf(filter.riskyCased))}
  return 1
}

# The line in lower case, and as typed.
function _coach_may_hold_secret {
  # The scheme of a URL is no program.
  local pattern words=\${1//https:/}
  ${whenContains('$1', [...new Set([...filter.keywords, ...plainSecrets])], 'return 0')}
  ${whenContains('" ${words//[^a-z0-9_-]/ } "', programs, 'return 0')}
  ${secrets.map((one) => `case $1 in ${globsFor(one).join('|')}) ${matchCode('$1', one)} ;; esac`).join('\n  ')}
  # A password that was typed as a command is one word.
  case $2 in *' '*) ;; *) ${matchCode('$2', filter.cased)} ;; esac
  case $2 in ${globsFor(filter.random[0]!).join('|')}) ;; *) return 1 ;; esac
  for pattern in ${filter.random.map(quote).join(' ')}; do [[ $2 =~ $pattern ]] || return 1; done
}
${notices.replace(SOURCE_ONLY_COMMENTS, '')}`;
}

/** The alternatives of a pattern that are plain text, and the others. */
function splitPlain(pattern: string): [plain: string[], others: string[]] {
  const alternatives = alternativesOf(pattern);
  return [alternatives.filter((one) => PLAIN_TEXT.test(one)), alternatives.filter((one) => !PLAIN_TEXT.test(one))];
}

function matchCode(text: string, pattern: string): string {
  return `pattern=${quote(pattern)}; [[ ${text} =~ $pattern ]] && return 0`;
}

/** Tests for the two most telling lists of words that each pattern requires, the shorter list first. */
function behindWords(text: string, patterns: string[]): string {
  const tests = patterns.map((pattern) => {
    const [first = [''], second] = requiredTextLists(pattern)
      .slice(0, 2)
      .sort((a, b) => a.length - b.length);
    const match = matchCode(text, pattern);
    return { first, inner: second ? whenContains(text, second, match) : match };
  });
  return [...groupBy(tests, ({ first }) => first.join('|')).values()]
    .map((same) => whenContains(text, same[0]!.first, same.map(({ inner }) => inner).join('\n    ')))
    .join('\n  ');
}
