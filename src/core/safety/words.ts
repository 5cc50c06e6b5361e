import { nameSet } from '../../shells/syntax/name-set.ts';

/** Their arguments are files or text, whatever those say. */
export const TAKES_TEXT =
  nameSet(`echo printf grep egrep fgrep rg ag ack fd locate man tldr info help which whereis whatis type
  apropos cat bat less more head tail wc ls ll tree cd z pushd vi vim nvim nano emacs code open mkdir touch cp mv ln diff tput
  alias export say write-host write-output select-string get-help get-command`);
/** As a first argument, these make the rest names or text. */
export const NAMING_VERBS = nameSet(
  'help search grep install i add commit checkout switch get describe show info test new',
);

const COMMAND_WORD = /^[a-z][\w:-]{0,80}$/i;

/** True for what could be a subcommand: no path, file name, option or sentence. */
export function isCommandWord(word: string): boolean {
  return COMMAND_WORD.test(word);
}
