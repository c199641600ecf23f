// The length of refa's regex for the minimal DFA of each pattern. Arguments: refa's folder, and [[name, pattern], …].
import { createRequire } from "node:module";
import { join } from "node:path";

const [folder = "", listed = "[]"] = process.argv.slice(2);
/** @type {[string, string][]} */
const patterns = JSON.parse(listed);
const { DFA, JS, NFA } = createRequire(join(folder, "index.js"))("refa");
const lengths = patterns.map(([, source]) => {
  const { expression, maxCharacter } = JS.Parser.fromLiteral({ source, flags: "" }).parse();
  const dfa = DFA.fromFA(NFA.fromRegex(expression, { maxCharacter }));
  dfa.minimize();
  // refa writes digits as \d, which we do not, since it means more than ASCII in some engines.
  const printed = JS.toLiteral(dfa.toRegex({ maxNodes: Infinity }), { flags: { ignoreCase: false } }).source;
  return printed.replace(/\[(?:\\.|[^\]\\])*\]|\\./g, (/** @type {string} */ part) =>
    part === "\\d" ? "[0-9]" : part.replaceAll("\\d", "0-9"),
  ).length;
});
console.log(JSON.stringify(lengths));
