import { holdsSecrets, strengthOf } from './names.ts';
import { capturedSpan, type Secret, shifted } from './secret.ts';
import { isValue } from './value-forms.ts';

const ARRAY = /(?<![\w-])(\w{1,80})\+?=\(((?:[^()"']|"[^"]{0,500}"|'[^']{0,500}'){1,2000})\)/dg;
const ELEMENT = /#.*|(?:\[[^\]\n]{1,100}\]=)?(?:"([^"]*)"|'([^']*)'|([^\s"']+))/dg;
const ONE_ELEMENT = /(?<![\w-])(\w{1,80})\[[^\]\n]{1,100}\]=("[^"\n]{1,500}"|'[^'\n]{1,500}'|[^\s"';]{1,500})/dg;

/** The values in `declare -A PASSWORDS=([db]=X)`, `API_KEYS=(X Y)` and `PASSWORDS[db]=X`. */
export function findInArrays(text: string): Secret[] {
  if (!text.includes('=(') && !text.includes(']=')) return [];
  return [...text.matchAll(ARRAY), ...text.matchAll(ONE_ELEMENT)]
    .filter(([, name = '']) => holdsSecrets(name) || strengthOf(name) === 'strong')
    .flatMap((array) => shifted(elements(array[2]!), array.indices![2]![0]));
}

function elements(list: string): Secret[] {
  return [...list.matchAll(ELEMENT)]
    .filter(([, doubleQuoted, singleQuoted, bare]) => {
      const value = doubleQuoted ?? singleQuoted ?? bare ?? '';
      return isValue(value) && (singleQuoted !== undefined || !/^[$`]|\$\{/.test(value));
    })
    .map((element) => ({ ...capturedSpan(element), rule: 'secret-field', severity: 'high' }));
}
