import { definitionsIn } from '../../core/startup/declarations.ts';
import { loadsFile, type ShellSetup } from '../../core/startup/setup.ts';
import type { Definition } from '../../core/startup/trace.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import { type ManagedShortcut, managedIn } from '../../edits/block/managed-shortcuts.ts';
import { readShellFile } from '../../edits/block/shell-file.ts';
import { groupBy } from '../../system/collections.ts';
import { CoachError } from '../../system/errors.ts';
import { homePath, realTarget, within } from '../../system/paths.ts';
import { lineNumbers, tryReadText } from '../../system/text.ts';
import { managedFiles } from './choose-file.ts';

/** An alias or function, wherever it is defined. */
export interface ListedDefinition extends Definition {
  managed?: ManagedShortcut;
}

/** True for what a framework or plugin defines, or code that cannot be followed as text. */
export function isInherited({ file, managed }: ListedDefinition): boolean {
  return !managed && (file === '' || !isUserFile(file));
}

function definitionsOf(file: string, { shell }: ShellSetup): Definition[] {
  return definitionsIn(tryReadText(file) ?? '', shell, file);
}

/** The definitions in managed files that the start-up does not load. */
export function unloadedDefinitions(setup: ShellSetup): Definition[] {
  return managedFiles(setup)
    .filter((file) => !loadsFile(setup.plain, file) && !loadsFile(setup.login, file))
    .flatMap((file) => definitionsOf(file, setup));
}

/** The shortcuts in every known block, each name once. A damaged block is passed over with a warning. */
export function managedShortcuts(
  setup: ShellSetup,
  warn: (message: string) => void,
  files: string[] = managedFiles(setup),
): (ManagedShortcut & { file: string })[] {
  const all = files.flatMap((file) => {
    try {
      const { block } = readShellFile(file);
      return block ? managedIn(block).map((managed) => ({ ...managed, file })) : [];
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      warn(error.message);
      return [];
    }
  });
  return [...groupBy(all, ({ name }) => name).values()].map(([first]) => first!);
}

/** What is in the blocks, then all else that is in force. Functions of the system, and helpers that start with `_`, are left out. */
export function listDefinitions(
  setup: ShellSetup,
  warn: (message: string) => void,
  files: string[] = managedFiles(setup),
): ListedDefinition[] {
  const managed = managedShortcuts(setup, warn, files);
  const real = new Set(files.map((file) => realTarget(file)));
  const inBlocks = files.flatMap((file) => {
    const text = tryReadText(file)?.replaceAll('\r\n', '\n') ?? '';
    const lineAt = lineNumbers(text);
    const spans = new Map<string, { shortcut: ManagedShortcut; first: number; last: number }>();
    // The shortcuts come in the order of the file, so each search starts where the last one ended.
    let from = 0;
    for (const shortcut of managed.filter((other) => other.file === file)) {
      const start = text.indexOf(shortcut.item.text, from);
      from = Math.max(from, start);
      spans.set(shortcut.name, { shortcut, first: lineAt(start), last: lineAt(start + shortcut.item.text.length) });
    }
    return definitionsOf(file, setup).map((definition) => {
      const span = spans.get(definition.name);
      const isCovered = span && definition.line >= span.first && definition.line <= span.last;
      return { ...definition, managed: isCovered ? span.shortcut : undefined };
    });
  });
  const namesInBlocks = new Set(inBlocks.map(({ name }) => name));
  const sourceFiles = [...new Set(setup.definitions.map(({ file }) => file))];
  const blockFiles = new Set(sourceFiles.filter((file) => file !== '' && real.has(realTarget(file))));
  const own = setup.definitions.filter(
    (definition) =>
      definition.certainty !== 'never' && !isInternalHelper(definition) && !blockFiles.has(definition.file),
  );
  return [
    ...inBlocks.filter((listed) => listed.managed),
    ...inBlocks.filter((listed) => !listed.managed && !isInternalHelper(listed)),
    ...own.filter(({ name, file }) => file !== '' || !namesInBlocks.has(name)),
  ];
}

function isInternalHelper({ kind, name, file, code }: Definition): boolean {
  if (kind !== 'function') return false;
  return (
    /^(?:_|fish_)/.test(name) ||
    (file === '' ? code === '' : !isUserFile(file) && within(homePath(), file) === undefined)
  );
}
