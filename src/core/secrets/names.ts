import { nameSet } from '../../shells/syntax/name-set.ts';
import { partsOf } from '../programs/compound-words.ts';

/** `strong`: any value is a secret. `likely`: any but a small number. `weak`: only a value that looks like one. */
export type Strength = 'strong' | 'likely' | 'weak';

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
/** Endings of names that only sound secret, such as `imagePullSecret`, `eos_token` and `--recv-keys`. */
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

/** How surely a variable, flag, header or field of this name holds a secret. */
export function strengthOf(name: string): Strength | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const words = partsOf(name);
  const last = words.at(-1);
  if (!last || DESCRIBES_A_SECRET.has(last) || (words.length > 1 && SWITCHES.has(words[0]!))) return undefined;
  if (/[a-z]/.test(name) && OTHER_SENSES.test(words.slice(-2).join(' '))) return undefined;
  if (STRONG_WORD.test(last) || words.some((word, index) => word === 'key' && KEY_KINDS.has(words[index - 1] ?? '')))
    return 'strong';
  // npm keeps a user name and password under `_auth`, and SonarQube a token under `sonar.login`.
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
