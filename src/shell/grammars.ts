import type { Shell } from './shells.ts';

/** What the lexer needs to know about a shell. Every pattern is sticky and matches in linear time. */
export interface Grammar {
  escape: string;
  /** What the escape character acts on between double quotes. */
  escapedInDouble: RegExp;
  redirect: RegExp;
  operator: RegExp;
  /** A run of characters that mean only themselves outside quotes. */
  plain: RegExp;
  /** The same between double quotes, and between single quotes. */
  plainInDouble: RegExp;
  plainInSingle: RegExp;
  variable: RegExp;
}

const POSIX: Grammar = {
  escape: '\\',
  escapedInDouble: /[$`"\\\n]/,
  redirect: /\d{0,2}(?:<<<|<<-?|<>|>>|>\||[<>]&|[<>](?!\())|&>>?/y,
  operator: /&&|\|\||;;&?|;&|\|&|&[|!]|[;&|()\n]/y,
  plain: /[^ \t\r\n;&|<>()'"\\$`]+/y,
  plainInDouble: /[^"\\$`]+/y,
  plainInSingle: /[^']+/y,
  variable: /\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y,
};

const FISH: Grammar = {
  escape: '\\',
  escapedInDouble: /[$"\\\n]/,
  redirect: /\d{0,2}(?:>>|[<>]&|[<>]\??)(?!\|)|&>>?/y,
  operator: /&&|\|\||&\||\d?>\||[;&|)\n]/y,
  plain: /[^ \t\r\n;&|<>()'"\\$]+/y,
  plainInDouble: /[^"\\$]+/y,
  plainInSingle: /[^'\\]+/y,
  variable: /\$\w+(?:\[[\w.$ -]{1,40}\])?/y,
};

const POWERSHELL: Grammar = {
  escape: '`',
  escapedInDouble: /[\s\S]/,
  redirect: /[\d*]?(?:>>|>&|>)|</y,
  operator: /&&|\|\||[;&|){}\n]/y,
  plain: /[^ \t\r\n;&|<>(){}'"`$]+/y,
  plainInDouble: /[^"`$]+/y,
  plainInSingle: /[^']+/y,
  variable: /\$(?:\w+(?::\w+)?|[$?^])/y,
};

export const GRAMMARS: Record<Shell, Grammar> = { bash: POSIX, zsh: POSIX, fish: FISH, powershell: POWERSHELL };
