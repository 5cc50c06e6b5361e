import path from 'node:path';
import { definitionsIn } from '../../core/startup/declarations.ts';
import { bash } from '../../shells/bash/bash.ts';
import { shellOfFile } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { translate } from '../../shells/translate.ts';
import { groupBy } from '../../system/collections.ts';
import { CoachError } from '../../system/errors.ts';
import { listNames, statOf, tildePath } from '../../system/paths.ts';
import type { NewAlias } from './aliases-and-sections.ts';

export interface Imported {
  aliases: NewAlias[];
  /** Lines that were left out, each with the reason. */
  problems: string[];
}

/** `gs -> git status` */
const RULE = /^[ \t]*([^\s=#]{1,100}?)[ \t]{0,40}->(.*)$/;

/** The aliases in a file of `alias` lines or of `short -> long` rules. */
export function importFrom(text: string, file: string, shell: Shell): Imported {
  const lines = text.split(/\r?\n|\r/);
  const from = shellOfFile(file) ?? (shell.posix || /^\s*alias [^\s=]+ /m.test(text) ? shell : bash);
  // A rule may hold a stray quote, which must not hide the `alias` lines below it.
  const code = lines.map((line) => (RULE.test(line) ? '' : line)).join('\n');
  const definitions = definitionsIn(code, from).filter(({ kind }) => kind !== 'function');
  const byLine = groupBy(definitions, ({ line }) => line);
  const imported: Imported = { aliases: [], problems: [] };
  lines.forEach((line, index) => {
    const [, name, rest = ''] = RULE.exec(line) ?? [];
    const defined = byLine.get(index + 1) ?? [];
    if (name)
      imported.aliases.push({
        name,
        text: rest.slice(0, lex(rest, shell).tokens.find(({ kind }) => kind === 'comment')?.start).trim(),
      });
    else if ((definitions.length === 0 || (defined.length === 0 && line.includes('->'))) && !/^\s*(?:#|$)/.test(line))
      imported.problems.push(`line ${index + 1} is neither an alias nor a "short -> long" rule`);
    for (const definition of defined) {
      const translated = translate(definition.code, from, shell);
      const skip = (why: string): void => void imported.problems.push(`${definition.name} on line ${index + 1} ${why}`);
      if (definition.global) skip("expands anywhere in a line, which coach's aliases do not");
      else if (definition.certainty !== 'always') skip('stands under a condition');
      else if (translated === undefined) skip(`does not translate to ${shell.name}`);
      else imported.aliases.push({ name: definition.name, text: translated });
    }
  });
  return imported;
}

/** A jump for each folder in `folder`, named by the prefix and the folder's own name. */
export function jumpsInto(folder: string, prefix: string, shell: Shell, bare: boolean): NewAlias[] {
  if (!statOf(folder)?.isDirectory())
    throw new CoachError(
      `${tildePath(folder)} is not a folder.`,
      'Give --each-dir the folder that holds your projects.',
    );
  const jumpTo = shell.changeFolder ?? ((target: string) => `cd ${shell.path(target)}`);
  return listNames(folder)
    .filter((name) => !name.startsWith('.') && statOf(path.join(folder, name))?.isDirectory())
    .map((name) => ({
      name: prefix + name.replace(/[^\p{L}\w.-]+/gu, '-').replace(/-$/, ''),
      text: (bare ? shell.path : jumpTo)(tildePath(path.join(folder, name))),
    }));
}
