import path from 'node:path';
import { commandsOf } from '../../shells/syntax/commands.ts';
import { innermost, invocationsOf } from '../../shells/syntax/invocations.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { isLiteral, type Word } from '../../shells/syntax/tokens.ts';
import { homePath, nativePath, statOf, tildePath } from '../../system/paths.ts';
import { findProgram } from '../../system/programs.ts';
import { environmentFolders } from './environments.ts';
import { expandText, isKnown } from './expand.ts';
import { programFolders, type ShellSetup } from './setup.ts';

/** Functions that tools define through `eval`, where reading the start-up as text cannot see them. */
const DEFINED_AT_RUN_TIME = nameSet(
  'z zi j jo nvm conda mamba micromamba sdk rvm fuck omz module br deactivate workon fisher zinit antigen p10k',
);

/** Wrappers that search the same PATH. Others, such as `env PATH=...`, may find the program elsewhere. */
const SAME_PATH_WRAPPERS = nameSet('sudo command');

/** Returns a check that describes the missing program or folder of an alias, if one is certainly missing. */
export function leftoverFinder(
  setup: ShellSetup,
  alsoDefined: string[] = [],
): (name: string, command: string) => string | undefined {
  const { shell } = setup;
  const autoloaded = [...setup.login.steps, ...setup.plain.steps].flatMap(({ argv }) =>
    argv[0] === 'autoload' ? argv : [],
  );
  const defined = new Set([...setup.definitions.map(({ name }) => name), ...autoloaded, ...alsoDefined]);
  const folders = programFolders(setup);
  let environments: string[] | undefined;
  const absolute = (word: Word | undefined): string | undefined => {
    const text =
      word && expandText(word, { shell, lookup: (variable) => (variable === 'HOME' ? [homePath()] : undefined) });
    return text && isKnown(text) && path.isAbsolute(text) && !/[*?{]/.test(text) ? nativePath(text) : undefined;
  };
  return (name, command) => {
    const [first] = commandsOf(lex(command, shell).tokens, shell);
    const { name: program, args: [argument] = [] } = innermost(invocationsOf(command, shell), SAME_PATH_WRAPPERS) ?? {};
    if (!program || first!.keywords.length > 0 || first!.after === '||' || !shell.unixLike) return undefined;
    const file = absolute(program.value === 'cd' ? argument : program);
    const kind = program.value === 'cd' ? 'folder' : 'program';
    if (file) return statOf(file) ? undefined : `the ${kind} ${tildePath(file)} does not exist`;
    const { value } = program;
    // zsh aliases may stand for a piece of a command, such as `../..`.
    if (
      !isLiteral(program) ||
      !/^\w[\w.+-]*$/.test(value) ||
      shell.reserved.has(value) ||
      DEFINED_AT_RUN_TIME.has(value) ||
      /^(?:fish_|_)/.test(value)
    )
      return undefined;
    if ((value !== name && defined.has(value)) || findProgram(value, folders)) return undefined;
    environments ??= environmentFolders();
    return environments.some((folder) => statOf(path.join(folder, value)))
      ? undefined
      : `the program ${value} is not installed`;
  };
}
