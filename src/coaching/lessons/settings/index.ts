import type { Lesson } from '../lesson.ts';
import { composeFiles } from './compose-files.ts';
import { defaultNamespace } from './default-namespace.ts';
import { exportOnce } from './export-once.ts';
import { pathOnce } from './path-once.ts';
import { programPath } from './program-path.ts';
import { sshHost } from './ssh-host.ts';
import { useFunction } from './use-function.ts';

export const SETTINGS_LESSONS: Lesson[] = [
  exportOnce,
  pathOnce,
  programPath,
  sshHost,
  defaultNamespace,
  composeFiles,
  useFunction,
];
