import { stripVTControlCharacters } from 'node:util';
import { CoachError } from '../../system/errors.ts';
import { realTarget, resolveFile, statOf, tildePath } from '../../system/paths.ts';
import { parseJson } from '../../system/stored.ts';
import { tryReadText } from '../../system/text.ts';
import { writeAtomic } from '../../system/write.ts';
import { note, print } from './output.ts';

const MAX_RESULT_BYTES = 64 << 20;
/** How each result that coach saves as text begins. */
const OWN_TEXT =
  /^(?:# Suggested shortcuts\n\n(?:From )?[\d,]+ command|# Shell report: .*\n\n(?:(?:- )?You ran |There are no commands )|╭ coach |\s*$)/;
/** The fields that every JSON result of `suggest`, and of `report`, has had. */
const OWN_FIELDS = [
  ['shell', 'backend', 'generatedAt', 'totalCommands', 'suggestions', 'rejected', 'reminders'],
  ['shell', 'period', 'totalCommands', 'keystrokesSaved', 'nextSteps', 'summary'],
];

/** Prints a result, or saves it. */
export function printOrSave(text: string, output: string | undefined): void {
  if (output === undefined || output === '-' || output === '/dev/stdout') {
    print(text);
    return;
  }
  const file = resolveFile(output);
  saveResult(file, `${stripVTControlCharacters(text)}\n`);
  note(`Saved to ${tildePath(file)}.`);
}

/** Creates a file that only the user can read. An existing file is replaced only if it holds an earlier result. */
function saveResult(file: string, text: string): void {
  const existing = statOf(realTarget(file));
  if (existing?.isFile() && !isOwnResult(tryReadText(file, MAX_RESULT_BYTES))) {
    throw new CoachError(
      `${tildePath(file)} already exists and is not a result that coach saved.`,
      'Name another file. To add shortcuts to a shell file, use `coach apply --append-to FILE`.',
    );
  }
  writeAtomic(file, text, existing ? {} : { mode: 0o600 });
}

function isOwnResult(text: string | undefined): boolean {
  if (text === undefined) return false;
  const fields = Object.keys(parseJson(text) ?? {});
  return OWN_TEXT.test(text) || OWN_FIELDS.some((own) => own.every((field) => fields.includes(field)));
}
