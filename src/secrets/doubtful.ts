import type { Shell } from '../shells/shell.ts';
import { invocationsOf } from '../syntax/invocations.ts';
import { nameSet } from '../syntax/name-set.ts';
import { sourceSpans } from '../syntax/tokens.ts';
import { isValue, looksLikePassword } from './names.ts';
import { MASK, type Secret } from './secret.ts';

/** Programs whose ways of taking a password, if they have any, the rules already cover. */
const UNDERSTOOD =
  nameSet(`git kubectl docker podman helm ls cd cat less head tail grep rg find mkdir cp mv rm touch tar chmod chown make cargo go
  npm yarn pnpm pip pip3 apt brew vim nvim vi nano code ssh scp rsync tmux systemctl journalctl gcc ps kill man terraform`);
const PASSWORD_FLAG = /^-(?:[pPwkKas]|pw|-?(?:login|code|pin|key|auth|creds?|credentials?))$/;
/** A value inside a word: in a query, a `user:value` pair, JSON or quoted code. */
const INNER_VALUE = /(?<=[=:"'] ?)[^\s=:"'&,;/\\@{}()[\]]{8,200}/g;

/**
 * Values that no rule calls a secret, but that a program coach does not know might take as one.
 * They are kept from prompts only: masking them on screen would hide too much.
 */
export function findDoubtful(command: string, shell: Shell): Secret[] {
  return invocationsOf(command, shell).flatMap(({ program, args, ownArgs, assignments, locate }) =>
    [...assignments, ...(UNDERSTOOD.has(program) ? [] : args.slice(0, ownArgs))].flatMap((word, index, words) => {
      const [lead = ''] = /^(?:-{0,2}[\w.-]{1,60}=|\/\w{1,20}:|-[A-Za-z](?=[^-]{6}))/.exec(word.value) ?? [];
      const value = word.value.slice(lead.length);
      const flag = lead ? lead.replace(/[=:]$/, '') : (words[index - 1]?.value ?? '');
      if (
        value.includes(MASK) ||
        value.startsWith('-') ||
        word.parts.every(({ kind }) => kind === 'variable' || kind === 'substitution')
      )
        return [];
      const pieces = isDoubtful(value, flag)
        ? [{ 0: value, index: 0 }]
        : [...value.matchAll(INNER_VALUE)].filter(([piece]) => looksLikePassword(piece));
      return pieces.flatMap(({ 0: piece, index: at }) =>
        sourceSpans(word, lead.length + at, lead.length + at + piece.length)
          .flatMap(locate)
          .map((span): Secret => ({ ...span, rule: 'possible-password', severity: 'medium', value: piece })),
      );
    }),
  );
}

function isDoubtful(value: string, flag: string): boolean {
  if (looksLikePassword(value)) return true;
  if (!flag.startsWith('-') || value.length < 6 || !isValue(value) || /:\/\/|\{\d\}|^[\d:.,/-]+$/.test(value))
    return false;
  if (PASSWORD_FLAG.test(flag)) return true;
  // Letters with digits or symbols, or capitals in odd places, and neither a path nor a file.
  return (
    !/[\s/]|\.[a-z]{1,4}$/.test(value) &&
    (/[a-z].*[A-Z]/.test(value) || (/[A-Za-z]{3}/.test(value) && /[\d@]/.test(value)))
  );
}
