import type { Lesson } from '../lesson.ts';

export const SETTINGS_LESSONS: Lesson[] = [];
