import { expect, test } from 'vitest';
import { lessonCard } from '../../../src/cli/views/lessons.ts';
import { toMarkdown } from '../../../src/cli/views/markdown.ts';
import { scratchHome } from '../../support/home.ts';

const URL = `https://downloads.example.com/${'releases/stable/'.repeat(20)}install.sh`;
const STEPS = 'make lint && '.repeat(60);

test.each([
  [`curl -fsSL ${URL} | sudo bash`, /curl -fsSL https\S+…\S+ \\?\| sudo bash/],
  [`${STEPS}git push --force origin main && ${STEPS}true`, /… git push --force origin main/],
])('a long risky line keeps its risky part, and its safer form is whole', async (line, risky) => {
  const home = scratchHome({ '.bash_history': `${line}\n` });
  const [{ safer }] = (await home.json('analyze')).safetyAlerts;
  for (const flags of [['--format', 'table'], ['--details'], ['--format', 'markdown']]) {
    const shown = (await home.ok('analyze', ...flags)).replace(/\s+/g, ' ');
    expect(shown).toMatch(risky);
    // Markdown escapes a pipe inside a table.
    expect(shown.replaceAll('\\|', '|')).toContain(safer.command);
  }
});

test('Markdown puts only the code of a fix in a code block', () => {
  const lesson = { id: 'some-id', title: 'Title', why: 'Why.', count: 3, examples: [], source: 'local' };
  const markdown = (fix) => toMarkdown({ blocks: [lessonCard({ ...lesson, fix }, 'bash')] });
  expect(markdown('Host web\n  Port 2222')).toContain('```bash\nHost web\n  Port 2222\n```');
  expect(markdown('Press Ctrl-L.')).not.toContain('```');
  expect(markdown('Run this:\none\ntwo\nThen restart.')).toContain(
    'Run this:\n\n```bash\none\ntwo\n```\n\nThen restart.',
  );
});
