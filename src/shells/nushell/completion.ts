import type { Flag, Level } from '../completion.ts';
import { nushellDialect } from './dialect.ts';

/** One `extern` a command. Nushell completes the subcommands from their names. */
export function completionScript(levels: Level[]): string {
  const paths = new Set(levels.map(({ path }) => path));
  return levels
    .map(({ path, words, flags }) => {
      const choices = words.map(({ name }) => name).filter((name) => !paths.has(`${path} ${name}`));
      const lines = [...flags.map(flagLine), `...rest: ${oneOf(choices)}`];
      return `extern ${nushellDialect.quote(path)} [\n${lines.map((line) => `    ${line}\n`).join('')}]`;
    })
    .join('\n\n');
}

function flagLine({ name, description, value }: Flag): string {
  const type = Array.isArray(value) ? `: ${oneOf(value)}` : { none: '', path: ': path', text: ': string' }[value];
  return `${name}${type} # ${description.replace(/\s+/g, ' ')}`;
}

function oneOf(choices: string[]): string {
  return choices.length === 0 ? 'string' : `string@[${choices.map(nushellDialect.quote).join(' ')}]`;
}
