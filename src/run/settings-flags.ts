import { throwIfAny } from '../errors.js';
import { type Settings, settingsProblems } from '../search/settings.js';

/** Checks a search's settings once the flags are applied, and names each by its flag. */
export function checkSettings(settings: Settings): void {
  throwIfAny(settingsProblems(settings, (name) => `--${name.replace('Size', '')}`));
}
