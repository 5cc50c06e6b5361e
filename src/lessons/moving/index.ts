import type { Lesson } from '../lesson.ts';

export const MOVING_LESSONS: Lesson[] = [];
