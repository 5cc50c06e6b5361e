import { CoachError } from '../files/errors.ts';
import { realTarget } from '../files/paths.ts';
import { lineNumbers, peekText } from '../files/text.ts';
import { definitionsIn } from '../startup/definitions.ts';
import { isUsersOwn } from '../startup/ownership.ts';
import { loadsFile, type Setup } from '../startup/setup.ts';
import type { Definition } from '../startup/trace.ts';
import { type Managed, managedIn } from './items.ts';
import { readShellFile } from './shell-file.ts';
import { managedFiles } from './target.ts';

/** An alias or function, wherever it is defined. */
export interface Listed extends Definition {
  managed?: Managed;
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

/** What is in the blocks, then the user's own. Those of frameworks, and helpers that start with `_`, are left out. */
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
    ({ file, name, certainty }) =>
      certainty !== 'never' && isUsersOwn(file) && !name.startsWith('_') && !real.has(realTarget(file)),
  );
  return [...inBlocks.filter((listed) => listed.managed), ...inBlocks.filter((listed) => !listed.managed), ...own];
}
