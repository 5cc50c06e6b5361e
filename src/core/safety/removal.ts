// How much a command such as `rm` deletes, and how to make it ask first.

import type { Word } from '../../shells/syntax/tokens.ts';
import { isBuildOutput } from '../programs/files.ts';
import type { Severity } from '../secrets/secret.ts';
import { END, type Proposal, START } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const SCRATCH = /^\/tmp\/[\w.-]|\/\.cache\/\w|^\/var\/(?:cache\/\w|lib\/apt\/lists$)/;
const ROUTINELY_CLEARED = /\/(?:cache|logs?|tmp)\b|\/(?:releases|builds)\/\w[^*]*$/;
const SERVICE_DATA = /^\/(?:var\/(?:lib|www)|etc|usr\/(?:lib|local|share))\/[^/]+(?:\/data)?$/;
export const WHOLE_PLACE = /^(?:~|\$HOME|\$\{HOME\}|\$env:USERPROFILE|\.{1,2}|[A-Z]:|\.git|\/[^/]+|)$/i;
const SYSTEM_CHILD = /^\/(?:home|Users|etc|usr|var|opt|srv|boot|bin|lib|root|dev|mnt)\/[^/]+$/i;
const PERSONAL = /^(?:~|\$HOME)\/(?:\.ssh|\.gnupg|\.config|Documents|Desktop|Pictures)$/i;
const ROOT_IF_EMPTY = /^\$\{?\w+\}?\/\*?$/;
/** What narrows down the files that `find` acts on: `-name`, `-mtime`, `-newermt`. */
export const FIND_TEST =
  /^-(?:i?name|i?path|i?regex|[acm](?:time|min)|newer|empty|size|user|inum|xtype|i?lname|samefile|i?wholename)/;
const MOST_PARTS_QUOTED = 20;
const FOLDER_CONTENTS = /(?:^|[/\\])\.?\*$|[/\\]$/;

const LONGEST_PATH = 300;

export const RM = `${START}g?rm(.exe)?${END}`;
/** In a prefilter, the start of every path that `lossOf` rates high. */
export const VITAL_PATH = '[^a-z0-9_./*-]([/~$*\\\\]|[a-z]:|[.]+/?([^a-z/]|$)|[.]git)';

export function isSystemPath(path: string): boolean {
  return WHOLE_PLACE.test(path.replace(/[/\\]$/, '')) || SYSTEM_CHILD.test(path) || SERVICE_DATA.test(path);
}

/** True for `Remove-Item` without `-Confirm` or `-WhatIf`, if `walker` has `-Recurse`. That is the call or the listing piped to it. */
export function recursesUnasked(call: RuleContext, walker = call): boolean {
  const isPowerShells = !call.shell.unixLike || call.invocation.program === 'remove-item';
  // Outside Windows, `rm` in PowerShell is the Unix program, which `-I` makes ask.
  const asksAsRm = call.family === 'rm' && call.find(/^-[rR]?[iI]$/) !== undefined && asksFirst(call);
  return (
    isPowerShells &&
    !asksAsRm &&
    hasParameter(walker, 'recurse', 1) &&
    !hasParameter(call, 'whatif', 2) &&
    !hasParameter(call, 'confirm', 4)
  );
}

/** In PowerShell on Windows, `rm` and `rmdir` mean Remove-Item. Elsewhere they are programs. */
function isRemoveItem({ shell, family, invocation }: RuleContext): boolean {
  if (!/^rm(?:dir)?$/.test(family)) return /^(?:remove-item|ri|del|erase|rd)$/.test(family);
  return shell.hasCmdlets === true && process.platform === 'win32' && !invocation.wrapper;
}

function lossOf(path: string): Severity {
  const folder = path.replace(FOLDER_CONTENTS, '');
  if (isBuildOutput(folder) || SCRATCH.test(folder)) return 'low';
  const isVital = [WHOLE_PLACE, SYSTEM_CHILD, PERSONAL].some((place) => place.test(folder)) || ROOT_IF_EMPTY.test(path);
  return isVital && path !== '' ? 'high' : 'medium';
}

