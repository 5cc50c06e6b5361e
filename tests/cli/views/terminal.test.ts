import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { clipMiddle } from '../../../src/cli/views/width.ts';

test('a long command keeps its start and its end', () => {
  const line = `curl -fsSL https://example.com/${'a'.repeat(5000)}/install.sh | sudo bash`;
  expect(clipMiddle(line, 30)).toBe('curl -fsSL htt….sh | sudo bash');
});

test('a command that fits is kept whole, with its control characters escaped', () => {
  expect(clipMiddle('echo \x1b[2J', 12)).toBe('echo \\x1b[2J');
});

test('wide characters never overflow the width', () => {
  for (let width = 4; width < 30; width++)
    expect(stringWidth(clipMiddle('日本語😀'.repeat(9), width))).toBeLessThanOrEqual(width);
});
