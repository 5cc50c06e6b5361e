import path from 'node:path';
import { homePath, resolvePath, statOf, xdgPath } from '../files/paths.ts';
import { peekText } from '../files/text.ts';

export function atuinFile(): string {
  const config = peekText(path.join(process.env.ATUIN_CONFIG_DIR || xdgPath('CONFIG', 'atuin'), 'config.toml')) ?? '';
  // A `db_path` below a [table] heading belongs to some other database of Atuin's.
  const set = /^[ \t]*db_path[ \t]*=[ \t]*["']([^"'\n]+)["']/m.exec(config.split(/^[ \t]*\[/m)[0]!)?.[1];
  return set ? resolvePath(set.replace(/^\$\{?HOME\}?/, '~')) : xdgPath('DATA', 'atuin', 'history.db');
}

export function nushellFiles(): string[] {
  const native = { darwin: homePath('Library', 'Application Support'), win32: process.env.APPDATA }[
    process.platform as string
  ];
  return [xdgPath('CONFIG'), ...(native ? [native] : [])].flatMap((folder) =>
    ['history.sqlite3', 'history.txt'].map((name) => path.join(folder, 'nushell', name)),
  );
}

export function usesNushell(): boolean {
  return /^nu(?:\.exe)?$/.test(path.basename(process.env.SHELL ?? ''));
}

/** When a history was last written, in milliseconds, or 0 where it is absent or empty. A database writes to its log first. */
export function writtenAt(file: string): number {
  return Math.max(
    ...[statOf(file), statOf(`${file}-wal`)].map((stat) => (stat?.isFile() && stat.size > 0 ? stat.mtimeMs : 0)),
  );
}
