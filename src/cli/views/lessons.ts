import type { LessonSuggestion } from '../../coaching/lessons/lesson.ts';
import { LESSONS } from '../../coaching/lessons/suggest.ts';
import { type DocumentBlocks, nextCommands, paragraph, type Section, section, snippet, toned } from './document.ts';
import { plural } from './text.ts';

/** A line that starts with a capitalized word, unless it opens an indented block, as `Host name` does. */
const SENTENCE_LINE = /(^[A-Z][a-z]*,? (?!.*[^:\n]\n ).*)/m;

/** The user's own commands, how often and at what cost, and the fix. */
export function lessonCard(offer: LessonSuggestion, language = 'sh'): Section {
  return section(
    [offer.title, offer.source === 'model' && toned('warning', '  (from the model: read it first)')],
    { kind: 'typed', lines: offer.examples, language },
    paragraph(evidence(offer)),
    ...fixBlocks(offer.fix, language),
  );
}

/** The card, with the commands that apply or dismiss the lesson. */
export function lessonInFull(offer: LessonSuggestion, language: string): Section {
  const { id, applies, source } = offer;
  const card = lessonCard(offer, language);
  const commands = nextCommands(applies && [`coach apply ${id}`, 'applies it'], [`coach dismiss ${id}`, 'hides it']);
  return source === 'model' ? card : { ...card, blocks: [...card.blocks, commands] };
}

/** A fix can mix sentences, which wrap, and code, which must stay as it is to be pasted. */
function fixBlocks(fix: string, language: string): DocumentBlocks {
  return fix.split(SENTENCE_LINE).map((part, at) => {
    if (at % 2 === 1) return { kind: 'paragraph', text: toned('command', part), isIndented: true };
    return part.trim() !== '' && snippet(part.replace(/^\n+|\n+$/g, ''), language);
  });
}

function evidence({ id, count, keystrokesSaved, why, source }: LessonSuggestion): string {
  if (source === 'model') return `${plural(count, 'attempt')}. ${why}`;
  // Such a lesson's saving is an upper bound, which its own text gives.
  if (LESSONS.some((lesson) => lesson.id === id && lesson.helpsAnyLine)) return why;
  const cost = keystrokesSaved > 0 ? `, which cost ${plural(keystrokesSaved, 'keystroke')}` : '';
  return `Seen ${plural(count, 'time')}${cost}. ${why}`;
}
