import path from 'node:path';
import { homePath, namesIn, statOf, xdgPath } from '../files/paths.ts';
import type { Shell } from '../shell/shells.ts';

/** A shell that is neither login nor interactive is the one that scp, rsync and `ssh host command` start. */
export interface Mode {
  login: boolean;
  interactive: boolean;
}

export const BASH_PROFILES = ['.bash_profile', '.bash_login', '.profile'];

/**
 * The user's own files that a shell reads as it starts, in order. It is lazy because `.zshenv` may move the rest:
 * `zdotdir` is asked again before each file.
 */
export function* entryFiles(shell: Shell, { login, interactive }: Mode, zdotdir: () => string): Generator<string> {
  if (shell === 'bash') {
    yield* login
      ? BASH_PROFILES.map((name) => homePath(name))
          .filter(statOf)
          .slice(0, 1)
      : [homePath('.bashrc')];
  } else if (shell === 'zsh') {
    const names = ['.zshenv', login && '.zprofile', interactive && '.zshrc', login && '.zlogin'];
    for (const name of names) if (name) yield path.join(zdotdir(), name);
  } else if (shell === 'fish') {
    yield* filesIn(xdgPath('CONFIG', 'fish', 'conf.d'), '.fish');
    yield xdgPath('CONFIG', 'fish', 'config.fish');
  } else {
    const folders =
      process.platform === 'win32'
        ? [homePath('Documents', 'PowerShell'), homePath('Documents', 'WindowsPowerShell')]
        : [xdgPath('CONFIG', 'powershell')];
    for (const folder of folders)
      yield* ['Microsoft.PowerShell_profile.ps1', 'profile.ps1'].reverse().map((name) => path.join(folder, name));
  }
}

/** The file that a line for interactive shells belongs in. */
export function rcFile(shell: Shell, zdotdir: string): string {
  const files = [...entryFiles(shell, { login: false, interactive: true }, () => zdotdir)];
  return shell === 'powershell' ? files[1]! : files.at(-1)!;
}

export function filesIn(folder: string, ending: string): string[] {
  return namesIn(folder)
    .filter((name) => name.endsWith(ending) && !name.startsWith('.'))
    .map((name) => path.join(folder, name));
}

/** What `oh-my-zsh.sh` goes on to load. Its own loader is too dynamic to follow as text. */
export function ohMyZshFiles(root: string, custom: string, plugins: string[]): string[] {
  const plugin = (name: string): string[] =>
    [custom, root]
      .map((base) => path.join(base, 'plugins', name, `${name}.plugin.zsh`))
      .filter(statOf)
      .slice(0, 1);
  return [...filesIn(path.join(root, 'lib'), '.zsh'), ...plugins.flatMap(plugin), ...filesIn(custom, '.zsh')];
}
