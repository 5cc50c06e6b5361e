import type { Lesson } from '../lesson.ts';
import { pushUpstream } from './push-upstream.ts';

export const GIT_LESSONS: Lesson[] = [pushUpstream];
