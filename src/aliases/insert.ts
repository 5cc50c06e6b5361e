import { CoachError } from '../files/errors.ts';
import { statOf, tildePath } from '../files/paths.ts';
import { encodingOf, readIfPresent } from '../files/text.ts';
import { requireReplaceable } from '../files/write.ts';
import { readJournal, saveJournal } from './journal.ts';
import { separatorAfter, splitAbove } from './shell-file.ts';
import { describeEdit, type Edit, type EditOptions, lockedUnlessDry, replaceFile } from './write-block.ts';

export interface Insertion {
  file: string;
  /** Whole lines. */
  text: string;
  /** For a new file. */
  mode?: number;
  /** Why the file would not work with these bytes, or undefined where it would. */
  problem?(bytes: Buffer): Promise<string | undefined>;
}

/** Puts lines into a file of the user's, with the guarantees of a block: locked, checked, backed up, atomic and undoable. */
export function insertLines({ file, text, mode, problem }: Insertion, options: EditOptions): Promise<Edit> {
  return lockedUnlessDry(options, async () => {
    const current = { file, bytes: readIfPresent(file) };
    const old = current.bytes ?? Buffer.alloc(0);
    if (encodingOf(old) !== 'utf8')
      throw new CoachError(`${tildePath(file)} is saved as UTF-16.`, 'Save it as UTF-8, or add the lines yourself.');
    const [head, tail] = splitAbove(old, options.above);
    const separator = tail.length > 0 ? '' : separatorAfter(head);
    const after = tail.length > 0 ? `${text}\n\n` : `${text}\n`;
    const bytes = Buffer.concat([head, Buffer.from(separator + after), tail]);
    const fault = await problem?.(bytes);
    if (fault && !(await problem?.(old)))
      throw new CoachError(
        `${tildePath(file)} would not work with the new lines, so nothing was written: ${fault}`,
        `Add them yourself:\n${text}`,
      );
    const existing = statOf(file);
    if (existing) requireReplaceable(file, existing, {});
    if (options.dryRun) return describeEdit(current, bytes);
    saveJournal([
      ...readJournal(),
      { file, after, separator, createdFile: !current.bytes, inserted: true, joined: options.joined },
    ]);
    return replaceFile(current, bytes, options, current.bytes ? undefined : mode);
  });
}

/** Replaces the whole of a file that only coach writes. */
export function replaceOwnFile(file: string, text: string, options: EditOptions): Promise<Edit> {
  return lockedUnlessDry(options, async () => {
    const current = { file, bytes: readIfPresent(file) };
    const before = current.bytes?.toString();
    if (options.dryRun || before === text)
      return { ...describeEdit(current, Buffer.from(text)), changed: before !== text };
    saveJournal([
      ...readJournal(),
      { file, before, after: text, separator: '', createdFile: !current.bytes, inserted: true, joined: options.joined },
    ]);
    return replaceFile(current, Buffer.from(text), options);
  });
}
