import { savedBy, type Uses } from '../../core/analysis/replay.ts';
import type { Shell } from '../../shells/shell.ts';
import { describe, isAlias, type Shortcut, slotCount, type Template } from '../../shells/syntax/shortcut.ts';

export interface Suggestion extends Shortcut {
  type: 'alias' | 'function' | 'script';
  pattern: string;
  code: string;
  explanation: string;
  /** `review` marks a model's free-form code, which only a cache from an earlier release can hold. */
  safety: 'safe' | 'review';
  /** It reproduces commands that the user really ran. */
  verified: boolean;
  uses: number;
  keystrokesSaved: number;
  /** Why a model judges it unwise. */
  skip?: string;
  /** What it does, in a model's words. */
  description?: string;
  /** A model's name for it, which `apply` also accepts. */
  readableName?: string;
}

export interface Rejection {
  name: string;
  reason: string;
}

/** `cd ~/work/api` or `Set-Location C:\work`: a whole path, with no slot in it and no command after it. */
const JUMP = /^(?:cd|set-location) ((?:["']?(?:[~/]|\$HOME|[A-Z]:\\))(?!.*(?: [&|;]|\{\d\})).*)$/i;

export function toSuggestion(shortcut: Shortcut, uses: Uses, shell: Shell): Suggestion {
  const { name, steps, takesRest, folder } = shortcut;
  return {
    name,
    type: isAlias(shortcut) ? 'alias' : 'function',
    pattern: describe(shortcut, shell.advice.andThen),
    steps,
    takesRest,
    ...(folder && { folder }),
    code: shell.define(shortcut),
    explanation: explain(shortcut),
    safety: 'safe',
    verified: true,
    uses: uses.starts.length,
    keystrokesSaved: savedBy(name, uses),
  };
}

/** The folder that a shortcut does nothing but change to. */
export function jumpTarget({ steps }: Template): string | undefined {
  return steps.length === 1 ? JUMP.exec(steps[0]!)?.[1] : undefined;
}

function explain(shortcut: Shortcut): string {
  const { steps } = shortcut;
  const target = jumpTarget(shortcut);
  if (target) return `Jumps to \`${target}\`.`;
  const what = steps.length > 1 ? `${steps.length} commands in a row, and stops if one fails` : `\`${steps[0]}\``;
  const where = shortcut.folder ? ` It runs only in ${shortcut.folder}.` : '';
  return `Runs ${what}.${where}${explainSlots(slotCount(shortcut))}`;
}

function explainSlots(count: number): string {
  if (count === 0) return '';
  return count === 1 ? ' Its argument fills {1}.' : ` Its arguments fill {1} to {${count}}.`;
}
