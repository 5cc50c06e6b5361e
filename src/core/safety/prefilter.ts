// A prefilter is a cheap pattern that picks the lines worth parsing. It is matched without regard to case, both by coach
// and by the prompt hooks, so it uses only what JavaScript and POSIX ERE share: no lookarounds and no backslash classes.
// A space stands for any number of spaces.

import { alternativesOf } from '../../shells/posix/globs.ts';

/** A bracket expression, or a space that needs repeating. Next to `.*` or at either end of the pattern, one space will do. */
const BRACKETS_OR_SPACE = /\[\^?\]?[^\]]*\]|(?<!^|\.\*) (?![*+?]|\.\*|$)/g;
const BLANKS = '(?:[ \\t]|\\\\\\n)+';
/** Replaces `.*`. It follows a command onto its next line, and is bounded so that a huge line takes linear time. */
const GAP = '(?:.|(?<=[\\\\`|] ?)\\n){0,1000}';

/** One expression that matches wherever one of the prefilters does. */
export function compilePrefilters(prefilters: string[]): RegExp {
  return new RegExp(joinPrefilters(prefilters, BLANKS).replaceAll('.*', GAP), 'im');
}

/** The same as POSIX ERE, for the hooks, which turn line breaks into spaces before they match. */
export function joinPrefilters(prefilters: string[], spaces = ' +'): string {
  // Rules share keywords, and compiling the pattern costs more than running it, so each alternative goes in once.
  return [...new Set(prefilters.flatMap(alternativesOf))]
    .map((alternative) => alternative.replace(BRACKETS_OR_SPACE, (piece) => (piece === ' ' ? spaces : piece)))
    .join('|');
}
