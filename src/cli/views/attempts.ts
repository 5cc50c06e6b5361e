import type { Struggle } from '../../core/analysis/attempts/struggles.ts';
import { code, prose, table } from './markdown.ts';
import { style } from './style.ts';
import { sections, wrap } from './terminal.ts';
import { number } from './text.ts';

export const ATTEMPTS_TITLE = 'Commands that took several attempts';

/** Without an exit status, nothing shows that the last try worked. */
function outcome({ confirmed }: Struggle): string {
  return confirmed ? 'this worked' : 'last try';
}

function effort({ tries, days }: Struggle): string {
  return `${number(tries)} tries${days > 1 ? `, on ${number(days)} days` : ''}`;
}

/** The causes of known mistakes, and the corrected line where the user did not end with it. */
function explanation({ mistakes, resolved }: Struggle): { cause?: string; fix?: string } {
  const fix = mistakes[0]?.fix;
  return { cause: fix && mistakes.map(({ why }) => why).join(' '), fix: fix === resolved ? undefined : fix };
}

/** The line that went wrong above the one that ended it. With `details`, every attempt is shown. */
export function attemptRows(struggles: Struggle[], details = false): string[] {
  const width = Math.max(0, ...struggles.flatMap((one) => [effort(one).length, outcome(one).length]));
  const row = (label: string, line: string): string => wrap(line, `  ${style.dim(label.padEnd(width))}  `);
  return struggles.map((one) => {
    const { cause, fix } = explanation(one);
    return [
      ...(details ? one.attempts.slice(0, -1) : [one.firstTry]).map((line, at) =>
        row(at === 0 ? effort(one) : '', line),
      ),
      row(outcome(one), one.resolved),
      ...(cause ? [row('cause', cause)] : []),
      ...(fix ? [row('fix', fix)] : []),
    ].join('\n');
  });
}

export function attemptsMarkdown(struggles: Struggle[]): string {
  const rows = struggles.map((one) => [effort(one), code(one.firstTry), outcome(one), code(one.resolved)]);
  const causes = struggles.flatMap((one) => {
    const { cause, fix } = explanation(one);
    return cause ? `- ${code(one.firstTry)}: ${prose(cause)}${fix ? ` Fix: ${code(fix)}` : ''}` : [];
  });
  return sections(
    `## ${ATTEMPTS_TITLE}`,
    table(['Effort', 'First try', 'Outcome', 'Ended with'], rows),
    causes.length > 0 && causes.join('\n'),
  );
}
