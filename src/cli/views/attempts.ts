import type { Struggle } from '../../core/analysis/attempts/struggles.ts';
import { below, code, type Section, section, type Text, table, toned } from './document.ts';
import { number } from './text.ts';

/** The line that went wrong above the one that ended the attempts. With `details`, every attempt is shown. */
export function attemptsSection(struggles: Struggle[], details = false): Section {
  const columns = [
    'Effort',
    'Tried',
    ...['This worked', 'Used again', 'Corrected', 'Cause', 'Fix'].map((name) => below(name)),
  ];
  const rows = struggles.flatMap((struggle) => {
    const { tries, days, attempts, firstTry, resolved } = struggle;
    const effort = toned('faint', `${number(tries)} tries${days > 1 ? `, on ${number(days)} days` : ''}`);
    const lines = details ? attempts.slice(0, resolved === null ? undefined : -1) : [firstTry];
    return lines.map((line, at) => [
      at === 0 && effort,
      code(line),
      ...(at === lines.length - 1 ? outcome(struggle) : []),
    ]);
  });
  return section('Commands that took several attempts', table(columns, rows, 'wrap'));
}

/** The way out stands under the evidence for it. A fix is shown if the user did not end with it. */
function outcome({ confirmed, usedAgain, resolved, mistakes }: Struggle): Text[] {
  const fix = mistakes[0]?.fix;
  const wayOut = resolved !== null && code(resolved);
  return [
    confirmed && wayOut,
    !confirmed && usedAgain && wayOut,
    !confirmed && !usedAgain && wayOut,
    fix && mistakes.map(({ why }) => why).join(' '),
    fix && fix !== resolved && code(fix),
  ];
}
