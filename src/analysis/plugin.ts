import type { Recipe } from './create-analyzer.js';
import type { AnalyzerSettings } from './spec.js';
import type { StepDefinition } from './step.js';

/** The default export of a module named in GLOSSA_PLUGINS. */
export interface Plugin {
  steps?: StepDefinition[];
  /** Each becomes a built-in analyzer, in the place of any with its tag. `settings` come from analyzers that extend it. */
  languages?: { tag: string; recipe(settings: AnalyzerSettings): Recipe }[];
}

export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
