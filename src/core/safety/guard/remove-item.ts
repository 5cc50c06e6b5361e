import { lex } from '../../../shells/syntax/lexer.ts';
import type { Word } from '../../../shells/syntax/tokens.ts';
import { recursesUnasked } from '../removal.ts';
import { RuleContext } from '../rule-context.ts';

const GETS_ITEMS = /^(?:get-item|gi)$/;
const LISTS_CHILDREN = /^(?:get-childitem|gci|ls|dir)$/;
/** The values of these parameters are no paths. */
const OTHER_VALUE = /^-(?:ea|e(?:r|x)\w*|inc\w*|fi\w*|cr\w*)$/i;
const NARROWS = /^-(?:inc|fil|dir|att)/i;

/**
 * The trees that `Remove-Item` deletes: its own paths, or those that `Get-Item` or `Get-ChildItem` pipes to it.
 * Undefined where it deletes no tree, or where a filter chooses.
 */
export function removedPaths(call: RuleContext): Word[] | undefined {
  const own = pathsOf(call);
  if (own?.length !== 0) return recursesUnasked(call) ? own : undefined;
  const [first, ...others] = call.invocation.upstream;
  if (!first || others.length > 0 || first.upstream.length > 0) return undefined;
  const source = new RuleContext(call.line, call.shell, first);
  const paths = pathsOf(source);
  if (GETS_ITEMS.test(first.program)) return recursesUnasked(call) ? paths : undefined;
  // Get-ChildItem takes a second positional argument as a filter.
  if (!LISTS_CHILDREN.test(first.program) || !paths || paths.length > 1) return undefined;
  const folder = paths[0]?.raw ?? '.';
  if (folder.includes('*')) return recursesUnasked(call) ? paths : undefined;
  return recursesUnasked(call) || recursesUnasked(call, source) ? wordsIn(`${folder}/*`, call) : undefined;
}

/** A comma separates the paths of a list. */
function pathsOf(call: RuleContext): Word[] | undefined {
  if (call.find(NARROWS)) return undefined;
  return call.args.flatMap(({ raw }, index) => {
    const value = raw.replace(/^-(?:p|l)\w*:/i, '');
    if (value.startsWith('-') || OTHER_VALUE.test(call.args[index - 1]?.raw ?? '')) return [];
    return wordsIn(
      value.replace(/("[^"]*"|'[^']*')|,/g, (_, quoted) => quoted ?? ' '),
      call,
    );
  });
}

function wordsIn(text: string, { shell }: RuleContext): Word[] {
  return lex(text, shell).tokens.filter((token) => token.kind === 'word');
}
