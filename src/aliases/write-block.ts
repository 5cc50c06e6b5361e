import fs from 'node:fs';
import { saveBackup } from '../files/backups.ts';
import { CoachError } from '../files/errors.ts';
import { withLock } from '../files/lock.ts';
import { realTarget, statOf, tildePath } from '../files/paths.ts';
import { readIfPresent } from '../files/text.ts';
import { writeAtomic } from '../files/write.ts';
import type { Shell } from '../shells/shell.ts';
import { checkSyntax } from '../shells/syntax-check.ts';
import { type Block, findBlock, itemKey, parseBlock, renderBlock } from './block.ts';
import { readJournal, saveJournal } from './journal.ts';
import { readShellFile, type ShellFile, separatorAfter, splitAbove } from './shell-file.ts';

export interface EditOptions {
  dryRun?: boolean;
  backup?: boolean;
  /** One undo takes this back together with the write before it. */
  joined?: boolean;
  /** A new block goes above this line, and not at the end. */
  above?: number;
}

export interface Edit {
  file: string;
  before: string;
  after: string;
  changed: boolean;
  backup?: string;
  /** What the user should know about a write that went ahead. */
  warnings?: string[];
}

/** The one way that a block is changed: under the lock, checked by the real shell, backed up, and in one rename. */
export function editBlock(
  file: string,
  shell: Shell,
  change: (block: Block, current: ShellFile) => Block,
  options: EditOptions,
): Promise<Edit> {
  return lockedUnlessDry(options, async () => {
    const current = readShellFile(file);
    const old = current.block ?? { shell, items: [] };
    const block = change(old, current);
    const same =
      block.items.length === old.items.length &&
      block.items.every((item, index) => item.text === old.items[index]!.text);
    if (same) return { file, before: '', after: '', changed: false };
    const text = renderBlock(block);
    requireRoundTrip(text, block, file);
    const [head, tail] = current.block ? [current.head, current.tail] : splitAbove(current.head, options.above);
    const separator = current.block || tail.length > 0 ? '' : separatorAfter(head);
    const bytes = Buffer.concat([head, Buffer.from(separator + text), tail]);
    const warnings = await requireSyntax(text, bytes, current, block.shell);
    if ((statOf(file)?.nlink ?? 1) > 1) warnings.push(`Other hard links to ${tildePath(file)} keep the old content.`);
    if (options.dryRun) return { ...describeEdit(current, bytes), warnings };
    // The journal goes first. An entry whose write never happened is passed over by undo.
    saveJournal([
      ...readJournal(),
      { file, before: current.blockText, after: text, separator, createdFile: !current.bytes, joined: options.joined },
    ]);
    return { ...replaceFile(current, bytes, options), warnings };
  });
}

export function lockedUnlessDry<T>({ dryRun }: EditOptions, work: () => Promise<T>): Promise<T> {
  return dryRun ? work() : withLock(work);
}

export function describeEdit({ file, bytes: old }: Pick<ShellFile, 'file' | 'bytes'>, bytes: Buffer | undefined): Edit {
  return { file, before: old?.toString() ?? '', after: bytes?.toString() ?? '', changed: true };
}

/** Writes `bytes`, or deletes the file where there are none. */
export function replaceFile(
  current: Pick<ShellFile, 'file' | 'bytes'>,
  bytes: Buffer | undefined,
  options: EditOptions,
  mode?: number,
): Edit {
  const { file } = current;
  const backup = current.bytes && options.backup !== false ? saveBackup(file, current.bytes) : undefined;
  const beforeRename = (): void => {
    const now = readIfPresent(file);
    if (now && current.bytes ? now.equals(current.bytes) : now === current.bytes) return;
    throw new CoachError(
      `${tildePath(file)} changed while coach was working, so nothing was written.`,
      'Run the command again.',
    );
  };
  if (bytes) writeAtomic(file, bytes, { beforeRename, mode, folderMode: mode && 0o700 });
  else {
    beforeRename();
    fs.rmSync(realTarget(file));
  }
  return { ...describeEdit(current, bytes), backup };
}

/** Code that looks like a marker or a record would be read back as something else. */
function requireRoundTrip(text: string, block: Block, file: string): void {
  findBlock(text, tildePath(file));
  const keys = ({ items }: Block): string =>
    items
      .filter(({ record }) => record)
      .map((item) => `${itemKey(item)}\n${item.text}`)
      .join('\n');
  if (keys(parseBlock(text)) !== keys(block))
    throw new CoachError(
      'This code would not read back from the coach block as written, so nothing was written.',
      'Put it in your own start-up file instead.',
    );
}

/** A fault that the file already had elsewhere is only a warning, and so is a shell that is not there to ask. */
async function requireSyntax(text: string, bytes: Buffer, current: ShellFile, shell: Shell): Promise<string[]> {
  const [alone, whole] = await Promise.all([checkSyntax(text, shell), checkSyntax(bytes, shell)]);
  const name = tildePath(current.file);
  const refusal = (message: string): CoachError =>
    new CoachError(
      `${shell.name} would not load the new block in ${name}, so nothing was written: ${message}`,
      'Correct the command, or any hand edit inside the block, and try again.',
    );
  if (alone.status === 'unchecked') return [`${shell.name} is not installed here, so it could not check the syntax.`];
  if (alone.status === 'error') throw refusal(alone.message);
  if (whole.status !== 'error') return [];
  const wasSound = (await checkSyntax(current.bytes ?? '', shell)).status === 'ok';
  if (wasSound) throw refusal(whole.message);
  return [`${name} already has a syntax error, which may keep the block from loading. Run \`coach doctor\`.`];
}
