import type { Shell } from '../../shells/shell.ts';
import { tildePath } from '../../system/paths.ts';

/** The command that appends lines to a file. */
export function appendCommand(lines: string, file: string, { shell }: { shell: Shell }): string {
  const quote = (line: string): string =>
    line.includes("'") && !/["$`\\!]/.test(line) ? `"${line}"` : shell.quote(line);
  // Starting with a line break keeps the new text apart from a last line that lacks one.
  return `printf '\\n%s' ${lines.split('\n').map(quote).join(' ')} '' >> ${shell.path(tildePath(file))}`;
}
