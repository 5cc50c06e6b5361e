import type { Syntax } from '../../shells/syntax/syntax.ts';
import { isConsequential } from './consequential.ts';
import { isDestructive } from './destructive.ts';
import { overridesSafeguard } from './overrides.ts';

const FORCES = / --force(?: |$)|^git .* -f(?: |$)/;

/** Whether coach may show a line as the thing to run: it destroys, deploys and forces nothing, and turns off no check. */
export function isSafeToRecommend(line: string, shell: Syntax): boolean {
  return !(isDestructive(line, shell) || isConsequential(line, shell) || overridesSafeguard(line) || FORCES.test(line));
}
