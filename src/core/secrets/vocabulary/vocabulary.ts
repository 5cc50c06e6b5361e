import words from './words.txt?raw';

/** A run of characters between ASCII punctuation and spaces. It includes non-ASCII characters, so those are checked too. */
export const PIECE = /[^\t\n -/:-@[-`{-~]+/g;
/** A letter, or a count such as `5`, `30s` or `-j8`. Larger numbers may be ids, and are public only if listed. */
const TOO_SHORT_TO_TELL = /^(?:[a-z]|\d{1,2}(?:[smhdkg]|ms|[kmg][bi])?|[a-z]\d{1,2})$/i;
const SHORT_FLAGS = /^-[A-Za-z]{1,3}$/;
/** Small numbers that are private in combination: an address, a date, a telephone number. */
const NUMBER_CHAIN = /\d(?:[.:/_-]\d+){2}/;
const ODD_CAPITALS = /[a-z][A-Z][a-z][A-Z]/;
const LOCAL_ADDRESS = /(?<![\w.])(?:127\.0\.0\.1|0\.0\.0\.0)(?![\w.])/g;

const PLAIN_WORD = /^[a-z]{2,}$/;
const SCANNED_LENGTH = 150;

/** Whether a word says nothing about its owner: every piece of it names a program, subcommand, flag or the like. */
export function isPublicWord(word: string): boolean {
  if (PLAIN_WORD.test(word)) return isListed(word);
  if (SHORT_FLAGS.test(word)) return true;
  const rest = word.replace(LOCAL_ADDRESS, '');
  return !NUMBER_CHAIN.test(rest) && (rest.match(PIECE) ?? []).every(isPublicPiece);
}

function isPublicPiece(piece: string): boolean {
  if (TOO_SHORT_TO_TELL.test(piece)) return true;
  return /^\w+$/.test(piece) && !ODD_CAPITALS.test(piece) && isListed(piece.toLowerCase());
}

/** A binary search in the sorted word list. Building a set would cost more than all of a run's look-ups. */
function isListed(piece: string): boolean {
  let low = 0;
  let high = words.length - 1;
  while (high - low > SCANNED_LENGTH) {
    const middle = words.indexOf('\n', (low + high) >> 1);
    // A newline sorts before any letter, so what follows the line does not change the order.
    if (words.slice(middle + 1, middle + 1 + piece.length) < piece) low = middle;
    else high = middle;
  }
  return words.slice(low, high + piece.length + 2).includes(`\n${piece}\n`);
}
