import { mustMask } from './classifier.ts';
import { findInCommand } from './in-commands.ts';
import { findByText, findFields, TEXT_RULES } from './named-values.ts';
import { holdsSecrets, strengthOf } from './names.ts';
import { NAME_PREFILTER } from './prefilter.ts';
import { blanks, byLine, capturedSpan, type Secret, shifted } from './secret.ts';
import { isValue } from './value-forms.ts';

/** A name whose value is on the lines below: `password: |`, `token = """`, `api_keys = [`. */
const BLOCK_START = /^(?:- )?["']?([\w.-]{1,80})["']? ?[:=] ?([|>][-+]?|"""|'''|\[|)$/;
/** The text that closes a block. A block with another opener ends where its indentation does. */
const BLOCK_CLOSERS: Record<string, string> = { '[': ']', '"""': '"""', "'''": "'''" };
/** A longer line in a block is judged by its beginning, and masked to its end. */
const LONGEST_READ = 4096;
const LIST_ITEM = /"([^"]{1,500})"|'([^']{1,500})'/dg;
const TABLE_VALUE = /^[\w.-]{1,80} ?= ?["']?([^"'\r]{1,500})/dg;
const INDENT = /^[ \t]*/;

/** `"--token", "VALUE"` in a JSON or YAML list of arguments. */
const LISTED_ARGUMENT =
  /(?<![\w-])(--?[\w-]{2,40})(?:["']\s{0,80},\s{0,80}["']([^"'\n]{1,500})["']|["']?\r?\n[ \t]{0,40}- ["']?([^"'\s]{1,500}))/dg;
/** `name VALUE` with only a space between, as in `.netrc`, msmtp and Redis files. */
const SPACED_SETTING =
  /^[ \t]{0,40}(?:set(?:env|-environment)? (?:-\w{1,3} )?)?([\w.@-]{3,60})[ \t]{1,20}["']?([^\s"'=:(]{4,200})["']?[ \t]{0,20}\r?$/d;
const FISH_UNIVERSAL = /^SETUVAR (?:--\w+ ){0,3}(\w{1,100}):(\S+)/d;
const QUOTED = /"((?:[^"\\\n]|\\.){8,2000})"/dg;
/** `# old password: X` and `**Password:** X`, where one word ends the line. */
const NOTED = /\b(?:password|passphrase|api key)[*_`]{0,2}:[*_`]{0,2} {1,9}`?([^\s`]{4,200})`?[ \r]{0,9}$/di;
const LUA_STRING = /([\w.]{2,80}) ?= ?\[\[([^\]\n]{1,500})\]\]/d;
const PGPASS = /^(?:[^:\n#]{1,200}:){4}([^\r\n]+)/dgm;
const NAMED_VALUE = TEXT_RULES.filter(({ id }) => id === 'named-value');
/** The name, brackets and commas in `args = ["mysql", "-pX"]`. */
const NAME_AND_LIST_MARKS = /^[ \t]{0,40}[\w.-]{1,60} ?[=:] ?!?|(?<=["'])[,\]}]{1,9}|\[(?=["'])/g;

/** Secrets in text that is read line by line: YAML, TOML, INI and their like, or source code and prose. */
export function findInSettings(text: string, isSource: boolean): Secret[] {
  return [
    ...listedArguments(text),
    ...blockScalars(text),
    ...secretTables(text),
    ...findByText(text, NAMED_VALUE),
    ...byLine(text, (line) => inSettingsLine(line, isSource)),
  ];
}

/** Passwords written down for a reader, in comments or anywhere in prose. */
export function findNoted(text: string, isProse: boolean): Secret[] {
  return byLine(text, (line) => {
    const match = isProse || /^\s{0,40}(?:#|;|\/\/|--)/.test(line) ? NOTED.exec(line) : null;
    return match && isValue(match[1]!) && !match[1]!.endsWith('.') ? [asSetting(match)] : [];
  });
}

export function findInPgpass(text: string): Secret[] {
  return [...text.matchAll(PGPASS)].map(asSetting);
}

function asSetting(match: RegExpMatchArray): Secret {
  return { ...capturedSpan(match), rule: 'secret-setting', severity: 'high' };
}

function inSettingsLine(line: string, isSource: boolean): Secret[] {
  const commands = [
    // Without its name and the marks of a list, `args = ["mysql", "-pX"]` is a command.
    ...findInCommand(line.replace(NAME_AND_LIST_MARKS, blanks)),
    ...[...line.matchAll(QUOTED)].flatMap((match) => shifted(findInCommand(match[1]!), match.index + 1)),
  ];
  if (!NAME_PREFILTER.test(line)) return [...commands, ...findByText(line)];
  // In source code and prose a bare word after `password =` is a variable or a sentence.
  const fields = findFields(line, isSource ? 'prose' : 'config').filter(
    ({ start, value = '' }) =>
      !isSource ||
      (/[A-Z]{3}=$/.test(line.slice(Math.max(0, start - 4), start)) && !value.includes('(')) ||
      /["']/.test(line[start - 1] ?? '') ||
      !/[.([]|^[A-Za-z_]+[,;)]*$/.test(value),
  );
  const spaced = isSource ? LUA_STRING.exec(line) : (SPACED_SETTING.exec(line) ?? FISH_UNIVERSAL.exec(line));
  const [start = 0, end = 0] = spaced?.indices?.[2] ?? [];
  const setting: Secret[] =
    spaced && mustMask(spaced[2]!, strengthOf(spaced[1]!))
      ? [{ start, end, rule: 'secret-setting', severity: 'high' }]
      : [];
  return [...commands, ...fields, ...setting, ...findByText(line)];
}

function listedArguments(text: string): Secret[] {
  return [...text.matchAll(LISTED_ARGUMENT)].flatMap((match): Secret[] => {
    const value = match[2] ?? match[3]!;
    const [start, end] = (match.indices![2] ?? match.indices![3])!;
    return !value.startsWith('-') && mustMask(value, strengthOf(match[1]!))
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
      const [, lead = '', value = ''] = /^((?:- )?["']?)(.*?)(?:["']{1,3},?)?$/.exec(content.slice(0, LONGEST_READ))!;
      const start = index + indent + lead.length;
      if (isValue(value) && !/^[{}[\]],?$|["']?: /.test(value) && !value.endsWith(':'))
        secrets.push({
          start,
          end: start + (content.length > LONGEST_READ ? content.length - lead.length : value.length),
          rule: 'secret-field',
          severity: 'high',
        });
      if (open.closer && content.endsWith(open.closer)) open = undefined;
      continue;
    }
    const [, name, opener = ''] = BLOCK_START.exec(content) ?? [];
    open =
      name && (strengthOf(name) === 'strong' || (opener === '[' && holdsSecrets(name)))
        ? { indent, closer: BLOCK_CLOSERS[opener] }
        : undefined;
  }
  return secrets;
}

/** Every value under a TOML or INI heading such as `[secrets]`, and in a one-line list such as `api_keys = [...]`. */
function secretTables(text: string): Secret[] {
  let inTable = false;
  return byLine(text, (line) => {
    const heading = /^\[([\w.-]{1,80})\]/.exec(line)?.[1];
    if (heading) inTable = holdsSecrets(heading);
    const isList = holdsSecrets(/^[ \t]{0,40}([\w.-]{1,80}) ?[=:] ?\[/.exec(line)?.[1] ?? '');
    if (!isList && !inTable) return [];
    const values = line.matchAll(isList ? LIST_ITEM : TABLE_VALUE);
    return [...values].filter((match) => isValue(match[1] ?? match[2]!)).map(asSetting);
  });
}
