import type { Lesson } from '../lesson.ts';

export const EDITING_LESSONS: Lesson[] = [];
