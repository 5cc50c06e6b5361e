import type { Mode, Shell } from '../../shells/shell.ts';
import { homePath } from '../../system/paths.ts';
import { UNKNOWN } from './expand.ts';
import type { Certainty } from './trace.ts';

const MAX_ITEMS = 2000;

const INHERITED = /^(?:XDG_\w+_HOME|ZDOTDIR|USER|LOGNAME)$/;
const OSTYPES: Record<string, string> = { linux: 'linux-gnu', darwin: 'darwin' };

/** The variables of a starting shell, as far as they can be worked out from its files. */
export class Variables {
  private readonly values = new Map<string, string[]>();
  private readonly conditional = new Set<string>();
  /** `get` sets this when it returns a conditionally assigned value. The walker resets it before each command. */
  usedConditional = false;

  constructor(shell: Shell, { interactive }: Mode) {
    const initial = {
      HOME: homePath(),
      // The inherited PATH depends on the parent process.
      PATH: UNKNOWN,
      path: UNKNOWN,
      OSTYPE: OSTYPES[process.platform] ?? UNKNOWN,
      '-': interactive ? 'himBHs' : 'hBc',
      PS1: interactive ? '$ ' : '',
      BASH: '',
      BASH_VERSION: '',
      ZSH_VERSION: '',
    };
    for (const [name, value] of Object.entries(shell.startup.variables))
      Object.assign(initial, { [name]: value.replace('?', UNKNOWN) });
    for (const [name, value] of Object.entries(initial)) this.values.set(name, [value]);
  }

  get(name: string, optional = false): string[] | undefined {
    if (this.conditional.has(name)) this.usedConditional = true;
    const inherited = optional || INHERITED.test(name) ? process.env[name] : undefined;
    return this.values.get(name) ?? (inherited ? [inherited] : undefined);
  }

  set(name: string, values: string[], certainty: Certainty): void {
    if (certainty === 'never') return;
    // PATH stays unknown, so that each assignment holds only the entries that its own line adds.
    if (name.toUpperCase() === 'PATH') return;
    if (certainty === 'maybe') this.conditional.add(name);
    else this.conditional.delete(name);
    this.values.set(name, values.slice(0, MAX_ITEMS));
  }
}
