// What a value looks like, apart from where it stands. classifier.ts decides what follows from that.

import { isOrdinary } from './ordinary-words.ts';
import { MASK } from './secret.ts';

export const SHORTEST_PASSWORD = 6;
/** A longer text counts as a value, whatever it looks like. */
const LONGEST_REFERENCE = 500;
const SHORTEST_GUESS = 7;
/** A URL, an address, an assignment, a list or a pattern. */
const STRUCTURED = /[/\\=,:{[(\x01]|@.*\.|^[-+.*%]/;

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

/** Whether text is a literal value. A variable, a file name, a placeholder and a mask are not. */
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

/** One word with three of the four classes (small letters, capitals, digits, symbols), and no separators of a path or a name. */
export function looksLikeStrongPassword(text: string): boolean {
  return (
    /^[A-Za-z\d][A-Za-z\d!@#$%^&*+?]{7,63}$/.test(text) &&
    [/[a-z]/, /[A-Z]/, /\d/, /[!@#$%^&+]/].filter((kind) => kind.test(text)).length >= 3
  );
}

/** Whether a value names an object in a bucket or a cache. One with a single colon may be `user:password`, so does not count. */
export function isObjectKey(text: string): boolean {
  return text.length <= LONGEST_REFERENCE && text.split(':').length !== 2 && isObjectName(text);
}

/** One word that means nothing to a reader: no ordinary word, name with dashes, path, host or number. */
export function isOpaque(value: string): boolean {
  if (value.length < SHORTEST_GUESS || STRUCTURED.test(value) || isOrdinary(value)) return false;
  return /^[A-Za-z]+$/.test(value) ? isValue(value) : looksLikePassword(value);
}
