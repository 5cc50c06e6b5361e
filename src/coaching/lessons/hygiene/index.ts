import type { Lesson } from '../lesson.ts';
import { globalPip } from './global-pip.ts';
import { partialUpgrade } from './partial-upgrade.ts';
import { platformRequirements } from './platform-requirements.ts';
import { printedToken } from './printed-token.ts';
import { sudoNpm } from './sudo-npm.ts';
import { sudoOwnFiles } from './sudo-own-files.ts';

export const HYGIENE_LESSONS: Lesson[] = [
  globalPip,
  sudoNpm,
  sudoOwnFiles,
  partialUpgrade,
  platformRequirements,
  printedToken,
];
