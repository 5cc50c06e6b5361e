import { nameSet } from '../../shells/syntax/name-set.ts';
import { FOLDER_LISTERS } from '../programs/programs.ts';
import { type Corpus, type LineId, programOf, wordCount } from './corpus.ts';

const ALWAYS = nameSet('clear cls reset exit logout pwd history fg bg jobs clear-host get-location');
const WHEN_BARE = nameSet(FOLDER_LISTERS, 'cd popd z');
const TRIVIAL = /^(?:cd (?:[-~/]|\.\.?\/?|~\/)|ls -\w)$/;
/** Editors type into their terminal with full paths: their own scripts, a project's environment, and the file to run. */
const EDITOR_SCRIPT =
  /[/\\]\.(?:vscode|cursor|windsurf)[\w-]*[/\\]extensions[/\\][^/\\ ]+[/\\]|[/\\]shellIntegration[\w-]*\.\w+|[/\\]plugins[/\\][\w-]+[/\\]helpers[/\\]/;
const EDITOR_ACTIVATION = /^(?:source|\.|&) "?(?:\/home|\/Users|\w:)[/\\].*[/\\]activate(?:\.\w+)?"?$/i;
const EDITOR_RUN = /^(?:& )?"?(?:\w:)?[/\\]\S*python[\d.]*(?:exe)?"? "?(?:\/home|\/Users|\w:)[/\\].*\.py"?$/;
const TYPED_BY_EDITOR = [EDITOR_SCRIPT, EDITOR_ACTIVATION, EDITOR_RUN];
/** Shorter lines hold no such path, and need no closer look. */
const SHORTEST_EDITOR_LINE = 30;

/** Whether a line is a comment, a trivial command such as `ls` or `clear`, or typed by an editor. None is worth coaching. */
export function isNoise(corpus: Corpus, line: LineId): boolean {
  const text = corpus.lines[line]!;
  if (text.startsWith('#')) return true;
  if (text.length >= SHORTEST_EDITOR_LINE && TYPED_BY_EDITOR.some((pattern) => pattern.test(text))) return true;
  const count = wordCount(corpus, line);
  if (count !== 1) return count === 2 && TRIVIAL.test(text);
  const program = programOf(corpus, line).toLowerCase();
  return ALWAYS.has(program) || WHEN_BARE.has(program) || program.length === 1 || program === '..';
}
