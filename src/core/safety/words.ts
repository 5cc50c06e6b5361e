import { nameSet } from '../../shells/syntax/name-set.ts';
import {
  COMMAND_LOCATORS,
  EDITORS,
  FILE_VIEWERS,
  FOLDER_LISTERS,
  MANUALS,
  PRINTERS,
  TEXT_SEARCHERS,
} from '../programs/programs.ts';

/** Programs whose arguments are files or text, so that `delete` in an argument deletes nothing. */
export const TAKES_TEXT = nameSet(
  PRINTERS,
  TEXT_SEARCHERS,
  MANUALS,
  COMMAND_LOCATORS,
  FILE_VIEWERS,
  FOLDER_LISTERS,
  EDITORS,
  'cd pushd fd locate wc tree z open mkdir touch cp mv ln diff tput alias export say',
);
/** Subcommands whose arguments are names or text, as in `npm install rimraf`. */
export const NAMING_VERBS = nameSet(
  'help search grep install i add commit checkout switch get describe show info test new',
);

const COMMAND_WORD = /^[a-z][\w:-]{0,80}$/i;

/** True for what could be a subcommand: no path, file name, option or sentence. */
export function isCommandWord(word: string): boolean {
  return COMMAND_WORD.test(word);
}
