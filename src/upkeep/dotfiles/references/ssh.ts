import path from 'node:path';
import { expandGlob, hasWildcard, markUnquotedGlobs } from '../../../core/startup/glob.ts';
import { homePath, resolvePath } from '../../../system/paths.ts';
import { sshArguments, sshDirectives } from '../../../system/ssh-config.ts';
import { tryReadText } from '../../../system/text.ts';
import type { Reference } from './reference.ts';

const HOME = /^(?:%d|\$\{HOME\})(?=\/)/;

export function sshReferences(config: string): Reference[] {
  return sshDirectives(tryReadText(config) ?? '', 'include', 'identityfile', 'certificatefile').flatMap((directive) =>
    sshArguments(directive).flatMap((argument): Reference[] => {
      const given = argument.replace(HOME, '~');
      if (directive.keyword === 'include') return includedBy(given).map((target) => ({ target, kind: 'config' }));
      const isRelative = !path.isAbsolute(given) && !given.startsWith('~');
      return [{ target: resolvePath(isRelative ? `~/${given}` : given), kind: 'key' }];
    }),
  );
}

/** A relative path starts at `~/.ssh`, whichever file holds the `Include`. */
function includedBy(given: string): string[] {
  const pattern = markUnquotedGlobs(given);
  const absolute = (name: string): string =>
    name.startsWith('~') ? resolvePath(name) : path.resolve(homePath('.ssh'), name);
  return hasWildcard(pattern) ? expandGlob(absolute(pattern)) : [absolute(given)];
}
