import type { Lesson } from '../lesson.ts';

export const LOOP_LESSONS: Lesson[] = [];
