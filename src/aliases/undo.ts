import { CoachError } from '../files/errors.ts';
import { tildePath } from '../files/paths.ts';
import { readIfPresent } from '../files/text.ts';
import { type Block, type Item, isCoachs, itemKey, parseBlock, renderBlock } from './block.ts';
import { readJournal, saveJournal, type Write } from './journal.ts';
import { readShellFile, type ShellFile } from './shell-file.ts';
import { describeEdit, type Edit, type EditOptions, lockedUnlessDry, replaceFile } from './write-block.ts';

export interface Undo extends Edit {
  /** Shortcuts that were edited by hand since, and so were left in place. */
  kept: string[];
}

/** The new bytes of a file, which is deleted where there are none. */
interface Reversal {
  current: Pick<ShellFile, 'file' | 'bytes'>;
  bytes: Buffer | undefined;
  kept: string[];
}

/** Takes back the last write and those joined to it, item by item, so that whatever was changed since stays. */
export function undoLastWrite(options: EditOptions): Promise<Undo[]> {
  return lockedUnlessDry(options, async () => {
    const writes = readJournal();
    while (writes.length > 0) {
      const group = writes
        .splice(
          Math.max(
            0,
            writes.findLastIndex(({ joined }) => !joined),
          ),
        )
        .reverse();
      const undone = group.flatMap((write) => takeBack(write, options) ?? []);
      if (undone.length === 0) continue;
      if (!options.dryRun) saveJournal(writes);
      return undone;
    }
    throw new CoachError(
      'There is nothing to undo.',
      'Only the latest twenty writes of `coach apply` and `coach alias` on this machine can be taken back.',
    );
  });
}

/** Takes out lines that `insertLines` put in, however long ago. They must be there. */
export function removeLines(file: string, text: string, options: EditOptions): Promise<Edit> {
  return lockedUnlessDry(options, async () => {
    const recorded = readJournal().findLast(
      (write) => write.file === file && write.inserted && write.after.trimEnd() === text,
    );
    const unrecorded = [`${text}\n`, text].map((after) => ({
      file,
      after,
      separator: '\n',
      createdFile: false,
      inserted: true,
    }));
    for (const write of [...(recorded ? [recorded] : []), ...unrecorded]) {
      const undone = takeBack(write, options);
      if (undone) return undone;
    }
    throw new CoachError(
      `${tildePath(file)} changed while coach was working, so nothing was written.`,
      'Run the command again.',
    );
  });
}

/** Undefined where the write never happened, or nothing of it is left. */
function takeBack(write: Write, options: EditOptions): Undo | undefined {
  const reversal = write.inserted ? withoutLines(write) : withoutBlockChange(write);
  if (!reversal) return undefined;
  const { current, bytes, kept } = reversal;
  const changed = !bytes || !current.bytes!.equals(bytes);
  return {
    ...(options.dryRun || !changed ? describeEdit(current, bytes) : replaceFile(current, bytes, options)),
    changed,
    kept,
  };
}

function withoutLines(write: Write): Reversal | undefined {
  const bytes = readIfPresent(write.file);
  const at = bytes?.lastIndexOf(write.after) ?? -1;
  if (!bytes || at < 0) return undefined;
  const tail = Buffer.concat([Buffer.from(write.before ?? ''), bytes.subarray(at + Buffer.byteLength(write.after))]);
  return { current: { file: write.file, bytes }, bytes: rejoined(bytes.subarray(0, at), tail, write), kept: [] };
}

function withoutBlockChange(write: Write): Reversal | undefined {
  const current = readShellFile(write.file);
  if (!current.block || current.blockText === write.before) return undefined;
  const { items, kept } = reverted(current.block, write);
  return { current, bytes: withItems(current, { shell: current.block.shell, items }, write), kept };
}

function reverted(now: Block, write: Write): { items: Item[]; kept: string[] } {
  const byKey = (text: string | undefined): Map<string, Item> =>
    new Map((text ? parseBlock(text).items : []).map((item) => [itemKey(item), item]));
  const before = byKey(write.before);
  const after = byKey(write.after);
  const kept: string[] = [];
  const items = now.items.flatMap((item) => {
    const key = itemKey(item);
    if (!isCoachs(item) || after.get(key)?.text === before.get(key)?.text) return [item];
    if (item.text === after.get(key)?.text) return before.get(key) ?? [];
    if (item.record) kept.push(item.record.name);
    return [item];
  });
  [...before].forEach(([key, item], index) => {
    if (isCoachs(item) && !after.has(key) && !items.some((other) => itemKey(other) === key))
      items.splice(index, 0, item);
  });
  return { items, kept };
}

/** The file's new bytes, or undefined where the write made the file and nothing else has gone into it. */
function withItems({ head, tail, blockText }: ShellFile, block: Block, write: Write): Buffer | undefined {
  if (write.before !== undefined || block.items.length > 0) {
    return Buffer.concat([
      head,
      Buffer.from(blockText === write.after && write.before !== undefined ? write.before : renderBlock(block)),
      tail,
    ]);
  }
  return rejoined(head, tail, write);
}

/** What stood around a write, without the blank line that the write put before itself. */
function rejoined(head: Buffer, tail: Buffer, write: Write): Buffer | undefined {
  // Text that was added below it must still start on a line of its own.
  const separator = tail.length > 0 ? write.separator.slice(0, 1) : write.separator;
  const cut = head.toString('latin1').endsWith(write.separator === '' ? '' : '\n\n') ? separator.length : 0;
  const bytes = Buffer.concat([head.subarray(0, head.length - cut), tail]);
  return bytes.length === 0 && write.createdFile ? undefined : bytes;
}
