import path from 'node:path';
import { expandGlob, hasWildcard, markUnquotedGlobs } from '../../../core/startup/glob.ts';
import { includedFile, isInclude, parseGitConfig } from '../../../core/user/git-config.ts';
import { homePath, resolvePath } from '../../../system/paths.ts';
import { sshArguments, sshDirectives } from '../../../system/ssh-config.ts';
import { tryReadText } from '../../../system/text.ts';

/** A path that a config file names. */
export interface Reference {
  target: string;
  /** A `config` may name more files. A `key` or `credentials` is never read. */
  kind: 'config' | 'file' | 'folder' | 'key' | 'credentials';
}

/** The paths that one config file names, or undefined where it cannot be parsed. */
export type ReferenceReader = (config: string) => Reference[] | undefined;

/** The settings that take a path. Keys are in lower case. */
const PATH_SETTINGS: [key: RegExp, kind: Reference['kind']][] = [
  [/^core\.(?:excludes|attributes)file$/, 'file'],
  [/^(?:commit\.template|blame\.ignorerevsfile|diff\.orderfile|mailmap\.file)$/, 'file'],
  [/^gpg\.ssh\.(?:allowedsigners|revocation)file$/, 'file'],
  [/^(?:core\.hookspath|init\.templatedir)$/, 'folder'],
  [/^(?:user\.signingkey|http\.(?:.*\.)?ssl(?:key|cert))$/, 'key'],
  [/^http\.(?:.*\.)?cookiefile$/, 'credentials'],
];
const CREDENTIAL_HELPER = /^credential\.(?:.*\.)?helper$/;
const STORE_FILE = /^store\s+--file[= ]["']?([^"']+)/;

/** Conditional includes are all followed, since each may apply in some repository. */
export function gitReferences(config: string): Reference[] | undefined {
  const text = tryReadText(config);
  const { settings, isValid } = parseGitConfig(text ?? '');
  if (text === undefined || !isValid) return undefined;
  return settings.flatMap(([key, value]): Reference[] => {
    if (isInclude(key) && value) return [{ target: path.resolve(includedFile(config, value)), kind: 'config' }];
    if (CREDENTIAL_HELPER.test(key)) return reference(STORE_FILE.exec(value)?.[1], 'credentials');
    const kind = PATH_SETTINGS.find(([pattern]) => pattern.test(key))?.[1];
    return kind ? reference(value, kind) : [];
  });
}

/** A relative path is inside each repository, so it is not followed. */
function reference(value: string | undefined, kind: Reference['kind']): Reference[] {
  return value && (value.startsWith('~/') || path.isAbsolute(value)) ? [{ target: resolvePath(value), kind }] : [];
}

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