export function reach(targets: Word[]): Severity {
  const losses = targets.map(({ value }) => lossOf(value.slice(-LONGEST_PATH)));
  if (losses.includes('high')) return 'high';
  return losses.length > 0 && !losses.includes('medium') ? 'low' : 'medium';
}

/** On another machine coach cannot look, so any full path that is not plainly disposable rates high. */
export function reachOfCall(call: RuleContext, targets: Word[]): Severity {
  const mayMatter = ({ value }: Word): boolean =>
    /^[/~]/.test(value) && lossOf(value) !== 'low' && !ROUTINELY_CLEARED.test(value);
  return call.isRemote && targets.some(mayMatter) ? 'high' : reach(targets);
}

/** The last of `-f` and `-i` wins in `rm`, inside a bundle too. */
export function asksFirst(call: RuleContext): boolean {
  if (call.isConfirmed) return true;
  const last = call.findLast(/^-[A-Za-z]*[fiI]|^--(?:force|interactive)/)?.value ?? '';
  return (
    /^-[A-Za-z]*[iI][^f]*$|^--interactive(?!=never)/.test(last) || call.flag('', '--help', '--version') !== undefined
  );
}

/** Proposes a deletion that asks first. Under `xargs`, `rm` cannot read an answer, so `xargs` must ask. */
export function askFirst(call: RuleContext): Proposal {
  const { wrapper, name } = call.invocation;
  if (wrapper?.program === 'xargs') return call.insert('-p', wrapper.name);
  if (isRemoveItem(call)) return { rehearsal: call.insert('-WhatIf') };
  const force = call.flag('f', '--force');
  const letter = call.flag('rR', '--recursive') ? 'I' : 'i';
  const never = call.find(/^--interactive=never$/);
  const edits = quotedVariables(call);
  if (never) edits.push([never, '']);
  if (!force) return call.rewrite([...edits, [name!, `${name!.raw} -${letter}`]]);
  return call.rewrite([...edits, ...call.swapFlag('f', '--force', /^-\w*i/i.test(force.value) ? '' : letter)]);
}

/** Edits that quote each plain `$NAME`, and make the command fail if the variable is empty. */
export function quotedVariables(call: RuleContext): [Word, string][] {
  const quote = (word: Word): string =>
    word.parts.reduceRight((raw, { kind, quoted, value, start, end }) => {
      if (quoted || kind !== 'variable') return raw;
      const guarded = !call.shell.posix ? value : value.replace(/^\$\{?([A-Za-z_]\w*)\}?$/, '${$1:?}');
      return `${raw.slice(0, start - word.start)}"${guarded}"${raw.slice(end - word.start)}`;
    }, word.raw);
  // Inside `sh -c "..."` new quotes would end the old ones.
  const isNested = (word: Word): boolean => call.place(word).start !== word.start;
  return unquotedVariables(call)
    .filter(
      (word) => word.parts.length <= MOST_PARTS_QUOTED && !word.parts.some((part) => part.tokens) && !isNested(word),
    )
    .map((word) => [word, quote(word)]);
}

export function unquotedVariables(call: RuleContext): Word[] {
  if (!call.shell.unixLike) return [];
  return call
    .operands()
    .filter((word) =>
      word.parts.some(
        ({ kind, quoted, value }) =>
          !quoted && (kind === 'substitution' || (kind === 'variable' && !value.includes(':?'))),
      ),
    );
}

/** PowerShell takes any unambiguous start of a parameter's name. */
export function hasParameter(call: RuleContext, name: string, shortest: number): boolean {
  return call.args.some(
    ({ value }) => value.length > shortest && `-${name}`.startsWith(value.toLowerCase().replace(/:\$true$/, '')),
  );
}
