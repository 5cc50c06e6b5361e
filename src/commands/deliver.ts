import { stripVTControlCharacters } from 'node:util';
import { CoachError } from '../files/errors.ts';
import { realTarget, resolveFile, statOf, tildePath } from '../files/paths.ts';
import { peekText } from '../files/text.ts';
import { writeAtomic } from '../files/write.ts';
import { note, print } from './output.ts';

/** How each result that coach can save begins. */
const OWN_RESULT = /^(?:# (?:Suggested shortcuts|Shell report)|╭ coach |\{\s+"shell":|\s*$)/;

/** Prints a result, or saves it for its owner alone. Only an earlier result is ever replaced. */
export function deliver(text: string, output: string | undefined): void {
  if (output === undefined || output === '-' || output === '/dev/stdout') {
    print(text);
    return;
  }
  const file = resolveFile(output);
  const existing = statOf(realTarget(file));
  if (existing?.isFile() && !OWN_RESULT.test(peekText(file, 64 << 20) ?? 'unreadable')) {
    throw new CoachError(
      `${tildePath(file)} already exists and is not a result that coach saved.`,
      'Name another file. To add shortcuts to a shell file, use `coach apply --append-to FILE`.',
    );
  }
  writeAtomic(file, `${stripVTControlCharacters(text)}\n`, existing ? {} : { mode: 0o600 });
  note(`Saved to ${tildePath(file)}.`);
}
