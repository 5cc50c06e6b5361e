// The table from which a hook decides, without starting a process, whether a failure is worth asking coach about.
// It errs towards asking, and `correctionFor` has the last word. docs/corrections.md describes the rows and how hooks use them.

import { holdsSecret } from '../../core/secrets/scrubber.ts';
import type { Shell } from '../../shells/shell.ts';
import { actionOf, isFamiliar, isKnownToWork, needsSudo, repairOf, runsOf } from './correct.ts';
import { beginningsOf, type Evidence } from './evidence.ts';

const HEADER = 'coach-corrections 1';
/** A hook reads the whole table after each failure, so only the most used beginnings and the latest repairs go in. */
const MAX_BEGINNINGS = 200;
const MAX_REPAIRS = 100;
/** Only such words are corrected. It also keeps values that may be private out of the table. */
const PLAIN_WORDS = /^[a-z][a-z-]{1,20}(?: [a-z][a-z-]{1,20})*$/i;

export function correctionsTable(evidence: Evidence, shell: Shell): string {
  const isClean = (text: string): boolean => !holdsSecret(text, shell);
  const all = [...evidence.beginnings.keys()];
  const familiar = all
    .filter((beginning) => isFamiliar(beginning, evidence) && PLAIN_WORDS.test(beginning))
    .sort((a, b) => runsOf(b, evidence) - runsOf(a, evidence))
    .slice(0, MAX_BEGINNINGS)
    .filter(isClean);
  const rootOnly = all
    .filter((beginning) => beginning.startsWith('sudo '))
    .map((beginning) => actionOf(beginning.slice('sudo '.length)))
    .filter((action) => needsSudo(action, evidence) && isClean(action));
  const failed = [...evidence.repairs.keys()]
    .filter((line) => !evidence.successes.has(line))
    .slice(-MAX_REPAIRS)
    .filter(isClean);
  const replacedPrograms = failed.filter((line) => !line.includes(' ') && repairOf(line, evidence));
  const firstUnknown = (action: string): string => beginningsOf(action).find((one) => !isKnownToWork(one, evidence))!;
  const near = new Set([...familiar.flatMap(withOneDropped), ...rootOnly.map(firstUnknown), ...replacedPrograms]);
  const leads = new Set([...familiar, ...rootOnly].flatMap(beginningsOf));
  const known = all.filter(
    (beginning) =>
      isKnownToWork(beginning, evidence) &&
      (leads.has(beginning) || withOneDropped(beginning).some((one) => near.has(one))) &&
      isClean(beginning),
  );
  const repaired = failed.flatMap((line) => (repairOf(line, evidence) ? [line, line] : line));
  const rows = Object.entries({ known, near: [...near], repaired }).flatMap(([kind, texts]) =>
    texts.map((text) => `${kind}\t${text}\t`),
  );
  return [HEADER, ...rows, 'end\t\t', ''].join('\n');
}

/** The text, and each form of it without one letter of its last word. Two words that are one edit apart share such a form. */
function withOneDropped(text: string): string[] {
  const start = text.lastIndexOf(' ') + 1;
  return [text, ...Array.from(text.slice(start), (_, at) => text.slice(0, start + at) + text.slice(start + at + 1))];
}
