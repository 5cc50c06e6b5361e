import { nameSet } from '../../shells/syntax/name-set.ts';
import { MASK } from './secret.ts';

/** `strong`: any value is a secret. `likely`: any but a small number. `weak`: only a value that looks like one. */
export type Strength = 'strong' | 'likely' | 'weak';

/** Stands for a variable or a substitution in a word's text, so that rules neither read nor mask it. */
export const HOLE = '\x01';

const DESCRIBES_A_SECRET =
  nameSet(`file files path dir directory folder url uri endpoint host server name names id ids type stdin fd
  env var length len size ttl timeout lifetime expiry expires expiration duration helper store cmd command prompt policy mode method
  format algorithm alg provider ref arn version count limit enabled required sock socket user username email field header prefix
  authentication encryption source from location backend manager region namespace scope scopes usage age rounds jar cache domain only
  color colour foreground background`);
const SWITCHES = nameSet(
  'no ask with without show skip use allow disable enable prompt print generate reset max min num next page starting continuation has is',
);
const KEY_KINDS = nameSet(
  'api access secret private priv master encryption encrypt signing license licence account auth app admin client shared subscription service write deploy session storage unseal wep openai anthropic gemini stripe',
);
/** The last two words of a flag or field that names a Kubernetes object, a piece of a tokenizer, a switch, a prompt's folder or key ids. */
const OTHER_SENSES =
  /^(?:(?:existing|pull) secret|(?:pad|eos|bos|unk|sep|cls|mask) token|disabled password|(?:color|prompt) pwd|(?:recv|receive|send|list) keys)$/;
export const STRONG_WORD: RegExp =
  /passw(?:or)?d|passphrase|passcode|apikey|secretkey|accesskey|authkey|privatekey|^(?:secret|psk|jwt|bearer|authorization|sessionid|phpsessid|jsessionid|sessid|masterauth)$|secret$|token$|(?<!^ch)pwd$|^(?:root|admin|bind|db|user|new|old|[a-z])?pw$|(?<!by|com|ask|sur|over|under|multi|last|tres|low|high|render)pass$/;
export const WEAK_WORD: ReadonlySet<string> = nameSet(
  'key keys auth cred creds credential credentials cookie session sid salt pin otp pat secrets',
);
/** `secrets`, `db.passwords`, `api_keys` */
const SECRET_COLLECTION = /(?:^|[._-])(?:secrets|passwords|(?:api|auth|access)[_-]?(?:keys|tokens))$|^tokens$/i;

const LONGEST_NAME = 120;
/** A longer text counts as a value, whatever it looks like. */
const LONGEST_REFERENCE = 500;
export const SHORTEST_PASSWORD = 6;
const SHORTEST_UNDER_WEAK_NAME = 8;

/** How surely a variable, flag, header or field of this name holds a secret. */
export function strengthOf(name: string): Strength | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
  const last = words.at(-1);
  if (!last || DESCRIBES_A_SECRET.has(last) || (words.length > 1 && SWITCHES.has(words[0]!))) return undefined;
  if (/[a-z]/.test(name) && OTHER_SENSES.test(words.slice(-2).join(' '))) return undefined;
  if (STRONG_WORD.test(last) || words.some((word, index) => word === 'key' && KEY_KINDS.has(words[index - 1] ?? '')))
    return 'strong';
  // npm keeps a user name and password under the first, and SonarQube a token under the second.
  if (/^(?:_auth|sonar\.login|x-auth)$/i.test(name)) return 'strong';
  const isVariable = /^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(name);
  if (/^GPG_?KEY$/.test(name)) return undefined;
  if (
    /^(?:key|pat|auth|credentials|creds|salt|cookie|pin)$/.test(last) &&
    isVariable &&
    !/PUB|SSH_|GPG_|CACHE|SORT|PARTITION|PRIMARY/.test(name)
  )
    return 'strong';
  if (words.some((word) => STRONG_WORD.test(word)))
    return isVariable || /^(?:string|value|text|plain|data|base|hash|b)$/.test(last) ? 'likely' : 'weak';
  return WEAK_WORD.has(last) && !words.includes('public') ? 'weak' : undefined;
}

/** True for the name of a list or a table whose every value is a secret. */
export function holdsSecrets(name: string): boolean {
  return SECRET_COLLECTION.test(name.slice(-40));
}

const REFERENCE =
  /^(?:\$[A-Z_][A-Z\d_]*|\$env:\w+|\$\{[^}]*\}\}?|\$\(.*\)|%\w+%|\{\{.*\}\}|<[\w -]+>|\{\d?\}|%s|(?:op|vault|ref\+\w+):\/\/.*|(?:env|file|fd):[\w/.~-]+)$/s;
