import { peekText } from '../files/text.ts';
import { definitionsIn } from '../startup/definitions.ts';
import { loadsFile, type Setup } from '../startup/setup.ts';
import type { Definition } from '../startup/trace.ts';
import { managedFiles } from './target.ts';

/** The definitions in managed files that the start-up does not load. */
export function unloadedDefinitions(setup: Setup): Definition[] {
  return managedFiles(setup)
    .filter((file) => !loadsFile(setup.plain, file) && !loadsFile(setup.login, file))
    .flatMap((file) => definitionsIn(peekText(file) ?? '', setup.shell, file));
}
