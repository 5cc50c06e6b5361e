import path from 'node:path';
import { freeBackupPath } from '../system/backups.ts';
import { CoachError } from '../system/errors.ts';
import { realTarget, statOf } from '../system/paths.ts';
import { readIfPresent } from '../system/text.ts';
import { requireWritable } from '../system/write.ts';
import type { Journal } from './journal.ts';
import type { Step } from './steps.ts';

/** A file before and after a change. Content is undefined where there is no file. */
export interface Edit {
  file: string;
  before?: Buffer;
  after?: Buffer;
  changed: boolean;
  backup?: string;
}

export interface FileOptions {
  /** Without it an existing file keeps its mode and a new one follows the umask. */
  mode?: number;
  folderMode?: number;
  /** Makes a symbolic link with this text. The content is written instead where the system allows no links. */
  link?: string;
  /** The edit concerns the path itself, even where that is a link. */
  noFollow?: boolean;
  /** A shell may append to the file at any time, and what it appends is kept. */
  grows?: boolean;
  /** One of coach's state files: private, not backed up and not shown. */
  isState?: boolean;
}

export interface StagedFile extends Edit, FileOptions {
  /** The path that is replaced, with links resolved. */
  target: string;
}

/** Something that an undo or an uninstall did not remove. */
export interface Leftover {
  file: string;
  what: string;
  reason: string;
  /** A command that removes it. */
  command?: string;
  /** The lines to delete by hand. Not masked. */
  lines?: string;
}

export const CHANGED_SINCE = 'you have changed it since';

/**
 * All that one command changes. Editors read and write files through it, so each sees the work of those before it.
 * Nothing reaches the disk until `runPlan` commits it.
 */
export class Plan {
  readonly steps: Step[] = [];
  readonly warnings: string[] = [];
  readonly leftovers: Leftover[] = [];
  readonly journal: Journal;
  private readonly files = new Map<string, StagedFile>();
  private readonly backups = new Set<string>();

  constructor(journal: Journal) {
    this.journal = journal;
  }

  read(file: string): Buffer | undefined {
    return this.open(file).after;
  }

  /** Stages new content, or the deletion of the file. Returns this one change. */
  write(file: string, bytes: Buffer | undefined, options: FileOptions = {}): Edit {
    const staged = this.open(file, options.noFollow);
    const edit = { file, before: staged.after, after: bytes, changed: !isSameContent(staged.after, bytes) };
    if (!edit.changed) return edit;
    const isOwnDeletion = !bytes && (options.noFollow || this.wasCreated(file));
    if (!options.isState && !isOwnDeletion) requireWritable(file);
    Object.assign(staged, options, { after: bytes, changed: !isSameContent(staged.before, bytes) });
    return edit;
  }

  unchanged(file: string): Edit {
    return this.write(file, this.read(file));
  }

  wasCreated(file: string): boolean {
    const target = realTarget(file);
    return this.journal.created.some((created) => resolveFolder(created) === target);
  }

  /** The path that will hold the file as it was. That backup is made even under `--no-backup`. */
  reserveBackup(file: string): string {
    const staged = this.open(file);
    staged.backup ??= freeBackupPath(file, this.backups);
    this.backups.add(staged.backup);
    return staged.backup;
  }

  /** Runs an edit that may be refused without stopping the others. A refusal is reported as a leftover. */
  async orLeave(file: string, what: string, edit: () => unknown): Promise<void> {
    try {
      await edit();
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      this.leftovers.push({ file, what, reason: error.message.replace(/, so nothing was written|\.$/g, '') });
    }
  }

  hasSameEdits({ edits }: Plan): boolean {
    const own = this.edits;
    return own.length === edits.length && own.every(({ after }, index) => isSameContent(after, edits[index]!.after));
  }

  /** Every file that changes, in the order of first use. */
  get staged(): StagedFile[] {
    return [...this.files.values()].filter(({ changed }) => changed);
  }

  /** The changes to the user's files. */
  get edits(): StagedFile[] {
    return this.staged.filter(({ isState }) => !isState);
  }

  private open(file: string, noFollow = false): StagedFile {
    const target = noFollow ? resolveFolder(file) : realTarget(file);
    if (!this.files.has(target)) {
      // Reading a pipe or a device could wait for ever.
      if (statOf(file)?.isFile() === false) requireWritable(file);
      const before = readIfPresent(file);
      this.files.set(target, { file, target, before, after: before, changed: false });
    }
    return this.files.get(target)!;
  }
}

/** Follows the links above `file`, but not one that is the file itself. */
export function resolveFolder(file: string): string {
  return path.join(realTarget(path.dirname(file)), path.basename(file));
}

export function isSameContent(one: Buffer | undefined, other: Buffer | undefined): boolean {
  return one && other ? one.equals(other) : one === other;
}
