import fs from 'node:fs';
import path from 'node:path';
import { CoachError } from '../../files/errors.ts';
import { withLock } from '../../files/lock.ts';
import { coachPath, linkTarget, realTarget, resolvePath, statOf, tildePath } from '../../files/paths.ts';
import { rawText } from '../../files/raw-text.ts';
import { readIfPresent } from '../../files/text.ts';
import { requireReplaceable, writeAtomic } from '../../files/write.ts';
import { MASK } from '../../secrets/secret.ts';
import { extractFields, mergeFields } from '../json-fields.ts';
import { type CategoryChoice, chooseCategories, type Entry, isChosen, placeOf, STARTUP_CATEGORY } from '../registry.ts';
import { commandsToAttach } from '../startup/checkouts.ts';
import type { Manifest } from './manifest.ts';
import type { Backup, SavedFile } from './read.ts';
import { writeBackup } from './write.ts';

export interface Planned {
  status: 'new' | 'same' | 'conflict' | 'redacted';
  saved: SavedFile;
  entry: Entry;
  target: string;
  /** What is there now: the whole file, and the part of it that the backup is about. */
  whole?: Buffer;
  live?: Buffer;
}

interface Plan {
  files: Planned[];
  /** What has no place on this machine, or whose place cannot be read. */
  skipped: { name: string; reason: string }[];
}

export interface ChosenPlan extends Plan {
  /** What the backup left out, and this machine does not have either. */
  missing: Manifest['leftOut'];
  /** The commands that would make restored folders git checkouts again. */
  toAttach: string[];
}

/** What restoring the chosen categories would do. */
export function planRestore(backup: Backup, registry: Entry[], choice: CategoryChoice): ChosenPlan {
  const { files, skipped } = planEveryFile(backup, registry);
  const categories = chooseCategories([...registry, ...files.map(({ entry }) => entry)], choice.only, choice.skip);
  const { leftOut, checkouts = [] } = backup.manifest;
  return {
    files: files.filter(({ entry }) => categories.includes(entry.category)),
    skipped: skipped.filter(({ name }) => isChosen(name.split('/')[0]!, choice)),
    missing: leftOut.filter((item) => statOf(resolvePath(item.path))?.isDirectory() ?? true),
    toAttach: isChosen(STARTUP_CATEGORY, choice) ? commandsToAttach(checkouts) : [],
  };
}

function planEveryFile({ files }: Backup, registry: Entry[]): Plan {
  const plan: Plan = { files: [], skipped: [] };
  for (const saved of files) {
    const place = placeOf(registry, saved);
    try {
      if (!place) throw new CoachError("No entry in this machine's registry has a place for it.", '');
      plan.files.push(planFile(saved, place.entry, place.target));
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      plan.skipped.push({ name: saved.stored, reason: error.message });
    }
  }
  return plan;
}

function planFile(saved: SavedFile, entry: Entry, target: string): Planned {
  const stat = statOf(target);
  if (stat?.isFile() === false) throw new CoachError(`${tildePath(target)} is not a regular file.`, '');
  if (!stat) requireNoInventedFolder(target);
  const whole = readIfPresent(target);
  const live = whole && entry.kind === 'fields' ? extractFields(whole, entry.fields, tildePath(target)) : whole;
  const status = statusOf(saved, live);
  const planned: Planned = { status, saved, entry, target, whole, live };
  if (stat && (status === 'conflict' || needsNoConsent(planned))) requireReplaceable(target, stat, {});
  return planned;
}

function statusOf(saved: SavedFile, live: Buffer | undefined): Planned['status'] {
  if (live?.equals(saved.bytes)) return 'same';
  if (saved.redacted) return 'redacted';
  if (!live) return 'new';
  const masks = (bytes: Buffer): number => rawText(bytes).text.split(MASK).length;
  // A file that was restored with its masks and backed up again has lost its secrets just the same.
  return masks(saved.bytes) > masks(live) ? 'redacted' : 'conflict';
}

/** A link into a folder that is not there often means a disk that is not mounted, or a repository not yet cloned. */
function requireNoInventedFolder(target: string): void {
  for (let at = target; !statOf(at) && at !== path.dirname(at); at = path.dirname(at))
    if (linkTarget(at) && !statOf(path.dirname(realTarget(target))))
      throw new CoachError(`${tildePath(at)} links to ${tildePath(realTarget(at))}, whose folder does not exist.`, '');
}

/** Makes a link again where it led to another file of the backup, which is now in place. Start-up files find their folder by it. */
function relink({ saved, target, whole }: Planned, written: Map<string, string>): boolean {
  const original = saved.link && written.get(saved.link);
  if (!original || whole || !readIfPresent(original)?.equals(saved.bytes)) return false;
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true, mode: 0o755 });
    fs.symlinkSync(path.relative(realTarget(path.dirname(target)), realTarget(original)), target);
    return true;
  } catch {
    // Windows may allow no links, and a copy serves.
    return false;
  }
}

/** A redacted file is written only where there is none. */
export function needsNoConsent({ status, live }: Planned): boolean {
  return status === 'new' || (status === 'redacted' && !live);
}

/**
 * Writes the files, after saving those that they replace as a private backup, whose path is returned.
 * Each write is atomic, so a restore that was killed finds its earlier files to be the same when run again.
 */
export function restoreFiles(files: Planned[], now: Date): Promise<string | undefined> {
  const chosen = files.toSorted((a, b) => Number(Boolean(a.saved.link)) - Number(Boolean(b.saved.link)));
  const targets = new Map(chosen.map(({ saved, target }) => [saved.stored, target]));
  return withLock(async () => {
    const contents = chosen.map(({ entry, whole, saved, target }) =>
      entry.kind === 'fields' ? mergeFields(whole, saved.bytes, entry.fields, tildePath(target)) : saved.bytes,
    );
    const replaced = chosen.flatMap(({ entry, target, saved, live }) =>
      live
        ? [
            {
              entry,
              target,
              stored: saved.stored,
              bytes: live,
              mode: (statOf(target)?.mode ?? 0o600) & 0o777,
              redactions: [],
            },
          ]
        : [],
    );
    const categories = [...new Set(replaced.map(({ entry }) => entry.category))];
    const safety =
      replaced.length > 0
        ? await writeBackup(
            { files: replaced, leftOut: [] },
            { folder: coachPath('STATE', 'backups'), categories, redact: false, now },
          )
        : undefined;
    chosen.forEach(({ entry, target, saved, whole }, index) => {
      if (relink(chosen[index]!, targets)) return;
      const beforeRename = (): void => {
        const current = readIfPresent(target);
        // Two targets may be links to one file, which the first write has changed already.
        if (current && !current.equals(contents[index]!) && !whole?.equals(current))
          throw new CoachError(
            `${tildePath(target)} changed while coach was working, so the restore stopped there.`,
            'Run it again.',
          );
      };
      // A file that its owner keeps private stays so.
      const isPrivate = whole !== undefined && ((statOf(target)?.mode ?? 0) & 0o077) === 0;
      // ssh refuses a folder that others can write to.
      writeAtomic(target, contents[index]!, {
        mode: entry.kind === 'fields' && whole ? undefined : saved.mode & (isPrivate ? 0o700 : 0o777),
        folderMode: entry.category === 'ssh' ? 0o700 : undefined,
        beforeRename,
      });
    });
    return safety;
  });
}
