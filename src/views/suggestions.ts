import type { Advice } from '../history/advice.ts';
import type { Offer } from '../lessons/lesson.ts';
import type { Estimate } from '../suggest/backtest.ts';
import type { Reminder } from '../suggest/reminders.ts';
import type { SuggestionSet } from '../suggest/save.ts';
import type { Rejection, Suggestion } from '../suggest/suggestion.ts';
import { banner } from './banner.ts';
import { inert, number, plural } from './inert.ts';
import { code, fenced, prose } from './markdown.ts';
import { style } from './style.ts';
import { codeBlock, heading, nextStep, sections, wrap } from './terminal.ts';

export interface SuggestResult extends SuggestionSet {
  model?: string;
  lessons: Offer[];
  rejected: Rejection[];
  reminders: Reminder[];
  advice: Advice[];
  estimate: Estimate | null;
}

export interface SuggestContext {
  sourceName: string;
  minFrequency: number;
  demo: boolean;
  interactive: boolean;
}

function figures({ uses, keystrokesSaved }: Suggestion): string {
  return `${plural(uses, 'use')}, would have saved ${plural(keystrokesSaved, 'keystroke')}`;
}

export function addedText({ addedPrograms = [] }: Suggestion): string {
  return `Programs that it adds: ${addedPrograms.join(', ') || 'none'}.`;
}

function nothingNew({ minFrequency }: SuggestContext): string {
  return `Nothing new is worth a shortcut. A habit counts from ${minFrequency} uses${minFrequency > 2 ? '; --min-frequency 2 lowers that' : ''}.`;
}

function estimateText({ estimate }: SuggestResult): string {
  if (!estimate) return 'This history is too short for an estimate of future savings.';
  const percent = estimate.share < 0.01 ? 'under 1%' : `about ${Math.round(estimate.share * 100)}%`;
  return `Expect to type ${percent} less. That is what shortcuts chosen offline from your earlier commands saved on your last ${number(estimate.commands)}. Tab completion and history search make the real saving smaller.`;
}

function reminderText({ typedInFull }: Reminder, name: string, pattern: string): string {
  return `${name} is short for ${pattern}, which you typed in full ${plural(typedInFull, 'time')}.`;
}

function suggestionCard(suggestion: Suggestion, backend: string): string {
  const { name, type, explanation, safety } = suggestion;
  return [
    `${style.bold.green(inert(name))}  ${style.dim(`${type}, ${figures(suggestion)}`)}`,
    backend !== 'local' && wrap(explanation, '    '),
    safety === 'review' &&
      style.yellow(
        wrap(`Written by the model: read it first. Only \`coach apply ${name}\` or --interactive applies it.`, '    '),
      ),
    safety === 'review' && style.yellow(wrap(addedText(suggestion), '    ')),
    codeBlock(suggestion.code),
  ]
    .filter(Boolean)
    .join('\n');
}

export function suggestionsTable(result: SuggestResult, context: SuggestContext): string {
  const { suggestions, reminders, rejected, advice } = result;
  const next = context.demo
    ? nextStep('coach suggest', 'does this for your own history; the demo saves nothing')
    : nextStep('coach apply', 'adds them all; or name some, or use --interactive');
  return sections(
    banner(
      'coach suggest',
      `${plural(suggestions.length, 'shortcut')} from ${plural(result.totalCommands, 'command')} (${result.shell}, ${result.backend})`,
      context.sourceName,
    ),
    reminders.length > 0 &&
      [
        heading('You already have these'),
        ...reminders.map((reminder) => wrap(reminderText(reminder, reminder.name, `"${reminder.pattern}"`), '  ')),
      ].join('\n'),
    ...suggestions.map((suggestion) => suggestionCard(suggestion, result.backend)),
    suggestions.length === 0 && wrap(nothingNew(context)),

    rejected.length > 0 &&
      [heading('Turned down'), ...rejected.map(({ name, reason }) => wrap(`${name}: ${reason}`, '  '))].join('\n'),
    ...advice.map(({ message, fix }) => `${wrap(message)}${fix ? `\n${codeBlock(fix)}` : ''}`),
    suggestions.length > 0 && wrap(estimateText(result)),
    suggestions.length > 0 && !context.interactive && next,
  );
}

export function suggestionsMarkdown(result: SuggestResult, context: SuggestContext): string {
  const { suggestions, reminders, rejected, advice, shell } = result;
  return sections(
    '# Suggested shortcuts',
    `From ${plural(result.totalCommands, 'command')} in ${code(context.sourceName)} (${shell}, ${result.backend}).`,
    ...suggestions.map((suggestion) =>
      sections(
        `## ${code(suggestion.name)}`,
        `${result.backend === 'local' ? '' : `${prose(suggestion.explanation)} `}${figures(suggestion)}.${suggestion.safety === 'review' ? ` **Written by the model: read it first.** ${prose(addedText(suggestion))}` : ''}`,
        fenced(suggestion.code, shell),
      ),
    ),
    suggestions.length === 0 && nothingNew(context),
    reminders.length > 0 &&
      sections(
        '## You already have these',
        reminders
          .map((reminder) => `- ${reminderText(reminder, code(reminder.name), code(reminder.pattern))}`)
          .join('\n'),
      ),
    rejected.length > 0 &&
      sections('## Turned down', rejected.map(({ name, reason }) => `- ${code(name)}: ${prose(reason)}`).join('\n')),
    ...advice.map(({ message, fix }) => sections(prose(message), fix && fenced(fix, shell))),
    suggestions.length > 0 && estimateText(result),
  );
}
