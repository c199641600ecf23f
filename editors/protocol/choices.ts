// The syntaxes, the formats and the tasks that a person can choose from, wherever the choice is offered.
import type { Format, Rules, Syntax, Task } from "./protocol";

export const SYNTAXES: { label: Syntax; description: string; detail: string }[] = [
  { label: "pcre", description: "as in [01]*1", detail: "Python, JavaScript (with u), Rust, Java and grep -P" },
  { label: "pcre-safe", description: "as in [01]*1", detail: "The same, without exponential backtracking" },
  { label: "posix", description: "as in [01]*1", detail: "grep -E" },
  { label: "textbook", description: "as in (0+1)*1", detail: "Hopcroft and Ullman" },
  { label: "jflap", description: "as in (0+1)*1", detail: "JFLAP" },
  { label: "sipser", description: "as in (0∪1)*1", detail: "Sipser" },
  { label: "latex", description: "as in (0+1)^*1", detail: "Homework and slides" },
];

export interface FormatChoice {
  label: string;
  description: string;
  format: Format;
  extension: string;
}

export const FORMATS: FormatChoice[] = [
  { label: "JFLAP", description: "for JFLAP 7", format: "jflap", extension: "jff" },
  { label: "DOT", description: "for Graphviz", format: "dot", extension: "dot" },
  { label: "Mermaid", description: "which GitHub draws in a README", format: "mermaid", extension: "mmd" },
  { label: "TikZ", description: "for LaTeX, with the automata library", format: "tikz", extension: "tex" },
  { label: "SVG", description: "a picture for a page or a slide", format: "svg", extension: "svg" },
];

export interface TaskChoice {
  label: string;
  description: string;
  task: Task;
  /** Those that it can have. */
  rules: (keyof Rules)[];
}

export const TASKS: TaskChoice[] = [
  {
    label: "DFA",
    description: "write one for this language",
    task: "dfa",
    rules: ["complete", "minimal", "maxStates"],
  },
  { label: "NFA", description: "write one for this language", task: "nfa", rules: ["maxStates"] },
  { label: "Regex", description: "write one for this language", task: "regex", rules: [] },
  { label: "Kleene's table", description: "fill it in for this machine", task: "table", rules: [] },
  { label: "State elimination", description: "work it on this machine", task: "eliminate", rules: [] },
  { label: "Arden's lemma", description: "solve this machine's equations", task: "arden", rules: [] },
  { label: "Subset construction", description: "work it on this NFA", task: "subsets", rules: [] },
  { label: "Minimising", description: "find this DFA's classes", task: "classes", rules: [] },
];
