import { bash } from '../../shells/bash/bash.ts';
import { SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { sshDirectives } from '../../system/ssh-config.ts';
import { findInCommandLine } from './in-commands.ts';
import { findInJson } from './in-json.ts';
import { findInPgpass, findInSettings, findNoted } from './in-settings-files.ts';
import { findRandom } from './random.ts';
import { Scrubber } from './scrubber.ts';
import { byLine, MASK, replaceSpans, type Secret } from './secret.ts';
import { findShapes } from './shapes.ts';
import { literalsOnly } from './shell-code.ts';
import { isValue } from './value-forms.ts';

const SHELL_FILE =
  /(?:\.(?:sh|bash|zsh|zsh-theme|fish|ps1)|(?:bash|zsh|ksh)rc(?:\.local)?|profile|zshenv|zlogin|_(?:aliases|login|logout)|\.envrc|\.d\/[^/.]+)$/;
const SHELL_FIRST_LINE = /^#(?:!.*sh|compdef|autoload)\b/;
/** zsh's autoloaded functions have neither an extension nor a first line that marks them, so their code must show it. */
const NO_EXTENSION = /(?:^|[/\\])\.?[^./\\]+$/;
const SHELL_LINE =
  /^[ \t]{0,40}(?:(?:fi|esac)$|(?:if |elif )?\[\[ .{0,300} \]\]|(?:local|typeset) +(?:-\w+ +)?\w+(?:=|$)|(?:autoload|setopt|emulate|zstyle|print) +\S)/m;
const INI_HEADING = /^\[[\w.-]+(?: "[^"\n]*")?\]\r?$/m;
/** A line that expands something or calls a builtin, and does not start like `name: value` or `name = value`. */
const CODE_LINE = /^(?![\s-]*["']?[\w.@-]+["']?(?::\s| +=)).*?(?:[$`]|;;|\(\(|^\s*(?:read|print|local|typeset) )/;
const LINE_REACH = 300;
const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|kt|c|cc|cpp|h|cs|php|swift|lua|vim|el|md|mdc|html)$|vimrc$/;
const LOCK_FILE = /(?:[.-]lock(?:\.json|\.yaml)?|\.sum|\.svg|\.pub|\.crt|\.map|known_hosts|authorized_keys)$/;

/** Secrets in a start-up or settings file. `name` tells shell code and source code from JSON, YAML, TOML and INI. */
export function findInConfig(text: string, name: string): Secret[] {
  return [...findShapes(text), ...(LOCK_FILE.test(name) ? [] : byLine(text, findRandom)), ...findByKind(text, name)];
}

export function isShellFile(name: string): boolean {
  return SHELL_FILE.test(name);
}

function findByKind(text: string, name: string): Secret[] {
  if (/pgpass(?:\.conf)?$/.test(name)) return findInPgpass(text);
  const shell = SHELLS.find(({ extension }) => name.endsWith(`.${extension}`));
  if (isShellFile(name) || SHELL_FIRST_LINE.test(text.slice(0, 80))) return findInScript(text, shell ?? bash);
  const inJson = findInJson(text);
  if (inJson) return inJson;
  const settings = [...findInSettings(text, SOURCE_FILE.test(name)), ...findNoted(text, /\.mdc?$/.test(name))];
  // Nushell's configuration is mostly records, which read like settings.
  if (shell) return literalsOnly(text, settings, shell);
  if (!NO_EXTENSION.test(name) || !SHELL_LINE.test(text) || INI_HEADING.test(text)) return settings;
  // The kind of file is only a guess, so what looks like a setting still counts.
  const isSetting = ({ start }: Secret): boolean => !CODE_LINE.test(lineAround(text, start));
  return [...findInScript(text, bash), ...literalsOnly(text, settings.filter(isSetting), bash)];
}

function findInScript(text: string, shell: Shell): Secret[] {
  const find = (code: string): Secret[] => findInCommandLine(code, shell).filter((secret) => !isWeakGuess(secret));
  // Each line is read alone too, since one stray quote would hide all that follows it.
  return literalsOnly(text, [...find(text), ...byLine(text, find), ...findNoted(text, false)], shell);
}

function lineAround(text: string, offset: number): string {
  const near = (from: number, to: number): string[] => text.slice(Math.max(0, from), to).split('\n');
  return near(offset - LINE_REACH, offset).at(-1)! + near(offset, offset + LINE_REACH)[0]!;
}

/** Scripts are full of comments and word lists that read like `tool login word`. */
function isWeakGuess({ rule, severity }: Secret): boolean {
  return rule === 'possible-password' && severity === 'low';
}

/** Where SSH connects to. It is no credential, but it does not belong in a public repository. */
export function findSshHosts(text: string): Secret[] {
  return sshDirectives(text, 'hostname', 'proxyjump').flatMap(({ value, start }): Secret[] => {
    const host = value.split(/\s/, 1)[0]!;
    return isValue(host) ? [{ start, end: start + host.length, rule: 'ssh-host', severity: 'low' }] : [];
  });
}

/** Masks line by line, so that line numbers still hold. */
export function maskLines(text: string, secrets: Secret[]): string {
  return replaceSpans(text, secrets, ({ start, end, needsQuotes }) =>
    needsQuotes ? `"${MASK}"` : text.slice(start, end).replace(/[^\r\n]+/g, MASK),
  );
}

export function maskConfig(text: string, name: string): string {
  const scrubber = new Scrubber(bash);
  return maskLines(text, scrubber.withKnown(text, scrubber.learn(text, findInConfig(text, name))));
}
