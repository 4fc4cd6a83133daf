/** The extension's contributions, as package.json declares them. */
import { readFileSync } from 'node:fs';

export interface Keybinding {
  command: string;
  key: string;
  win?: string;
  linux?: string;
  mac?: string;
  when?: string;
}

export interface Setting {
  type: string | string[];
  default: unknown;
  enum?: unknown[];
  description?: string;
  markdownDescription?: string;
}

export interface Contributions {
  commands: { command: string; title: string; category?: string }[];
  keybindings: Keybinding[];
  menus: Record<string, { command?: string; when?: string }[]>;
  walkthroughs: { steps: { description: string; media: { markdown: string } }[] }[];
  configuration: { properties: Record<string, Setting> };
}

export const contributions: Contributions = JSON.parse(readFileSync('package.json', 'utf8')).contributes;

export const PLATFORMS = ['win', 'linux', 'mac'] as const;

export function keyOn(binding: Keybinding, platform: (typeof PLATFORMS)[number]): string {
  return binding[platform] ?? binding.key;
}
