import { nameSet } from '../../shells/syntax/name-set.ts';
import { FOLDER_LISTERS } from '../programs/programs.ts';
import { type Corpus, type LineId, programOf, wordCount } from './corpus.ts';

const ALWAYS = nameSet('clear cls reset exit logout pwd history fg bg jobs clear-host get-location');
const WHEN_BARE = nameSet(FOLDER_LISTERS, 'cd popd z');
const TRIVIAL = /^(?:cd (?:[-~/]|\.\.?\/?|~\/)|ls -\w)$/;

/** Whether a line is a comment or a trivial command such as `ls` or `clear`, which is not worth coaching. */
export function isNoise(corpus: Corpus, line: LineId): boolean {
  const text = corpus.lines[line]!;
  if (text.startsWith('#')) return true;
  const count = wordCount(corpus, line);
  if (count !== 1) return count === 2 && TRIVIAL.test(text);
  const program = programOf(corpus, line).toLowerCase();
  return ALWAYS.has(program) || WHEN_BARE.has(program) || program.length === 1 || program === '..';
}
