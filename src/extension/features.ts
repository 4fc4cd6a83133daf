import type { Feature } from './feature';
import { opening } from './opening/feature';

export const FEATURES: readonly Feature[] = [opening];
