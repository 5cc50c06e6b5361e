import type { Shell } from '../../shells/shell.ts';
import { type Invocation, invocationsOf } from '../../shells/syntax/invocations.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { sourceSpans } from '../../shells/syntax/tokens.ts';
import {
  CONTAINER_ENGINES,
  EDITORS,
  FILE_VIEWERS,
  KUBERNETES_CLIENTS,
  NODE_PACKAGE_MANAGERS,
  TEXT_SEARCHERS,
  VERSION_CONTROL,
} from '../programs/programs.ts';
import { mustWithhold } from './classifier.ts';
import { MASK, type Secret } from './secret.ts';

/** Programs whose arguments are names, files and patterns. The rules cover their ways of taking a password, if they have any. */
export const TAKES_NAMES: ReadonlySet<string> = nameSet(
  VERSION_CONTROL,
  CONTAINER_ENGINES,
  KUBERNETES_CLIENTS,
  EDITORS,
  FILE_VIEWERS,
  TEXT_SEARCHERS,
  NODE_PACKAGE_MANAGERS,
  `kubectx kubens k9s docker-compose helm minikube kind terraform tofu vagrant ls ll tree cd pushd z wc diff find fd sed awk
  jq yq sort uniq cut xargs mkdir cp mv ln rm touch tar chmod chown du df open xdg-open source which man tldr make just cargo
  rustup go npx nvm pip pip3 uv poetry conda pytest bundle rake mvn gradle apt apt-get dnf pacman brew ssh mosh scp rsync ping
  dig tmux screen systemctl journalctl service gcc g++ clang javac ps pgrep kill`,
);
/** A value inside a word: in a query, a `user:value` pair, JSON or quoted code. */
const INNER_VALUE = /(?<=[=:"'] ?)[^\s=:"'&,;/\\@{}()[\]]{8,200}/g;

/**
 * Values that no rule calls a secret, but that an unknown program might take as a password.
 * They are kept from prompts and shortcuts only: masking them on screen would hide too much.
 */
export function findPossiblePasswords(
  command: string,
  shell: Shell,
  invocations: Invocation[] = invocationsOf(command, shell),
): Secret[] {
  return invocations.flatMap(({ program, args, ownArgs, assignments, locate }) =>
    [...assignments, ...(TAKES_NAMES.has(program) ? [] : args.slice(0, ownArgs))].flatMap((word, index, words) => {
      const [lead = ''] = /^(?:-{0,2}[\w.-]{1,60}=|\/\w{1,20}:|-[A-Za-z](?=[^-]{6}))/.exec(word.value) ?? [];
      const value = word.value.slice(lead.length);
      const flag = lead ? lead.replace(/[=:]$/, '') : (words[index - 1]?.value ?? '');
      if (
        value.includes(MASK) ||
        value.startsWith('-') ||
        word.parts.every(({ kind }) => kind === 'variable' || kind === 'substitution')
      )
        return [];
      const pieces = mustWithhold(value, flag)
        ? [{ 0: value, index: 0 }]
        : [...value.matchAll(INNER_VALUE)].filter(([piece]) => mustWithhold(piece, ''));
      return pieces.flatMap(({ 0: piece, index: at }) =>
        sourceSpans(word, lead.length + at, lead.length + at + piece.length)
          .flatMap(locate)
          .map((span): Secret => ({ ...span, rule: 'possible-password', severity: 'medium', value: piece })),
      );
    }),
  );
}
