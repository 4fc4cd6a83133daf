import type { Feature } from './feature';
import { opening } from './opening/feature';
import { reading } from './reading/feature';

export const FEATURES: readonly Feature[] = [opening, reading];
