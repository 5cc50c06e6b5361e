import path from 'node:path';
import { isShellHistoryName } from '../../core/history/formats.ts';
import { isKeyFile, KEY_FOLDERS } from '../../core/programs/files.ts';
import { isPrivateKey } from '../../core/secrets/files.ts';
import { SHELLS } from '../../shells/index.ts';
import { coachPath, homePath, realTarget, within } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';
import { isSafePath } from './backup/manifest.ts';

/** The files in `~/.ssh` that hold keys, or that ssh and sshd act on without being told to. */
const SSH_OWN_FILE = /^(?:authorized_|known_hosts|id_|identity$|rc$|environment$)|\.pub$/i;

/** A path below the home folder as a backup records it. The home folder may itself be a link. */
export function homeName(file: string): string | undefined {
  const [moved] = movedFolders().flatMap(({ name, folder }) => {
    const rest = within(folder, file);
    return rest === undefined ? [] : path.join(name, rest);
  });
  const name = moved ?? within(homePath(), file) ?? within(realTarget(homePath()), file);
  return name ? name.replaceAll(path.sep, '/') : undefined;
}

/** The path on this machine for a name that `homeName` gave on any. */
export function fromHomeName(name: string): string {
  const moved = movedFolders().find((other) => `${name}/`.startsWith(`${other.name}/`));
  return moved ? path.join(moved.folder, name.slice(moved.name.length)) : homePath(name);
}

function movedFolders(): { name: string; folder: string }[] {
  return SHELLS.flatMap((shell) => shell.movedFolders?.() ?? []);
}

export function isCoachState(file: string): boolean {
  return (['STATE', 'DATA', 'CACHE'] as const).some(
    (kind) => within(realTarget(coachPath(kind)), realTarget(file)) !== undefined,
  );
}

export function isInKeyFolder(file: string): boolean {
  const real = realTarget(file).toLowerCase();
  return [...KEY_FOLDERS].some((name) => within(realTarget(homePath(name)).toLowerCase(), real) !== undefined);
}

/** Whether a path in `~/.ssh` may hold an included part of the ssh config. */
export function isSshInclude(file: string): boolean {
  const real = realTarget(file);
  const name = within(realTarget(homePath('.ssh')), real);
  if (!name || name.split(path.sep).some((part) => SSH_OWN_FILE.test(part) || isKeyFile(part))) return false;
  return !isPrivateKey(name, Buffer.from(tryReadText(real) ?? ''));
}

/** Resolves an untrusted path from a backup. It must stay in the home folder, even through links, and avoid keys and coach's state. */
export function placeInHome(name: string, category?: string): string | undefined {
  if (!isSafePath(name)) return undefined;
  const target = fromHomeName(name);
  const isAllowed = !isInKeyFolder(target) || (category === 'ssh' && isSshInclude(target));
  return homeName(realTarget(target)) && !isCoachState(target) && isAllowed ? target : undefined;
}

/** A file that exists but was not backed up. */
export interface LeftOut {
  category: string;
  target: string;
  reason: string;
}

const TOOL_FILE = /^(?:\.git|node_modules|__pycache__|\.DS_Store|\.zcompdump.*|\.zsh_sessions|\.coach-\d+\.tmp)$/;

/** Whether a name is one that tools create next to configuration files: a repository, a cache or a history. */
export function isToolData(name: string): boolean {
  return TOOL_FILE.test(name) || isShellHistoryName(name);
}
