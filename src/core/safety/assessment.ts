import { type Invocation, invocationsOf } from '../../shells/syntax/invocations.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import { findRisksUnfiltered } from './alerts.ts';
import { affectsOthers } from './consequential.ts';
import { destroys } from './destructive.ts';
import { forces, overridesSafeguard } from './overrides.ts';
import { RuleContext } from './rule-context.ts';

/** The kinds of harm that a line could do. The line is parsed once, and each kind is judged only when it is asked for. */
export class Assessment {
  private readonly line: string;
  private readonly shell: Syntax;
  private readonly invocations: Invocation[];

  constructor(line: string, shell: Syntax) {
    this.line = line;
    this.shell = shell;
    this.invocations = invocationsOf(line, shell);
  }

  /** The line deletes or overwrites something. This is wider than the safety rules: a plain `rm` counts. */
  get isDestructive(): boolean {
    const { line, shell, invocations } = this;
    return (
      invocations.some((invocation) => destroys(new RuleContext(line, shell, invocation))) ||
      findRisksUnfiltered(line, shell, invocations).length > 0
    );
  }

  /** The line deploys, releases or changes production. */
  get isConsequential(): boolean {
    return this.invocations.some(affectsOthers);
  }

  get overridesSafeguard(): boolean {
    return overridesSafeguard(this.line);
  }

  /** The line tells a program to go ahead where it would refuse, or to leave out a check. */
  get forces(): boolean {
    return this.invocations.some((invocation) => forces(new RuleContext(this.line, this.shell, invocation)));
  }
}
