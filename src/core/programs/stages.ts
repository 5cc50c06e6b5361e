// Names of deployment stages.

import { nameSet } from '../../shells/syntax/name-set.ts';
import { partsOf } from './compound-words.ts';

const PRODUCTION = nameSet('prod production prd proddb');
/** `live` means production as a value or a suffix, but not in `live-server` or `--live-reload`. */
const LIVE = /(?:^|[ =:/_-])live(?:$|[ ./"'])/i;
const NOT_PRODUCTION = /\b(?:non|pre)[_-]?prod(?:uction)?/gi;
const OTHER_STAGES = nameSet('staging stage stg preprod nonprod uat qa test dev sandbox');

/** True for a name such as `db.prod.example.com`, `AWS_PROFILE=prd` or `deploy-live`, but not `products` or `non-prod`. */
export function namesProduction(text: string): boolean {
  return LIVE.test(text) || partsOf(text.replace(NOT_PRODUCTION, '')).some((part) => PRODUCTION.has(part));
}

/** The deployment stage that these words name, such as `prod` or `staging`. */
export function stageOf(words: string[]): string | undefined {
  if (words.some(namesProduction)) return 'prod';
  return words.flatMap((word) => partsOf(word.replace(/-(?=prod)/i, ''))).find((part) => OTHER_STAGES.has(part));
}
