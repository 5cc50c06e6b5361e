import type { Command } from 'commander';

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

const PATH_VALUE = /file|dir|path|backup|snapshot/;

/** The command tree as data, the parent before its children. */
export function levelsOf(command: Command, parent = ''): Level[] {
  const path = `${parent} ${command.name()}`.trim();
  const flags = command
    .createHelp()
    .visibleOptions(command)
    .flatMap((option) => {
      const value =
        option.argChoices ??
        (!option.required ? 'none' : PATH_VALUE.test(option.flags.split('<')[1]!) ? 'path' : 'text');
      return [option.long, option.short].flatMap((name): Flag[] =>
        name ? [{ name, description: option.description, value }] : [],
      );
    });
  const words = [
    ...command.commands.map((child) => ({ name: child.name(), description: child.description() })),
    ...command.registeredArguments.flatMap(({ argChoices = [], description }) =>
      argChoices.map((name) => ({ name, description })),
    ),
  ];
  return [
    {
      path,
      words,
      flags,
      takesPaths: command.registeredArguments.some((argument) => PATH_VALUE.test(argument.name())),
    },
    ...command.commands.flatMap((child) => levelsOf(child, path)),
  ];
}
