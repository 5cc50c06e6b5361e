import { type Command, Help, type Option } from 'commander';
import type { Flag, Level } from '../../shells/completion.ts';
import { shellNamed } from '../../shells/index.ts';
import { print } from './output.ts';

const PATH_VALUE = /file|dir|path|backup|snapshot/;

export async function run(program: Command, name: string): Promise<void> {
  const { completionScript } = await shellNamed(name)!.completion();
  print(completionScript(levelsOf(program)));
}

/** The command tree as data, the parent before its children. */
function levelsOf(command: Command, parent = ''): Level[] {
  const path = `${parent} ${command.name()}`.trim();
  const flags = new Help().visibleOptions(command).flatMap((option) => {
    const value = valueTakenBy(option);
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

function valueTakenBy({ argChoices, required, flags }: Option): Flag['value'] {
  if (argChoices) return argChoices;
  if (!required) return 'none';
  return PATH_VALUE.test(flags.split('<')[1]!) ? 'path' : 'text';
}
