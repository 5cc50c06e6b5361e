export interface Flag {
  /** With its dashes. */
  name: string;
  description: string;
  /** What follows it: nothing, a path, one of a list, or anything. */
  value: 'none' | 'path' | 'text' | string[];
}

/** What can be typed after one command, such as `coach alias add`. */
export interface Level {
  /** The words that lead here, joined by spaces. */
  path: string;
  /** Subcommands, or the choices of an argument. */
  words: { name: string; description: string }[];
  flags: Flag[];
  takesPaths: boolean;
}

export const namesOf = (items: { name: string }[]): string => items.map(({ name }) => name).join(' ');

export function knownPaths(levels: Level[]): string {
  return levels
    .slice(1)
    .map(({ path }) => `'${path}'`)
    .join('|');
}
