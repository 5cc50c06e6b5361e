import path from 'node:path';
import { attempt } from '../../system/errors.ts';
import { listNames, nativePath } from '../../system/paths.ts';

// Unquoted glob characters are replaced by private-use code points during expansion, to tell them from quoted ones.
const SPECIAL = '*?[]{},';
const BASE = 0xe000;
const ACTIVE = /[\ue000-\ue006]/g;
const WILDCARD = /[\ue000-\ue002]/;
const MAX_FIELDS = 2000;
/** Patterns with more stars are not matched, since each `*` multiplies the time that a failing match takes. */
const MAX_STARS = 4;

/** Marks the glob and brace characters of unquoted text. */
export function markUnquotedGlobs(text: string): string {
  return text.replace(/[*?[\]{},]/g, (char) => String.fromCharCode(BASE + SPECIAL.indexOf(char)));
}

export function unmarkGlobs(text: string): string {
  return text.replace(ACTIVE, (char) => SPECIAL[char.charCodeAt(0) - BASE]!);
}

export function hasWildcard(field: string): boolean {
  return WILDCARD.test(field);
}

export function expandBraces(field: string): string[] {
  const done: string[] = [];
  const pending = [field];
  while (pending.length > 0 && done.length < MAX_FIELDS) {
    const next = pending.pop()!;
    const found = /\ue004([^\ue004-\ue006]*\ue006[^\ue004\ue005]*)\ue005/.exec(next);
    if (!found) done.push(next);
    else for (const choice of found[1]!.split('\ue006').reverse()) pending.push(next.replace(found[0], () => choice));
  }
  return done;
}

/** Whether `text` fits a pattern from `markUnquotedGlobs`, or undefined where the pattern is too costly or malformed. */
export function matchesPattern(text: string, pattern: string): boolean | undefined {
  if (pattern.split('\ue000').length - 1 > MAX_STARS) return undefined;
  const source = pattern
    .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
    .replaceAll('\ue002!', '[^')
    .replace(ACTIVE, (char) => ['.*', '.', '[', ']', '\\{', '\\}', ','][char.charCodeAt(0) - BASE]!);
  return attempt(() => new RegExp(`^${source}$`, 's').test(text));
}

/** As `matchesPattern`, for one segment of a path. Only a segment that starts with a dot matches a hidden file. */
export function matchesSegment(name: string, segment: string): boolean | undefined {
  return (segment.startsWith('.') || !name.startsWith('.')) && matchesPattern(name, segment);
}

/** The paths that a marked absolute pattern matches, sorted as a shell would. */
export function expandGlob(pattern: string): string[] {
  const whole = nativePath(pattern);
  const { root } = path.parse(whole);
  const segments = whole.slice(root.length).replaceAll(path.sep, '/').split('/');
  let found = [root || '/'];
  let wild = false;
  for (const segment of segments.filter(Boolean)) {
    wild ||= hasWildcard(segment);
    const fits = (name: string): boolean => matchesSegment(name, segment) === true;
    found = found
      .flatMap((folder) =>
        (wild ? listNames(folder).filter(fits) : [unmarkGlobs(segment)]).map((name) => path.join(folder, name)),
      )
      .slice(0, MAX_FIELDS);
  }
  return found;
}