/** The start of a substitution, an array or a prompt string, a description in brackets, or escapes alone. */
const SHELL_CODE =
  /^(?:\$\((?:$|[\w-]+ )|\((?:["'$\x01]|$)|%\{|\[[A-Za-z]+(?: |$|\]:)|-?[)}]["'{[]|(?:\$')?(?:\\[Uu][\dA-F]+|\\\w)+'?$|\p{So}[^ -~]*$)/u;
/** `my-app-2`, `v1.2.3`, `web:8080` */
const JOINED_WORDS = /^[a-z\d]{1,12}(?:[-_./:=,@]{1,3}[a-z\d]{1,12})+\/?$/;
/** `Report2.pdf`, `https://web1`, `AWS_S3_REGION` */
const FILE_URL_OR_VARIABLE = /^[\w.-]+\.[a-z]{1,5}$|^[a-z]+:\/\/|^[A-Z\d]+(?:_[A-Z\d]+)+$/;
const NOT_A_VALUE =
  /^(?:true|false|yes|no|on|off|null|nil|none|undefined|stdin|prompt|required|[01-]|\*+|x{3,}|\.{3})$/i;
const PATH =
  /^(?:~|\.{1,2}|\x01+)[/\\]|^\/(?:[a-z][a-z\d_.-]*|Users)\/|^[A-Z]:\\|^@(?:-|[\w./~-]*[./][\w.-]+)$|^[\w./-]+\.(?:pem|key|crt|pub|p12|json|txt|ya?ml|env|gpg|asc)$/;

/** One part of a name that a person chose: a word, a number, or the two joined, as in `Q3` and `IMG0042`. */
const NAME_PART = /^(?:\d*(?:[A-Z]?[a-z]+(?:[A-Z][a-z]{2,})*|[A-Z]+)?\d*|\d{8}T\d{4,6}Z?)$/;
/** Words joined with an abbreviation or a number: `CDNLogs`, `Q3Report`, `myDBBackup2`, `ReportV2`. */
const COMPOUND_PART = /^(?:[a-z]{2,}\d*)?(?:[A-Z]{1,5}\d{0,4})?(?:[A-Z][a-z]{3,}\d*)+(?:[A-Z]{2,5}|[QV]\d+)?$/;
/** A digest or a piece of a UUID, which is no secret inside a file's name. */
const HEX_PART = /^[\da-f]+$/;
const FILE_EXTENSION = /\.(?:[a-z][a-z\d]{1,6}|[A-Z]{3,4}|7z)$/;

/** A relative path, or the name of an object in a bucket or a cache: `exports/2024-Q3.csv`, `users:42:Profile`. */
function isObjectName(text: string): boolean {
  const hasExtension = FILE_EXTENSION.test(text);
  const parts = text.split(/[-_./:=@ \x01]+/).filter(Boolean);
  const hasWord = parts.some((part) => /^[A-Za-z][a-z]{2,}\d*$/.test(part) || COMPOUND_PART.test(part));
  return (
    (hasExtension || (hasWord && /[^:][/:][^/]/.test(text))) &&
    parts.every((part) => NAME_PART.test(part) || COMPOUND_PART.test(part) || (hasExtension && HEX_PART.test(part)))
  );
}

function isFilePath(text: string): boolean {
  return /^[^:@]+\/[^:@]+$/.test(text) && FILE_EXTENSION.test(text) && isObjectName(text);
}

/** False for what only points at a secret (a variable, a file, a placeholder) or is masked already. */
export function isValue(text: string): boolean {
  if (!/[^\x01\s:'"\\]/.test(text.replaceAll(MASK, ''))) return false;
  return (
    text.length > LONGEST_REFERENCE ||
    !(REFERENCE.test(text) || SHELL_CODE.test(text) || NOT_A_VALUE.test(text) || PATH.test(text) || isFilePath(text))
  );
}

/** One word that mixes letters with digits or symbols the way passwords do, unlike a version, a path or a dashed name. */
export function looksLikePassword(text: string): boolean {
  if (text.length < SHORTEST_PASSWORD || /\s/.test(text) || !/[A-Za-z]/.test(text) || !isValue(text)) return false;
  const start = text.slice(0, 200);
  if (/^(?:ctrl|cmd|alt|shift|meta|super|win)[+-]/i.test(start)) return false;
  if (JOINED_WORDS.test(start) || FILE_URL_OR_VARIABLE.test(start)) return false;
  return /[\d!#$%^&*+?]/.test(start);
}

/** Mixes three of small letters, capitals, digits and symbols, and holds nothing that a path, a flag or a name would. */
export function looksLikeStrongPassword(text: string): boolean {
  return (
    /^[A-Za-z\d][A-Za-z\d!@#$%^&*+?]{7,63}$/.test(text) &&
    [/[a-z]/, /[A-Z]/, /\d/, /[!@#$%^&+]/].filter((kind) => kind.test(text)).length >= 3
  );
}

/** A single colon may as well join a user to a password, so a name with colons needs more parts than that. */
function isObjectKey(text: string): boolean {
  return text.length <= LONGEST_REFERENCE && text.split(':').length !== 2 && isObjectName(text);
}

export function fits(strength: Strength | undefined, value: string): boolean {
  if (strength === 'weak')
    return value.length >= SHORTEST_UNDER_WEAK_NAME && looksLikePassword(value) && !isObjectKey(value);
  return strength !== undefined && isValue(value) && (strength === 'strong' || !/^\d{1,5}$/.test(value));
}
