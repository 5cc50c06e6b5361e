import { tildePath } from '../../system/paths.ts';
import type { Installed } from '../advice.ts';
import { hasControlCharacter } from '../syntax/shortcut.ts';

/** The `share` folders of Nix, Homebrew, MacPorts and the system's packages, the user's own first. */
export function shareFolders(installed: Installed): string[] {
  const prefixes = [
    '~/.local',
    '~/.nix-profile',
    '~/.local/state/nix/profile',
    ...folderIn('HOMEBREW_PREFIX', installed),
    '~/.linuxbrew',
    `/etc/profiles/per-user/${process.env.USER}`,
    '/run/current-system/sw',
    '/nix/var/nix/profiles/default',
    '/opt/homebrew',
    '/home/linuxbrew/.linuxbrew',
    '/opt/local',
    '/usr/local',
    '/usr',
  ];
  return [...folderIn('XDG_DATA_HOME', installed), ...prefixes.map((prefix) => `${prefix}/share`)];
}

/** The folder that a variable names, if any. A relative one would load code from wherever the shell starts. */
export function folderIn(variable: string, installed: Installed): string[] {
  return [installed.variable(variable), process.env[variable]].flatMap((folder) =>
    folder?.startsWith('/') && !hasControlCharacter(folder) ? tildePath(folder) : [],
  );
}
