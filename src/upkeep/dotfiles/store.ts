import os from 'node:os';
import path from 'node:path';
import { fileStamp } from '../../system/dates.ts';
import { CoachError } from '../../system/errors.ts';
import { coachPath, listNames, resolvePath, statOf, tildePath } from '../../system/paths.ts';

export interface StoredKind {
  what: string;
  /** The command that makes one. */
  command: string;
  /** The group is the time stamp. */
  name: RegExp;
}

export const SNAPSHOTS: StoredKind = { what: 'snapshot', command: 'collect', name: /-(\d{14})\.dotf$/ };
export const BACKUPS: StoredKind = { what: 'backup', command: 'backup', name: /^backup-.*-(\d{14})(?:\.tar\.gz)?$/ };

export function storeFolder(output: string | undefined): string {
  return output === undefined ? coachPath('DATA', 'dotfiles') : resolvePath(output);
}

export function hostName(): string {
  const [shortName = ''] = os.hostname().split('.');
  return shortName.replace(/[^\w-]/g, '-') || 'host';
}

/** A path in the folder that is named by the time. A second one within the same second takes the next. */
export function freePath(folder: string, lead: string, ending: string, now: Date): string {
  const taken = listNames(folder);
  for (let time = now.getTime(); ; time += 1000) {
    const base = `${lead}${hostName()}-${fileStamp(new Date(time))}`;
    if (!taken.some((name) => name.startsWith(base))) return path.join(folder, base + ending);
  }
}

/** The newest `count`, oldest first. The name decides, since a copy or a checkout changes a file's own time. */
export function newest(folder: string, { what, command, name: pattern }: StoredKind, count = 1): string[] {
  const stamp = (name: string): number => Number(pattern.exec(name)?.[1] ?? 0);
  const names = listNames(folder)
    .filter(stamp)
    .sort((a, b) => stamp(a) - stamp(b));
  if (names.length < count)
    throw new CoachError(
      `There is ${names.length === 0 ? 'no' : 'only one'} ${what} in ${tildePath(folder)}.`,
      `Make one with \`coach dotfiles ${command}\`, or name their folder with -o.`,
    );
  return names.slice(-count).map((name) => path.join(folder, name));
}

/** A path that the user gave, or a bare name in the folder. */
export function named(given: string, folder: string, { what }: StoredKind): string {
  const found = [resolvePath(given), path.join(folder, given)].find(statOf);
  if (!found)
    throw new CoachError(
      `The ${what} ${tildePath(resolvePath(given))} does not exist.`,
      `Check the path, or leave it out for the newest in ${tildePath(folder)}.`,
    );
  return found;
}

/** The two snapshots to compare: those that were named, and the newest for any that were not. */
export function snapshotsToCompare(given: string[], folder: string): string[] {
  if (given.length > 2)
    throw new CoachError(
      'compare takes at most two snapshots.',
      'Name A and B, or A alone to compare it with the newest.',
    );
  return [
    ...given.map((name) => named(name, folder, SNAPSHOTS)),
    ...(given.length < 2 ? newest(folder, SNAPSHOTS, 2 - given.length) : []),
  ];
}
