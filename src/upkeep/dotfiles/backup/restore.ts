import path from 'node:path';
import { partsIn } from '../../../coaching/hooks/script.ts';
import { MASK } from '../../../core/secrets/secret.ts';
import { replaceFile } from '../../../edits/editors/whole-file.ts';
import { isSameContent, type Plan } from '../../../edits/plan.ts';
import { backupFolder } from '../../../system/backups.ts';
import { CoachError } from '../../../system/errors.ts';
import { linkTarget, realTarget, resolvePath, statOf, tildePath } from '../../../system/paths.ts';
import { rawText, readIfPresent } from '../../../system/text.ts';
import { requireWritable } from '../../../system/write.ts';
import { extractFields, mergeFields } from '../json-fields.ts';
import {
  type CategoryChoice,
  chooseCategories,
  isChosen,
  placeOf,
  type RegistryEntry,
  STARTUP_CATEGORY,
} from '../registry.ts';
import { commandsToAttach } from '../startup/checkouts.ts';
import type { Manifest } from './manifest.ts';
import type { Backup, SavedFile } from './read.ts';
import { writeBackup } from './write.ts';

export interface PlannedFile {
  status: 'new' | 'same' | 'conflict' | 'redacted';
  saved: SavedFile;
  entry: RegistryEntry;
  target: string;
  /** What is there now: the whole file, and the part of it that the backup is about. */
  whole?: Buffer;
  live?: Buffer;
}

interface FileStatuses {
  files: PlannedFile[];
  /** What has no place on this machine, or whose place cannot be read. */
  skipped: { name: string; reason: string }[];
}

export interface ChosenPlan extends FileStatuses {
  /** What the backup left out, and this machine does not have either. */
  missing: Manifest['leftOut'];
  /** The commands that would make restored folders git checkouts again. */
  toAttach: string[];
}

/** What restoring the chosen categories would do. */
export function planRestore(backup: Backup, registry: RegistryEntry[], choice: CategoryChoice): ChosenPlan {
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

function planEveryFile({ files }: Backup, registry: RegistryEntry[]): FileStatuses {
  const plan: FileStatuses = { files: [], skipped: [] };
  for (const saved of files) {
    const place = placeOf(registry, saved);
    try {
      if (!place) throw new CoachError("No entry in this machine's registry has a place for it.", '');
      if (isMaskedHooks(saved))
        throw new CoachError('Masking broke these hooks. Run `coach init --install` to write new ones.', '');
      plan.files.push(planFile(saved, place.entry, place.target));
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      plan.skipped.push({ name: saved.stored, reason: error.message });
    }
  }
  return plan;
}

function planFile(saved: SavedFile, entry: RegistryEntry, target: string): PlannedFile {
  const stat = statOf(target);
  if (stat?.isFile() === false) throw new CoachError(`${tildePath(target)} is not a regular file.`, '');
  if (!stat) requireNoInventedFolder(target);
  const whole = readIfPresent(target);
  const live = whole && entry.kind === 'fields' ? extractFields(whole, entry.fields, tildePath(target)) : whole;
  const status = statusOf(saved, live);
  const planned: PlannedFile = { status, saved, entry, target, whole, live };
  if (status === 'conflict' || needsNoConsent(planned)) requireWritable(target);
  return planned;
}

function statusOf(saved: SavedFile, live: Buffer | undefined): PlannedFile['status'] {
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

/** The text of the link to make again, where the file led to another of the backup. Start-up files find their folder by it. */
function linkFor(plan: Plan, { saved, target, whole }: PlannedFile, targets: Map<string, string>): string | undefined {
  const original = saved.link && targets.get(saved.link);
  if (!original || whole || linkTarget(target) || !plan.read(original)?.equals(saved.bytes)) return undefined;
  return path.relative(realTarget(path.dirname(target)), realTarget(original));
}

/** A redacted file is written only where there is none. */
export function needsNoConsent({ status, live }: PlannedFile): boolean {
  return status === 'new' || (status === 'redacted' && !live);
}

/** Stages the files. It refuses one that has changed since the user was asked about it. */
export function restoreFiles(plan: Plan, files: PlannedFile[]): void {
  const changed = files.find(({ target, whole }) => !isSameContent(plan.read(target), whole));
  if (changed)
    throw new CoachError(
      `${tildePath(changed.target)} changed while coach was working, so nothing was restored.`,
      'Run the command again.',
    );
  const targets = new Map(files.map(({ saved, target }) => [saved.stored, target]));
  for (const file of files.toSorted((a, b) => Number(Boolean(a.saved.link)) - Number(Boolean(b.saved.link)))) {
    const { entry, target, saved, whole } = file;
    const bytes =
      entry.kind === 'fields' ? mergeFields(whole, saved.bytes, entry.fields, tildePath(target)) : saved.bytes;
    // A file that its owner keeps private stays so.
    const isPrivate = whole !== undefined && ((statOf(target)?.mode ?? 0) & 0o077) === 0;
    const keepsMode = whole && (entry.kind === 'fields' || saved.mode === undefined);
    replaceFile(plan, target, bytes, {
      mode: keepsMode ? undefined : (saved.mode ?? 0o600) & (isPrivate ? 0o700 : 0o777),
      // ssh refuses a folder that others can write to.
      folderMode: entry.category === 'ssh' ? 0o700 : undefined,
      link: linkFor(plan, file, targets),
    });
  }
}

/** Saves the files that a restore replaces as a private backup, which outlasts the undo journal. Returns its path. */
export async function backUpReplaced(files: PlannedFile[], now: Date): Promise<string | undefined> {
  const replaced = files.flatMap(({ entry, target, saved, live }) => {
    const mode = (statOf(target)?.mode ?? 0o600) & 0o777;
    return live ? { entry, target, stored: saved.stored, bytes: live, mode, redactions: [] } : [];
  });
  if (replaced.length === 0) return undefined;
  const categories = [...new Set(replaced.map(({ entry }) => entry.category))];
  return writeBackup({ files: replaced, leftOut: [] }, { folder: backupFolder(), categories, redact: false, now });
}

/** Earlier releases took the patterns of their own secret filter for secrets. The masked file no longer loads. */
export function isMaskedHooks({ redacted, bytes }: SavedFile): boolean {
  return redacted && partsIn(bytes.toString()) !== undefined;
}
