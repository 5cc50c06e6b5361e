import { homePath, realTarget, resolvePath, statOf } from '../../../system/paths.ts';
import { fromHomeName, homeName, isInKeyFolder, isSshInclude } from '../home.ts';
import type { RegistryEntry } from '../registry.ts';
import { listFolder, MAX_FOLDER_FILES, MAX_FOLDER_MIB } from '../startup/folders.ts';
import { type FollowedFiles, reasonToSkip, SYSTEM_FILE } from '../startup/follow.ts';
import type { Reference, ReferenceReader } from './reference.ts';
import { gitReferences, sshReferences } from './reference.ts';

/** By category: the registry entries that the program reads first, and how to find the paths in them. */
const PROGRAMS: Record<string, { configs: string[]; read: ReferenceReader }> = {
  git: { configs: ['git.config', 'git.xdg-config'], read: gitReferences },
  ssh: { configs: ['ssh.config'], read: sshReferences },
};

/** Adds the files that the git and ssh configs name, or the reason why each is left out. */
export function withReferences(followed: FollowedFiles, registry: RegistryEntry[]): FollowedFiles {
  const result: FollowedFiles = { ...followed, files: [], leftOut: [...followed.leftOut] };
  const { GIT_CONFIG_GLOBAL } = process.env;
  for (const [category, { configs, read }] of Object.entries(PROGRAMS)) {
    const roots = registry
      .filter(({ id, kind }) => configs.includes(id) && kind === 'file')
      .map(({ target }) => target);
    const seen = new Set(roots);
    const leave = (target: string, reason: string): void => void result.leftOut.push({ category, target, reason });

    const readConfig = (config: string): void => {
      if (!statOf(config)?.isFile()) return;
      const references = read(config);
      if (references) references.forEach(visit);
      else leave(`${config} (the files that it names)`, `the ${category} config could not be parsed`);
    };
    const visit = (reference: Reference): void => {
      const { target, kind } = reference;
      const stat = statOf(target);
      if (!stat || seen.has(target) || (SYSTEM_FILE.test(target) && !homeName(target))) return;
      seen.add(target);
      const reason = reasonNotToFollow(reference, category);
      if (reason) leave(target, reason);
      else if (kind === 'folder' && stat.isDirectory()) visitFolder(target);
      else if (stat.isFile()) {
        result.files.push({ target: fromHomeName(homeName(target)!), isSpare: false, category });
        if (kind === 'config') readConfig(target);
      }
    };
    const visitFolder = (folder: string): void => {
      const { files, links, isTooLarge } = listFolder(folder);
      if (isTooLarge) leave(folder, `it contains more than ${MAX_FOLDER_MIB} MiB or ${MAX_FOLDER_FILES} files`);
      else for (const target of [...files, ...links]) visit({ target, kind: 'file' });
    };

    roots.forEach(readConfig);
    if (category === 'git' && GIT_CONFIG_GLOBAL) visit({ target: resolvePath(GIT_CONFIG_GLOBAL), kind: 'config' });
  }
  return { ...result, files: [...result.files, ...followed.files] };
}

function reasonNotToFollow({ target, kind }: Reference, category: string): string | undefined {
  const named = `the ${category} config names it, but`;
  if (kind === 'key') return `${named} keys are never backed up`;
  if (kind === 'credentials') return `${named} it holds credentials`;
  if (realTarget(target) === realTarget(homePath())) return `${named} it is the whole home folder`;
  const name = homeName(target);
  if (!name) return `${named} it is outside the home folder`;
  if (name.split('/').includes('.git')) return `${named} it is inside a .git folder`;
  if (isInKeyFolder(target) && !(category === 'ssh' && isSshInclude(target)))
    return `${named} it is in a folder for keys`;
  const reason = kind === 'folder' ? undefined : reasonToSkip(target, true);
  return reason && `${named} ${reason}`;
}
