import { nameSet } from '../../shells/syntax/name-set.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import { WELL_KNOWN_PROGRAMS } from '../../shells/syntax/well-known.ts';
import { realTarget, tildePath } from '../../system/paths.ts';
import { findProgram, programNames } from '../../system/programs.ts';
import { definitionsIn } from './declarations.ts';
import { programFolders, type ShellSetup } from './setup.ts';
import type { Definition } from './trace.ts';

/** Describes what already uses a name, such as "a shell builtin". Returns undefined for a free name. */
export type NameCheck = (name: string) => string | undefined;

const OBSOLETE_PROGRAMS = nameSet('pr ul col colcrt colrm ptx tsort');
const KINDS = { alias: 'an alias', function: 'a function', abbreviation: 'an abbreviation' };

export const ON_PATH = 'a program on your PATH';

export function takenNames(setup: ShellSetup, definitions: Definition[] = setup.definitions): NameCheck {
  const fold = (name: string): string => (setup.shell.ignoresCase ? name.toLowerCase() : name);
  const defined = new Map(definitions.map((definition) => [fold(definition.name), definition]));
  let programs: Set<string> | undefined;
  return (name) => {
    const definition = defined.get(fold(name));
    if (definition)
      return `${KINDS[definition.kind]} ${definition.file ? `in ${tildePath(definition.file)}:${definition.line}` : 'that your shell has'}`;
    if (setup.shell.reserved.has(fold(name)) || setup.shellState?.builtins.has(fold(name)))
      return 'a shell builtin or keyword';
    programs ??= programNames(programFolders(setup));
    return programs.has(name.toLowerCase()) ? ON_PATH : undefined;
  };
}

/** As `takenNames`, plus the definitions in `text`, the content of `file`. Definitions in `movedFrom` are ignored. */
export function takenInFile(setup: ShellSetup, file: string, text = '', movedFrom: string = file): NameCheck {
  const replaced = [file, movedFrom].map((name) => realTarget(name));
  const elsewhere = setup.definitions.filter((other) => !other.file || !replaced.includes(realTarget(other.file)));
  return takenNames(setup, [...elsewhere, ...definitionsIn(text, setup.shell, file)]);
}

/** Checks for programs that another machine may have. coach never suggests such a name, and warns if the user picks one. */
export const takenElsewhere: NameCheck = (name) => (WELL_KNOWN_PROGRAMS.has(name) ? 'a well-known program' : undefined);

/** Whether the name is a builtin or a program, on this machine or on a typical one. */
export function isCommandName(name: string, shell: Syntax): boolean {
  return shell.reserved.has(name) || WELL_KNOWN_PROGRAMS.has(name) || findProgram(name) !== undefined;
}

/** Whether a program is obsolete enough to hide with an alias. Scripts that call it do not expand aliases. */
export function isSafeToHide(name: string): boolean {
  return OBSOLETE_PROGRAMS.has(name);
}

/** The path of the program that an alias of this name hides, unless that does no harm. */
export function hiddenProgram(name: string, folders: string[]): string | undefined {
  return name.includes('/') || isSafeToHide(name) ? undefined : findProgram(name, folders);
}
