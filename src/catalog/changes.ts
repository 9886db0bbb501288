/** In a change, a setting that is left out stays as it is, and null restores its default. */
export type Changes<Settings> = { [Key in keyof Settings]?: Settings[Key] | null };

export function applyChanges<Settings extends object, Target extends Settings>(
  target: Target,
  changes: Changes<NoInfer<Settings>>,
  defaults: Settings,
): Target {
  const changed: Settings = { ...target };
  for (const key of Object.keys(defaults) as (keyof Settings)[]) {
    if (changes[key] !== undefined) changed[key] = changes[key] ?? defaults[key];
  }
  return changed as Target;
}
