import type { Level } from '../completion.ts';

/** The `case` arms that bash and zsh share: for the flag before the cursor, then for the command itself. */
export function caseArms(
  levels: Level[],
  offer: (words: string) => string,
  paths: string,
  atLevel: (level: Level) => string,
): string {
  const complete = (value: Level['flags'][number]['value']): string => {
    if (Array.isArray(value)) return offer(value.join(' '));
    return value === 'path' ? paths : ':';
  };
  const afterFlags = levels.flatMap(({ path, flags }) =>
    flags
      .filter(({ value }) => value !== 'none')
      .map(({ name, value }) => `    '${path}:${name}') ${complete(value)} ;;`),
  );
  return [...afterFlags, ...levels.map((level) => `    '${level.path}:'*) ${atLevel(level)} ;;`)].join('\n');
}
