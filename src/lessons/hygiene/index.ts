import type { Lesson } from '../lesson.ts';

export const HYGIENE_LESSONS: Lesson[] = [];
