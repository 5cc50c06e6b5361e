import type { LessonResult } from '../../coaching/report/lessons.ts';
import type { Report } from '../../coaching/report/report.ts';
import type { Tables, Trend } from '../../coaching/report/tables.ts';
import type { FullReport, WeeklyReport } from '../../coaching/report/weekly.ts';
import type { HistoryRisk } from '../../core/safety/alerts.ts';
import { patternText, riskBlocks, typoTable } from './analysis.ts';
import { attemptsSection } from './attempts.ts';
import {
  code,
  type Document,
  figure,
  type Layout,
  paragraph,
  section,
  severityLabel,
  type Table,
  table,
  toned,
} from './document.ts';
import { commandTotal, findingList, reportTitles } from './findings.ts';
import { lessonInFull } from './lessons.ts';
import { number, plural, times } from './text.ts';
import { bar } from './width.ts';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MAX_CHART_DAYS = 62;

/** The terminal shows this many rows of a list that holds nothing to act on. */
const BACKGROUND_ROWS = 5;

const HABITS = {
  gone: toned('good', 'Gone'),
  fading: toned('good', 'Fading'),
  stays: toned('warning', 'Still there'),
};

/** It is longer than a screen, so it ends with what to act on: that part stays in view. */
export function fullReport(report: FullReport, layout: Layout): Document {
  const { safetyAlerts, repeatedAlerts, secrets, newLesson } = report;
  const background = [
    section('Top commands', trendTable(report.patterns)),
    section('Rising', trendTable(report.rising)),
    attemptsSection(report.struggles),
    section('Repeated typos', typoTable(report.typos)),
    section('Suggested and not applied', suggestionTable(report)),
  ];
  const secretRows = secrets.map(({ severity, rule, preview }) => [severityLabel(severity), rule, code(preview)]);
  return {
    ...reportTitles(report),
    summary: [commandTotal(report)],
    blocks: [
      report.period.basis === 'dates' ? section('Activity', activityTable(report)) : paragraph(undatedNote(report)),
      ...background.map((list) => ({ ...list, limit: layout.hasTop ? undefined : BACKGROUND_ROWS })),
      section('Your shortcuts', shortcutTable(report)),
      section('New risky commands', ...riskBlocks(safetyAlerts, layout, safetyAlerts.length)),
      section('Risky commands typed again', ...riskBlocks(repeatedAlerts, layout, repeatedAlerts.length)),
      section('Newly exposed secrets', table(['Severity', 'Rule', 'Command'], secretRows)),
      section('Progress on earlier lessons', habitTable(report.lessons)),
      newLesson !== null && lessonInFull({ ...newLesson, title: `A new lesson: ${newLesson.title}` }, report.shell),
      section('Findings', findingList(report)),
    ],
  };
}

/** The `summary` of the JSON report. */
export function summaryLines(report: Report): string[] {
  const { shortcuts, keystrokesSaved, safetyAlerts, repeatedAlerts, secrets } = report;
  const used = shortcuts.filter(({ uses }) => uses > 0).length;
  return [
    commandTotal(report),
    shortcuts.length === 0
      ? 'You have no shortcuts from coach yet.'
      : `You used ${used} of ${plural(shortcuts.length, 'shortcut')} and saved ${plural(keystrokesSaved, 'keystroke')}.`,
    `You typed ${plural(lineCount(safetyAlerts), 'new risky command')} and repeated ${plural(lineCount(repeatedAlerts), 'earlier one')}.`,
    `You exposed ${plural(secrets.length, 'new secret')}.`,
  ];
}

/** A line has one alert for each rule that it breaks. Routine lines are not counted. */
function lineCount(alerts: HistoryRisk[]): number {
  return new Set(alerts.filter(({ routine }) => !routine).map(({ pattern }) => pattern)).size;
}

function undatedNote({ period, timestampFix, timestampsOn, shell }: WeeklyReport): string {
  const covers =
    period.basis === 'since-last-report'
      ? 'what was added since the last report'
      : `all of it${period.lostPlace ? ', because the place where the last report ended is no longer in the file' : '; the next one will cover what is added'}`;
  const note = `This history has no timestamps, so this report covers ${covers}.`;
  if (timestampsOn) return `${note} They are on now, so later reports can compare weeks.`;
  return timestampFix ? note : `${note} ${shell} cannot keep them, but Atuin can.`;
}

function activityTable({ activity }: Tables): Table {
  const days = activity.slice(-MAX_CHART_DAYS);
  const most = Math.max(1, ...days.map(({ commands }) => commands));
  const rows = days.map(({ date, commands }) => [
    `${WEEKDAYS[new Date(date).getUTCDay()]} ${date}`,
    bar(commands, most, 30),
    number(commands),
  ]);
  return table(['Day', 'Chart', figure('Commands')], rows);
}

function trendTable(trends: Trend[]): Table {
  const rows = trends.map((trend) => [
    times(trend.frequency),
    trend.previous !== null && toned('faint', trend.previous > 0 ? `was ${number(trend.previous)}` : 'none before'),
    code(patternText(trend)),
  ]);
  return table([figure('Times'), 'Before', 'Command'], rows);
}

function suggestionTable({ suggestions }: WeeklyReport): Table {
  const rows = suggestions.map(({ name, keystrokesSaved, pattern }) => [
    code(name, 'name'),
    plural(keystrokesSaved, 'key'),
    pattern ? code(pattern) : 'free-form code',
  ]);
  return table(['Name', figure('Would have saved'), 'Runs'], rows);
}

function shortcutTable({ shortcuts }: Report): Table {
  const rows = shortcuts.map(({ name, uses, keystrokesSaved, typedInFull, pattern, isNew }) => [
    [code(name, 'name'), isNew && uses === 0 && ' (new)'],
    `${times(uses)} used`,
    `${number(keystrokesSaved)} keys saved`,
    `${times(typedInFull)} in full`,
    pattern ? code(pattern) : 'free-form code',
  ]);
  return table(['Name', figure('Uses'), figure('Saved'), figure('Typed'), 'Runs'], rows);
}

function habitTable(lessons: LessonResult[]): Table {
  const rows = lessons.flatMap(({ habit, title, count, expected }) =>
    habit === 'unclear'
      ? []
      : [[HABITS[habit], title, `${times(count)}, compared with ${number(expected)} at your old rate`]],
  );
  return table(['Habit', 'Lesson', { title: 'Seen', place: 'note' }], rows, 'wrap');
}
