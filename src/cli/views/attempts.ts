import type { Struggle } from '../../core/analysis/attempts/struggles.ts';
import { below, code, type Section, section, type Text, table, toned } from './document.ts';
import { number } from './text.ts';

/** The line that went wrong above the one that ended the attempts. With `details`, every attempt is shown. */
export function attemptsSection(struggles: Struggle[], details = false): Section {
  const columns = ['Effort', 'Tried', below('This worked'), below('Last try'), below('Cause'), below('Fix')];
  const rows = struggles.flatMap((struggle) => {
    const { tries, days, attempts, firstTry } = struggle;
    const effort = toned('faint', `${number(tries)} tries${days > 1 ? `, on ${number(days)} days` : ''}`);
    const lines = details && attempts.length > 1 ? attempts.slice(0, -1) : [firstTry];
    return lines.map((line, at) => [
      at === 0 && effort,
      code(line),
      ...(at === lines.length - 1 ? outcome(struggle) : []),
    ]);
  });
  return section('Commands that took several attempts', table(columns, rows, 'wrap'));
}

/** Only an exit status shows that the last try worked. A fix is shown if the user did not end with it. */
function outcome({ confirmed, resolved, mistakes }: Struggle): Text[] {
  const fix = mistakes[0]?.fix;
  return [
    confirmed && code(resolved),
    !confirmed && code(resolved),
    fix && mistakes.map(({ why }) => why).join(' '),
    fix && fix !== resolved && code(fix),
  ];
}
