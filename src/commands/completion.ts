import type { Command } from 'commander';
import { COMPLETION_SCRIPTS } from '../completion/scripts.ts';
import { levelsOf } from '../completion/spec.ts';
import type { Shell } from '../shell/shells.ts';
import { print } from './output.ts';

export function run(program: Command, shell: Shell): void {
  print(COMPLETION_SCRIPTS[shell](levelsOf(program)));
}
