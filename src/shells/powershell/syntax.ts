import { POSIX_RESERVED } from '../posix/syntax.ts';
import { commandsOf } from '../syntax/commands.ts';
import { nameSet } from '../syntax/name-set.ts';
import type { Syntax } from '../syntax/syntax.ts';
import type { Token } from '../syntax/tokens.ts';

const BUILTINS = `ac begin catch cfs chdir class clc clhy cli clp cls clv cnsn compare copy cp cpi cpp cvpa data dbp define del
  diff dir dnsn dynamicparam ebp elseif end enum epal epcsv epsn erase etsn exsn fhx filter finally fl foreach from ft fw gal
  gbp gc gcb gci gcm gcs gdr gerr ghy gi gin gjb gl gm gmo gp gps gpv group gsn gsnp gsv gtz gu gv gwmi h icm iex ihy ii ipal
  ipcsv ipmo ipsn irm ise iwmi iwr lp md measure mi move mp nal ndr ni nmo npssc nsn nv ogv oh oss param process r rbp rcjb
  rcsn rd rdr ren ri rjb rmo rni rnp rp rsn rsnp rujb rv rvpa rwmi sajb sal saps sasv sbp sc scb shcm si sl sls sp spjb spps
  spsv start stz sujb sv switch swmi throw trcm try using var where wjb workflow write`;
/** Functions that PowerShell ships with, and aliases that it has on Windows alone. */
const MORE_BUILTINS =
  'cat clear curl help kill ls man mkdir more mount pause prompt ps rm rmdir sleep sort tee wget mv';
/** A statement that starts with one of these is no command, or defines something that would end with the function. */
const NO_COMMAND = nameSet(`. if foreach for while do switch try trap function filter class enum using param throw
  set-alias new-alias sal nal set-variable new-variable set sv nv set-strictmode`);
/** A variable, a parenthesis, a type, a string or a number starts an expression, which takes no arguments. */
const STARTS_EXPRESSION = /^(?:[$([@'"!,+-]|[\d.]+$)/;

/** True where each statement is a command, so that it does the same inside a function and arguments can follow it. */
export function holdsOnlyCommands(tokens: Token[]): boolean {
  if (tokens.some(({ kind, raw }) => kind === 'comment' || raw === '--%')) return false;
  // What stands in a script block is an argument.
  let depth = 0;
  const outer = tokens.filter(({ kind, raw }) => {
    if (kind === 'operator' && raw === '{') depth++;
    return kind === 'operator' && raw === '}' ? depth-- < 0 : depth === 0;
  });
  return commandsOf(outer, powershellSyntax).every(({ assignments, words: [name] }, index, commands) => {
    const isCalled = commands[index - 1]?.after === '&';
    const isPiped = commands[index - 1]?.after === '|';
    if (!name || isCalled || isPiped) return true;
    return assignments.length === 0 && !STARTS_EXPRESSION.test(name.raw) && !NO_COMMAND.has(name.raw.toLowerCase());
  });
}

/** True for pipelines joined by `&&` alone, each of which can be a step of its own. */
export function isPlainChain(tokens: Token[]): boolean {
  return tokens.every(({ kind, raw }) => kind !== 'operator' || raw === '&&' || raw === '|');
}

/** Windows PowerShell 5.1 shares the history and the shortcuts with 7, and one `&&` or `||` keeps it from loading any of them. */
function fitsShortcut(tokens: Token[]): boolean {
  const isChain = tokens.some(({ kind, raw }) => kind === 'operator' && (raw === '&&' || raw === '||'));
  return holdsOnlyCommands(tokens) && (!isChain || isPlainChain(tokens));
}

const TYPOGRAPHIC = /[\u2013-\u2015\u2018-\u201e]/;
/** In order: an escaped character, a string in single quotes, one in double quotes, and a dash that starts a word. */
const ACTIVE =
  /`[\s\S]|['\u2018-\u201b][^'\u2018-\u201b]*['\u2018-\u201b]?|["\u201c-\u201e](?:`[\s\S]|[^`"\u201c-\u201e])*["\u201c-\u201e]?|(?<!\S)[\u2013-\u2015]/g;

/** PowerShell reads typographic quotes and dashes, as pasted from a web page, like the ASCII ones. Inside a string they are text. */
function withPlainPunctuation(text: string): string {
  if (!TYPOGRAPHIC.test(text)) return text;
  return text.replace(ACTIVE, (found) => {
    if (/^['\u2018-\u201b]/.test(found)) return found.replace(/[\u2018-\u201b]/g, "'");
    if (/^["\u201c-\u201e]/.test(found)) return found.replace(/^.|(?<!`)[\u201c-\u201e]$/g, '"');
    return found.length === 1 ? '-' : found;
  });
}

export const powershellSyntax: Syntax = {
  grammar: {
    escape: '`',
    escapedInDouble: /[\s\S]/,
    redirect: /[\d*]?(?:>>|>&|>)|</y,
    operator: /&&|\|\||[;&|){}\n]/y,
    plain: /[^ \t\r\n;&|<>(){}'"`$]+/y,
    plainInDouble: /[^"`$]+/y,
    plainInSingle: /[^']+/y,
    variable: /\$(?:\w+(?::\w+)?|[$?^])/y,
    bracedVariables: true,
    doubledQuotes: true,
    blockComment: ['<#', '#>'],
  },
  posix: false,
  unixLike: false,
  blocks: 'braces',
  letterEscapes: 'named',
  ignoresCase: true,
  hasCmdlets: true,
  keywords: new Set(),
  openers: nameSet('{'),
  reserved: nameSet(`${POSIX_RESERVED} ${BUILTINS} ${MORE_BUILTINS}`),
  normalise: withPlainPunctuation,
  fitsShortcut,
};
