import { findByText, findFields } from './fields.ts';
import { fits, isValue, NAME_HINT, strengthOf } from './names.ts';
import { findPositions } from './positions.ts';
import { findRandom } from './random.ts';
import { Scrubber } from './scrubber.ts';
import { capturedSpan, MASK, replaceSpans, type Secret, shifted } from './secret.ts';
import { findShapes } from './shapes.ts';

const HINT = new RegExp(NAME_HINT, 'i');
const SHELL_FILE =
  /(?:\.(?:sh|bash|zsh|fish|ps1)|(?:bash|zsh|ksh)rc(?:\.local)?|profile|zshenv|zlogin|_(?:aliases|login|logout)|\.envrc|\.d\/[^/.]+)$/;
const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|kt|c|cc|cpp|h|cs|php|swift|lua|vim|el|md|mdc|html)$|vimrc$/;
const LOCK_FILE = /(?:[.-]lock(?:\.json|\.yaml)?|\.sum|\.svg|\.pub|\.crt|\.map|known_hosts|authorized_keys)$/;
const INDENT = /^[ \t]*/;

/** `"--token", "VALUE"` in a JSON or YAML list of arguments. */
const LISTED_ARGUMENT =
  /(?<![\w-])(--?[\w-]{2,40})(?:["']\s{0,80},\s{0,80}["']([^"'\n]{1,500})["']|["']?\r?\n[ \t]{0,40}- ["']?([^"'\s]{1,500}))/dg;
/** `name VALUE` with only a space between, as in `.netrc`, msmtp and Redis files. */
const SPACED_SETTING =
  /^[ \t]{0,40}(?:set(?:env|-environment)? (?:-\w{1,3} )?)?([\w.@-]{3,60})[ \t]{1,20}["']?([^\s"'=:(]{4,200})["']?[ \t]{0,20}\r?$/d;
const FISH_UNIVERSAL = /^SETUVAR (?:--\w+ ){0,3}(\w{1,100}):(\S+)/d;
const QUOTED = /"((?:[^"\\\n]|\\.){8,2000})"/dg;
const SSH_HOST = /^[ \t]{0,40}(?:HostName|ProxyJump)[ \t=]{1,20}(\S{1,300})/dgim;

/** Secrets in a start-up or settings file. `name` tells shell code and source code from JSON, YAML, TOML and INI. */
export function findInConfig(text: string, name: string): Secret[] {
  const shell = name.endsWith('.fish') ? 'fish' : name.endsWith('.ps1') ? 'powershell' : 'bash';
  const isShell = SHELL_FILE.test(name) || /^#!.*sh\b/.test(text.slice(0, 80));
  const isSource = SOURCE_FILE.test(name);
  const secrets = [
    ...findShapes(text),
    ...listedArguments(text),
    ...(isShell ? findPositions(text, shell) : blockScalars(text)),
  ];
  for (const { 0: line, index } of text.matchAll(/^.+$/gm)) {
    const found = [
      ...(LOCK_FILE.test(name) ? [] : findRandom(line)),
      ...(isShell ? findPositions(line, shell) : inSettingsLine(line, isSource)),
    ];
    for (const secret of shifted(found, index)) secrets.push(secret);
  }
  return secrets;
}

function inSettingsLine(line: string, isSource: boolean): Secret[] {
  const asCommand = (text: string): Secret[] =>
    findPositions(text, 'bash').filter(({ rule }) =>
      /^(?:password-argument|piped-password|secret-flag|secret-header)$/.test(rule),
    );
  const commands = [
    ...asCommand(line.replace(/^[ \t]{0,40}[\w.-]{1,60} ?[=:] ?!?/, (lead) => ' '.repeat(lead.length))),
    ...[...line.matchAll(QUOTED)].flatMap((match) => shifted(asCommand(match[1]!), match.index + 1)),
  ];
  if (!HINT.test(line)) return [...commands, ...findByText(line)];
  // In source code and prose a bare word after `password =` is a variable or a sentence.
  const fields = findFields(line, isSource ? 'prose' : 'config').filter(
    ({ start, value = '' }) =>
      !isSource || /["']/.test(line[start - 1] ?? '') || !/[.([]|^[A-Za-z_]+[,;)]*$/.test(value),
  );
  const spaced = isSource ? null : (SPACED_SETTING.exec(line) ?? FISH_UNIVERSAL.exec(line));
  const [start = 0, end = 0] = spaced?.indices?.[2] ?? [];
  const setting: Secret[] =
    spaced && fits(strengthOf(spaced[1]!), spaced[2]!)
      ? [{ start, end, rule: 'secret-setting', severity: 'high' }]
      : [];
  return [...commands, ...fields, ...setting, ...findByText(line)];
}

function listedArguments(text: string): Secret[] {
  return [...text.matchAll(LISTED_ARGUMENT)].flatMap((match): Secret[] => {
    const value = match[2] ?? match[3]!;
    const [start, end] = (match.indices![2] ?? match.indices![3])!;
    return !value.startsWith('-') && fits(strengthOf(match[1]!), value)
      ? [{ start, end, rule: 'secret-flag', severity: 'high' }]
      : [];
  });
}

/** Values that start on the next line: YAML's `key: |`, TOML's `"""`, and a list or a lone string in JSON. */
function blockScalars(text: string): Secret[] {
  const secrets: Secret[] = [];
  let open: { indent: number; closer?: string } | undefined;
  for (const { 0: line, index } of text.matchAll(/^.+$/gm)) {
    const indent = INDENT.exec(line)![0].length;
    const content = line.trim();
    if (open && (open.closer ? !content.startsWith(open.closer) : indent > open.indent)) {
      const [, lead = '', value = ''] = /^((?:- )?["']?)(.*?)(?:["']{1,3},?)?$/.exec(content.slice(0, 4096))!;
      const start = index + indent + lead.length;
      if (isValue(value) && !/^[{}[\]],?$|["']?: /.test(value) && !value.endsWith(':'))
        secrets.push({
          start,
          end: start + (content.length > 4096 ? content.length - lead.length : value.length),
          rule: 'secret-field',
          severity: 'high',
        });
      if (open.closer && content.endsWith(open.closer)) open = undefined;
      continue;
    }
    const [, name, opener] = /^(?:- )?["']?([\w.-]{1,80})["']? ?[:=] ?([|>][-+]?|"""|'''|\[|)$/.exec(content) ?? [];
    open =
      name && strengthOf(name) === 'strong'
        ? { indent, closer: opener === '[' ? ']' : opener?.length === 3 ? opener : undefined }
        : undefined;
  }
  return secrets;
}

/** Where SSH connects to. It is no credential, but it does not belong in a public repository. */
export function findSshHosts(text: string): Secret[] {
  return [...text.matchAll(SSH_HOST)]
    .filter((match) => isValue(match[1]!))
    .map((match) => ({ ...capturedSpan(match), rule: 'ssh-host', severity: 'low' }));
}

/** Masks line by line, so that line numbers still hold. */
export function maskLines(text: string, secrets: Secret[]): string {
  return replaceSpans(text, secrets, ({ start, end }) => text.slice(start, end).replace(/[^\r\n]+/g, MASK));
}

export function maskConfig(text: string, name: string): string {
  const scrubber = new Scrubber('bash');
  return maskLines(text, scrubber.withKnown(text, scrubber.learn(text, findInConfig(text, name))));
}
