import path from 'node:path';

export const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;
export type Shell = (typeof SHELLS)[number];

/** The shell that a program path such as `/bin/zsh` or `pwsh.exe` stands for. */
function shellOfProgram(program: string | undefined): Shell | undefined {
  const name = path.basename(program ?? '').toLowerCase();
  if (/^(?:pwsh|powershell)/.test(name)) return 'powershell';
  return SHELLS.find((shell) => name.startsWith(shell));
}

/** The shell that this person logs in to, where the environment says. */
export function loginShell(): Shell | undefined {
  return shellOfProgram(process.env.SHELL) ?? (process.platform === 'win32' ? 'powershell' : undefined);
}

/** The shell that a file's name ties it to. `.sh` says nothing, since bash and zsh both read it. */
export function shellOfFile(file: string): Shell | undefined {
  const name = path.basename(file).toLowerCase();
  if (/\.psm?1$|host_history\.txt$/.test(name)) return 'powershell';
  if (/\.fish$|^\.?fish_/.test(name)) return 'fish';
  if (/\.zsh$|^\.?z(?:sh|profile|login|history)|^\.histfile$/.test(name)) return 'zsh';
  return /\.bash$|^\.?bash(?:rc|_)/.test(name) ? 'bash' : undefined;
}

export function isPosix(shell: Shell): boolean {
  return shell === 'bash' || shell === 'zsh';
}

/** A set from names separated by white space, which keeps long tables compact. */
export function nameSet(names: string): ReadonlySet<string> {
  return new Set(names.split(/\s+/).filter(Boolean));
}
