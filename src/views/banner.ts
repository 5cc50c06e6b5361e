import boxen from 'boxen';
import { style } from './style.ts';
import { clip, screenWidth } from './terminal.ts';

export function banner(title: string, ...lines: string[]): string {
  const text = lines.map((line) => clip(line, Math.min(screenWidth(), 80) - 4)).join('\n');
  return boxen(text, {
    title: style.bold(title),
    borderStyle: 'round',
    padding: { left: 1, right: 1 },
    width: Math.min(screenWidth(), 80),
  });
}
