import type { Shell } from '../shells.ts';
import type { Dialect } from './dialect.ts';
import { fish } from './fish.ts';
import { posix } from './posix.ts';
import { powershell } from './powershell.ts';

export const DIALECTS: Record<Shell, Dialect> = {
  bash: posix,
  zsh: { ...posix, extension: 'zsh' },
  fish,
  powershell,
};
