import { CoachError } from '../files/errors.ts';
import { homePath, realTarget, within } from '../files/paths.ts';
import { lineNumbers, peekText } from '../files/text.ts';
import { definitionsIn } from '../startup/definitions.ts';
import { isUsersOwn } from '../startup/ownership.ts';
import { loadsFile, type Setup } from '../startup/setup.ts';
import type { Definition } from '../startup/trace.ts';
import { managedFiles } from './choose-file.ts';
import { type Managed, managedIn } from './managed-shortcuts.ts';
import { readShellFile } from './shell-file.ts';

/** An alias or function, wherever it is defined. */
export interface Listed extends Definition {
  managed?: Managed;
}

/** True for what a framework or plugin defines, or code that cannot be followed as text. */
export function isInherited({ file, managed }: Listed): boolean {
  return !managed && (file === '' || !isUsersOwn(file));
}

function definitionsOf(file: string, { shell }: Setup): Definition[] {
  return definitionsIn(peekText(file) ?? '', shell, file);
}

/** The definitions in managed files that the start-up does not load. */
export function unloadedDefinitions(setup: Setup): Definition[] {
  return managedFiles(setup)
    .filter((file) => !loadsFile(setup.plain, file) && !loadsFile(setup.login, file))
    .flatMap((file) => definitionsOf(file, setup));
}

/** The shortcuts in every known block, each name once. A damaged block is passed over with a warning. */
export function managedShortcuts(
  setup: Setup,
  warn: (message: string) => void,
  files: string[] = managedFiles(setup),
): (Managed & { file: string })[] {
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
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

/** What is in the blocks, then all else that is in force. Functions of the system, and helpers that start with `_`, are left out. */
export function listDefinitions(
  setup: Setup,
  warn: (message: string) => void,
  files: string[] = managedFiles(setup),
): Listed[] {
  const managed = managedShortcuts(setup, warn, files);
  const real = new Set(files.map((file) => realTarget(file)));
  const inBlocks = files.flatMap((file) => {
    const text = peekText(file)?.replaceAll('\r\n', '\n') ?? '';
    const lineAt = lineNumbers(text);
    const covers = ({ item }: Managed, line: number): boolean =>
      line >= lineAt(text.indexOf(item.text)) && line <= lineAt(text.indexOf(item.text) + item.text.length);
    return definitionsOf(file, setup).map((definition) => ({
      ...definition,
      managed: managed.find(
        (other) => other.name === definition.name && other.file === file && covers(other, definition.line),
      ),
    }));
  });
  const own = setup.definitions.filter(
    (definition) =>
      definition.certainty !== 'never' &&
      !isPlumbing(definition) &&
      !(definition.file && real.has(realTarget(definition.file))),
  );
  return [
    ...inBlocks.filter((listed) => listed.managed),
    ...inBlocks.filter((listed) => !listed.managed),
    ...own.filter(({ name, file }) => file !== '' || !inBlocks.some((listed) => listed.name === name)),
  ];
}

function isPlumbing({ kind, name, file, code }: Definition): boolean {
  if (kind !== 'function') return false;
  return (
    /^(?:_|fish_)/.test(name) ||
    (file === '' ? code === '' : !isUsersOwn(file) && within(homePath(), file) === undefined)
  );
}
