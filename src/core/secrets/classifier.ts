// Decides whether a value is a secret. The rules only find values, and say what surrounds them. There are three levels,
// because a wrong answer has a different cost at each:
//
// - `mustMask`: hidden on screen and in files. This needs evidence of a secret, or output would be unreadable.
// - `mustWithhold`: also kept from a model. A doubt is enough.
// - `mayStore`: copied into a start-up file, which people publish. This needs evidence that the value is harmless.

import { nameSet } from '../../shells/syntax/name-set.ts';
import { SUBCOMMANDS } from '../../shells/syntax/subcommands.ts';
import type { Strength } from './names.ts';
import {
  isObjectKey,
  isOpaque,
  isValue,
  looksLikePassword,
  looksLikeStrongPassword,
  SHORTEST_PASSWORD,
} from './value-forms.ts';

/**
 * What suggests a secret, besides the value: the strength of its name, a `position` in which passwords often stand,
 * a `guess` about an unknown program, or `nothing`. The weaker it is, the more the value must look like a secret.
 */
export type Evidence = Strength | 'position' | 'guess' | 'nothing';

const SHORTEST_UNDER_WEAK_NAME = 8;
const IS_SECRET: Record<Evidence, (value: string) => boolean> = {
  strong: isValue,
  likely: (value) => isValue(value) && !/^\d{1,5}$/.test(value),
  weak: (value) => value.length >= SHORTEST_UNDER_WEAK_NAME && looksLikePassword(value) && !isObjectKey(value),
  position: looksLikePassword,
  guess: isOpaque,
  nothing: looksLikeStrongPassword,
};

/** Flags and subcommands whose next word is a password. */
const TAKES_A_PASSWORD = /(?:^|[_-])(?:token|password|passwd|pass|passphrase|secret|unlock|pin)$/i;
const PASSWORD_FLAG = /^-(?:[pPwkKas]|pw|-?(?:login|code|pin|key|auth|creds?|credentials?))$/;

/** The last word of a flag or variable whose value names something. */
const NAMES_A_THING = nameSet(`
  namespace profile project context cluster region zone env environment stage name branch target package bin example workspace
  service container image repo repository app stack bucket queue table database db host hostname user username group team org
  file dir directory folder path config output format type filter module tag label preset scheme configuration platform features`);
/** A bundle of switches, a count or a port, and marks such as `--`, `.` or `*`. */
const TOO_PLAIN_FOR_A_SECRET =
  /^(?:[-+][A-Za-z]{1,5}|[-+]?\w?[\d.:x]{1,5}[a-zA-Z%]{0,2}|\d{1,5}(?:[.:,-]\d{1,5})+|[^\p{L}\p{N}]*|\w)$/u;
const PATH = /^(?:(?:~|\.{1,2}|\$\w+|[A-Z]:)?[/\\]|[a-z][a-z_-]*\/)[\p{L}\w./\\ *@-]*$|^\.[a-z][\w.-]*$/u;
/** A file with its extension, or a host with its domain. */
const DOTTED_NAME = /^(?:[a-z][\w.-]*@)?[\w*./-]+\.[a-z][a-z\d]{0,7}(?::[\d]{1,5}|:[~/][\w./-]*)?$/;
/** A subcommand such as `describe-environments`. Cloud tools have more of them than any vocabulary. */
const LISTING = /^(?:list|describe)(?:-[a-z]+)+$/;
const USER_AT_HOST = /^[a-z][a-z\d]*@[a-z][a-z\d]*$/;
const PLAIN_URL = /^(?:[a-z][a-z\d+]*:\/\/[\w.-]+|localhost)(?::\d{1,5})?(?:\/[a-z\d./_-]{0,80})?$/;

/** `evidence` is undefined for a name that does not suggest a secret. */
export function mustMask(value: string, evidence: Evidence | undefined): boolean {
  return evidence !== undefined && IS_SECRET[evidence](value);
}

/** Whether an unknown program might take the value as a password. `flag` is the flag or word before it. */
export function mustWithhold(value: string, flag: string): boolean {
  if (looksLikePassword(value)) return true;
  if (/^-(?:[pP]|pw)$/.test(flag) && /^[A-Za-z]{3,}$/.test(value)) return true;
  if (TAKES_A_PASSWORD.test(flag) && isValue(value) && !SUBCOMMANDS.has(value) && !/\{\d\}/.test(value)) return true;
  if (
    !flag.startsWith('-') ||
    value.length < SHORTEST_PASSWORD ||
    !isValue(value) ||
    /:\/\/|\{\d\}|^[\d:.,/-]+$/.test(value)
  )
    return false;
  if (PASSWORD_FLAG.test(flag)) return true;
  // Letters with digits or symbols, or capitals in odd places, and neither a path nor a file.
  return (
    !/[\s/]|\.[a-z]{1,4}$/.test(value) &&
    (/[a-z].*[A-Z]/.test(value) || (/[A-Za-z]{3}/.test(value) && /[\d@]/.test(value)))
  );
}

/**
 * `isName` says that the program takes names and files there. The caller supplies `isPublicWord`, so that masking does
 * not have to load the vocabulary.
 */
export function mayStore(
  value: string,
  flag: string,
  isName: boolean,
  isPublicWord: (word: string) => boolean,
): boolean {
  if (TOO_PLAIN_FOR_A_SECRET.test(value) || /^--[a-z][a-z\d-]*$/.test(value)) return true;
  if (looksLikeStrongPassword(value) && !(isName && USER_AT_HOST.test(value))) return false;
  const flagWords = flag.toLowerCase().match(/[a-z]+/g) ?? [];
  return (
    isName ||
    NAMES_A_THING.has(flagWords.at(-1) ?? '') ||
    [PATH, DOTTED_NAME, PLAIN_URL, LISTING].some((form) => form.test(value)) ||
    value.split(/\s+/).every((word) => TOO_PLAIN_FOR_A_SECRET.test(word) || isPublicWord(word))
  );
}
