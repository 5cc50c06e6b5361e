import escapeStringRegexp from 'escape-string-regexp';
import { mustMask } from './classifier.ts';
import { type Strength, strengthOf } from './names.ts';
import { isOrdinary } from './ordinary-words.ts';
import { capturedSpan, type Secret } from './secret.ts';
import { isValue } from './value-forms.ts';

/** `word` is one shell word, `prose` a commit message or search pattern, and `config` a line of a settings file. */
export type Setting = 'word' | 'prose' | 'config';

const FIELD = /(?<![\w.-])([\w.-]{2,120})(\\?["']?\]?[ \t]{0,20})(:=|=>|==|[=:])([ \t]{0,20})/g;
const NEXT_FIELD = /[&;,][ ]?[\w.[\] -]{1,40}=|\\n|[\r\n]/g;
const FIRST_WORD = /^[A-Za-z-]+(?= |\[|$)/;
const SURE_HEADER = /authorization|cookie|^x-|api-?key|^private-token/i;
const STARTS_YAML_FIELD = /(?:^|[\n{,]|\\n)[ \t]*(?:- )?$/;
const AUTH_SCHEME =
  /^(?:bearer|basic|token|digest|negotiate|ntlm|bot|api-?key|key|oauth|ssws|splunk|client-id|aws\S{0,30}) +/i;
const HEADER =
  /^(?:(?:proxy-)?authorization|(?:set-)?cookie|x-[\w-]+|[\w-]*api-?key|[a-z]+(?:-[a-z]+)*-(?:token|key|secret|password))$/i;
const VARIABLE_SIGN = /\$(?:\{(?:\([^()]{1,20}\))?)?[#!]?$/;
const OPENS_TEST = /(?:\[|\btest|&&|\|\|) +(?:! +)?\$[{#]?$/;
const LONG_VALUE = 200;
/** `${TOKEN}`, `{{ token }}` or `${{ secrets.TOKEN }}`, with nothing glued on. */
const PLACEHOLDER = /^(?:\$?\{\{[^{}\n]{1,100}\}\}|\$\{[^{}\n]{1,100}\})(?![\w!@#$%^*])/;
/** The next field, as in `;user=`, or the end of the word with any punctuation before it. */
const BARE_VALUE_END = /[;,][ ]?[\w.[\] -]{1,40}=|&[\w.-]{1,40}=|\\n|[;,})]{0,3}(?:[\s"']|$)/g;

/** Values of secret-like names inside one text: variables, headers, and query, form, JSON and YAML fields. */
export function findFields(text: string, setting: Setting): Secret[] {
  const secrets: Secret[] = [];
  if (!text.includes('=') && !text.includes(':')) return secrets;
  let done = 0;
  for (const match of text.matchAll(FIELD)) {
    const [whole, name = '', gap = '', operator = '', space = ''] = match;
    if (match.index < done) continue;
    const isHeader = operator === ':' && HEADER.test(name);
    const strength = /cookie$/i.test(name) && isHeader ? 'strong' : strengthOf(name.replace(/^-D/, ''));
    if (!strength) continue;
    let start = match.index + whole.length;
    const quote = /^\\?["']/.exec(text.slice(start, start + 2))?.[0];
    start += quote?.length ?? 0;
    start +=
      isHeader || /authorization/i.test(name) ? (AUTH_SCHEME.exec(text.slice(start, start + 40))?.[0].length ?? 0) : 0;
    const place: FieldPlace = {
      name,
      isHeader,
      operator,
      spaced: space !== '',
      quotedName: /["']/.test(gap),
      before: text.slice(Math.max(0, match.index - 40), match.index),
    };
    const end = quote ? closingQuote(text, start, quote) : bareEnd(text, start, place, setting);
    const value = text.slice(start, end);
    const ofValue = quote ? strength : bareStrength(strength, value, place, setting);
    const needed = ofValue && readsVariable(place, value) ? 'weak' : ofValue;
    const isSecret = mustMask(value, needed) || isQueryKey(value, place);
    if (isSecret)
      secrets.push({
        start,
        end,
        rule: isHeader ? 'secret-header' : 'secret-field',
        severity: strength === 'weak' ? 'medium' : 'high',
        value,
      });
    // A long value is not read again, which keeps a line full of names linear.
    if (isSecret || end - start > LONG_VALUE) done = end;
  }
  return secrets;
}

interface FieldPlace {
  name: string;
  operator: string;
  isHeader: boolean;
  spaced: boolean;
  quotedName: boolean;
  before: string;
}

/** `${pwd:t}`, `"$token: done"` and `[ "$token" = end ]` read a variable. `$password = 'x'` sets one, in PHP or PowerShell. */
function readsVariable({ name, operator, quotedName, before }: FieldPlace, value: string): boolean {
  if (!VARIABLE_SIGN.test(before) || name.includes('.')) return false;
  if (operator === '=') return quotedName || value.startsWith('~') || OPENS_TEST.test(before);
  return operator === '==' || (operator === ':' && !quotedName);
}

/** Many services take their API key as `?key=`. */
function isQueryKey(value: string, { name, operator, before }: FieldPlace): boolean {
  return (
    /^(?:key|auth)$/i.test(name) && operator === '=' && /[?&]$/.test(before) && isValue(value) && !isOrdinary(value)
  );
}

function find(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

function closingQuote(text: string, from: number, quote: string): number {
  for (let at = from; at < text.length; at++) {
    // YAML and SQL double a quote to escape it.
    if (text[at] === '\\' && !text.startsWith(quote, at)) at++;
    else if (at > from && text.startsWith("''", at) && quote === "'") at++;
    else if (text.startsWith(quote, at) || text[at] === '\n') return at;
  }
  return text.length;
}

function bareEnd(
  text: string,
  start: number,
  { name, operator, isHeader, quotedName, before }: FieldPlace,
  setting: Setting,
): number {
  const reference = PLACEHOLDER.exec(text.slice(start, start + 110));
  if (reference) return start + reference[0].length;
  if (quotedName) return find(text, /[\s,}\]]/g, start);
  const startsLine = /(?:^|\n)[ \t]*(?:- |export )?$/.test(before);
  if (setting === 'config' && startsLine) return find(text, /[ \t]{1,20}#|[ \t]{0,20}(?:[\r\n]|$)/g, start);
  if (isHeader) return find(text, /["'\r\n]|\\[rn]/g, start);
  const ownsWord = before === '' || /^-[\w-]+=$/.test(before);
  if (ownsWord && operator === '=' && /^(?:-|[A-Z\d_]+$)/.test(name)) return find(text, /[\r\n]/g, start);
  if (ownsWord && setting !== 'prose') return find(text, NEXT_FIELD, start);
  if (/[?&]$/.test(before)) return find(text, /[&\s"']/g, start);
  return find(text, BARE_VALUE_END, start);
}

/** `token: handle expiry` is a commit subject and `secret:latest` an image, so an unquoted value after a colon needs more evidence. */
function bareStrength(
  strength: Strength,
  value: string,
  { name, operator, isHeader, spaced, quotedName, before }: FieldPlace,
  setting: Setting,
): Strength | undefined {
  if (/^[[{(|>]{1,2}[-+]?$|^[[{]["'\s]/.test(value) || (quotedName && /^[[{]/.test(value))) return undefined;
  // `set-password:Change a password` describes a subcommand to a completion menu.
  const mayDescribe = operator === ':' && !spaced && !quotedName && before !== '/' && !SURE_HEADER.test(name);
  if (mayDescribe && setting !== 'config' && (before.endsWith(':') || isOrdinary(FIRST_WORD.exec(value)?.[0] ?? '')))
    return undefined;
  if (setting === 'prose') return (operator === '=' && !spaced) || isHeader ? strength : 'weak';
  if (operator !== ':' || isHeader || quotedName || setting === 'config') return strength;
  // A Windows switch, such as `/TargetPassword:X`.
  if (before === '/') return strength;
  if (spaced && STARTS_YAML_FIELD.test(before) && !/\s/.test(value)) return strength;
  return /[/:@]$/.test(before) ? undefined : 'weak';
}

export interface TextRule {
  id: string;
  /** In lower case. One of these must be in the text before the pattern runs. */
  keywords: string[];
  pattern: RegExp;
  example: string;
  accepts?: (value: string) => boolean;
}

/** Credentials that stand at a fixed place inside a URL, a statement or a call. */
export const TEXT_RULES: TextRule[] = [
  {
    id: 'url-password',
    keywords: ['@'],
    pattern: /(?<![\w/])\/\/[^\s/:'"]{0,100}:(?!\d{1,5}[/?])([^\s@]{1,300}(?:@[^\s@?]{0,60}(?<!\/)){0,4})@[\w[\x01/]/dg,
    example: 'psql postgres://app:{PW}@db/shop',
  },
  {
    id: 'url-token',
    keywords: ['@'],
    pattern: /:\/\/([\w.~%-]{16,300}):?(?:x-oauth-basic)?@/dg,
    example: 'git clone https://{H40}@example.com/a.git',
    accepts: (value) => /\d/.test(value) && !/\.|%40/.test(value),
  },
  {
    id: 'url-password',
    keywords: ['@'],
    pattern:
      /(?<![^\s=])(?!(?:npm|jsr|mailto|github|user|group|serviceAccount|sip|git|ssh):)(?:[\w.-]{1,100}[/\\])?[\w.-]{1,64}:(?!\()([^\s/:]{1,200})@(?!sha\d|latest|v?\d+(?:\.\d+){0,2}(?![\d.]))[\w(/]/dg,
    example: 'migrate app:{PW}@db:3306/shop',
  },
  {
    id: 'sql-password',
    keywords: ['identified', 'password', 'secret'],
    pattern:
      /\b(?:IDENTIFIED {1,4}(?:WITH {1,4}\w{1,40} {1,4})?(?:BY|AS)(?: PASSWORD)?|PASSWORD|PASSWORD {1,4}FOR {1,4}\S{1,80} {1,4}=|SECRET)[ =(]{1,9}(?:PASSWORD\()?[NE]?\\?(?:'((?:[^'\n]|''){1,200})'|"([^"\n]{1,200}?)\\?")/dgi,
    example: `psql -c "ALTER USER app PASSWORD '{PW}'"`,
  },
  {
    id: 'sql-password',
    keywords: ['identified', 'password', 'secret'],
    pattern: /\bIDENTIFIED BY (?!PASSWORD|RANDOM|(?:the|an?|its|their) )([^\s'"\\;]{1,200})/dgi,
    example: 'run "CREATE USER app IDENTIFIED BY {PW};"',
  },
  {
    id: 'call-password',
    keywords: ['('],
    pattern:
      /(?:\.auth|\.login|changeUserPassword|auth ?= ?|BasicAuth|NetworkCredential)\( ?['"][^'"]{1,80}['"], ?['"]([^'"]{1,200})['"]/dg,
    example: `mongosh --eval "db.auth('root', '{PW}')"`,
  },
  {
    id: 'call-password',
    keywords: ['('],
    pattern:
      /(?:SetEnvironmentVariable\(['"]\w{0,40}(?:KEY|TOKEN|SECRET|PASS|PWD)\w{0,20}['"], ?|set_?password\()['"]([^'"]{1,200})['"]/dgi,
    example: `[Environment]::SetEnvironmentVariable("API_KEY", "{PW}")`,
  },
  {
    id: 'named-value',
    keywords: ['value'],
    pattern:
      /(?:name|key)\\?["']? ?[=:] ?\\?["']?[\w.-]{0,60}(?:password|passwd|secret|token|(?:api|access|secret)_?key|_pass|_pwd)\\?["']?[\s,]{1,40}\\?["']?(?:parameter)?value\\?["']? ?[=:] ?(?:\\?"([^"\n]{1,200}?)\\?"|'([^'\n]{1,200})'|([^\s,'"}]{1,200}))/dgi,
    example: 'aws cloudformation deploy --parameters ParameterKey=DBPassword,ParameterValue={PW}',
  },
  {
    id: 'short-field',
    keywords: ['p='],
    pattern: /(?<![^?&,])u=[^&,\s]{1,64}(?:[&,]\w{1,9}=[^&,\s]{0,64}){0,3}[&,]p=([^&,\s]{1,200})/dg,
    example: "curl 'http://influx:8086/query?u=admin&p={PW}&q=1'",
  },
  {
    id: 'expect-password',
    keywords: ['assword'],
    pattern: /assword[^\n]{0,20}?[\s;{]{1,20}send\s{1,9}(?:-- )?\\?"?([^"\s]{1,200}?)(?:\\{1,2}[rn])?\\?(?:["\s;]|$)/dg,
    example: `expect -c 'spawn ssh web1; expect "assword:"; send "{PW}\\r"'`,
  },
  {
    id: 'xml-password',
    keywords: ['</'],
    pattern: /<(?:[\w:]{0,30}(?:password|passphrase|secret|token|apikey))>([^<]{1,300})<\//dgi,
    example: "curl -d '<password>{PW}</password>' example.com",
  },
  {
    id: 'netrc-password',
    keywords: ['login'],
    pattern: /\blogin\s{1,20}\S{1,100}\s{1,20}password\s{1,20}([^\s'"]{1,200})/dg,
    example: 'echo "machine example.com login sam password {PW}" >> .netrc',
  },
  {
    id: 'default-password',
    keywords: ['${'],
    pattern: /\$\{\w{0,40}(?:PASS|PASSWORD|SECRET|TOKEN|API_KEY):?[-=]([^}\s]{1,200})\}/dg,
    example: 'run "${DB_PASS:-{PW}}"',
  },
  {
    id: 'labelled-password',
    keywords: [' is '],
    pattern: /\b(?:password|passphrase|pw) is ([^\s'"]{6,200})/dgi,
    example: '# the password is {PW}',
    accepts: (value) => mustMask(value, 'position'),
  },
  {
    id: 'labelled-password',
    keywords: [' is '],
    pattern: /\b(?:password|passphrase) is (?:`([^\s`]{4,200})`|'([^\s']{4,200})')/dgi,
    example: "# the password is '{W}'",
  },
];

const ANY_KEYWORD = new RegExp(
  [...new Set(TEXT_RULES.flatMap(({ keywords }) => keywords))].map(escapeStringRegexp).join('|'),
);

/** `rules` must be a subset of `TEXT_RULES`, whose keywords are tested first. */
export function findByText(text: string, rules: TextRule[] = TEXT_RULES): Secret[] {
  const secrets: Secret[] = [];
  const lower = text.toLowerCase();
  if (!ANY_KEYWORD.test(lower)) return secrets;
  for (const { id, keywords, pattern, accepts = isValue } of rules) {
    if (!keywords.some((keyword) => lower.includes(keyword))) continue;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const span = capturedSpan(match);
      const value = text.slice(span.start, span.end);
      if (accepts(value)) secrets.push({ ...span, rule: id, severity: 'high', value });
    }
  }
  return secrets;
}
