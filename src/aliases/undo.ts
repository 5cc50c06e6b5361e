import { CoachError } from '../files/errors.ts';
import { type Block, type Item, itemKey, parseBlock, renderBlock } from './block.ts';
import { describeEdit, type Edit, type EditOptions, lockedUnlessDry, replaceFile } from './edit.ts';
import { readJournal, saveJournal, type Write } from './journal.ts';
import { readShellFile, type ShellFile } from './shell-file.ts';

export interface Undo extends Edit {
  /** Shortcuts that were edited by hand since, and so were left in place. */
  kept: string[];
}

/** Takes back the last write item by item, so that whatever was changed since stays. */
export function undoLastWrite(options: EditOptions): Promise<Undo> {
  return lockedUnlessDry(options, async () => {
    const writes = readJournal();
    for (let write = writes.pop(); write; write = writes.pop()) {
      const current = readShellFile(write.file);
      if (!current.block || current.blockText === write.before) continue;
      const { items, kept } = reverted(current.block, write);
      const bytes = withItems(current, { shell: current.block.shell, items }, write);
      const changed = !bytes || !current.bytes!.equals(bytes);
      const edit =
        options.dryRun || !changed
          ? describeEdit(current, bytes, current.block.shell)
          : replaceFile(current, bytes, current.block.shell, options);
      if (!options.dryRun) saveJournal(writes);
      return { ...edit, changed, kept };
    }
    throw new CoachError(
      'There is nothing to undo.',
      'Only the latest twenty writes of `coach apply` and `coach alias` on this machine can be taken back.',
    );
  });
}

function reverted(now: Block, write: Write): { items: Item[]; kept: string[] } {
  const byKey = (text: string | undefined): Map<string, Item> =>
    new Map((text ? parseBlock(text).items : []).map((item) => [itemKey(item), item]));
  const before = byKey(write.before);
  const after = byKey(write.after);
  const kept: string[] = [];
  const items = now.items.flatMap((item) => {
    const key = itemKey(item);
    if ((!item.record && !item.section) || after.get(key)?.text === before.get(key)?.text) return [item];
    if (item.text === after.get(key)?.text) return before.get(key) ?? [];
    if (item.record) kept.push(item.record.name);
    return [item];
  });
  [...before].forEach(([key, item], index) => {
    if ((item.record || item.section) && !after.has(key) && !items.some((other) => itemKey(other) === key))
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
  // Text that was added below the block must still start on a line of its own.
  const separator = tail.length > 0 ? write.separator.slice(0, 1) : write.separator;
  const cut = head.toString('latin1').endsWith(write.separator === '' ? '' : '\n\n') ? separator.length : 0;
  const bytes = Buffer.concat([head.subarray(0, head.length - cut), tail]);
  return bytes.length === 0 && write.createdFile ? undefined : bytes;
}
