import path from 'node:path';
import { coachPath, homePath, realTarget, within } from '../files/paths.ts';
import { isSafePath } from './backup/manifest.ts';

const KEY_FOLDERS = ['.ssh', '.gnupg', '.password-store'];

/** A path below the home folder as a backup records it. The home folder may itself be a link. */
export function homeName(file: string): string | undefined {
  const name = within(homePath(), file) ?? within(realTarget(homePath()), file);
  return name ? name.replaceAll(path.sep, '/') : undefined;
}

export function isCoachState(file: string): boolean {
  return (['STATE', 'DATA', 'CACHE'] as const).some(
    (kind) => within(realTarget(coachPath(kind)), realTarget(file)) !== undefined,
  );
}

export function isAmongKeys(file: string): boolean {
  const real = realTarget(file).toLowerCase();
  return KEY_FOLDERS.some((name) => within(realTarget(homePath(name)).toLowerCase(), real) !== undefined);
}

/** Where a path that only a backup vouches for may go: inside the home, even through links, and away from keys and coach's state. */
export function placeInHome(name: string): string | undefined {
  if (!isSafePath(name)) return undefined;
  const target = homePath(name);
  return homeName(realTarget(target)) && !isCoachState(target) && !isAmongKeys(target) ? target : undefined;
}
