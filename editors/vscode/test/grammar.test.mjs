// Holds the TextMate grammar to the parser: it must colour each name as the server's semantic tokens do.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, test } from "node:test";
import { rootDir } from "@dfa/tools/common";
import { createMessageConnection } from "vscode-jsonrpc/node";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { extensionDir } from "../scripts/build.mjs";
import { testServer } from "./packages.mjs";

const filesIn = (folder) =>
  readdirSync(join(rootDir, folder)).map((name) => readFileSync(join(rootDir, folder, name), "utf8"));
const SCOPES = {
  keyword: "keyword.control",
  type: "entity.name.type",
  string: "string",
  enumMember: "variable.other.enummember",
  regexp: "string",
  variable: "variable.other.part",
  number: "constant.numeric",
  operator: "keyword.operator",
  comment: "comment",
};
const TRICKY = [
  `start: p\nregex: /a[#/]+\\/"/i = /b|=/  # so`,
  `start: p\naccept: q\np -> q: a\nR_{12}^{(1)} = aR[1,1,0]* ∪ R(p,q,0)\n  = a^2 \\cup R₁₂¹ \\cdot \\epsilon\nr120: ?\nR12(0) = R_{11}^{(0)*} a`,
  `KIND = NFA // note\nInitial = {start "a # b"};\nfinal: accept, é’\nstart → accept: a "#" [#-&] “/” \\ # why\n  b\nemits --> r : c\nyes: "ab", a\nr[start, 2, 0] = (a∪"#")^*·b⁺ \\\n  ∘a?`,
  `kind: moore\nstart: R\noutputs: R/0, regex/on\nR -> regex: a\nemits a: 0 on  # so\nregex[on]: a`,
  `start: p\naccept: q\np -> q: a\nfrom(p) = a from(q)  # so\n  = a\nto("q"): to(p) a\nL(M) = a\nL = ?\nno: a a*, /b+/\nremove: p\ns -> q: ε a*`,
  `kind: nfa\nstart: p\np -> q: ε, a\nclosure(p) = {p} ∪ E(q)\n  = {p, q}  # so\n{p, q} -> ∅: b, "c"\nδ({p}, a) = ?\nclasses[0]: {p} {q}\nclasses: ?\nq -> q: a`,
];

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(join(rootDir, "grammar/dfa.tmLanguage.json"), "utf8")),
}).loadGrammar("source.dfa");

/** For each line, the innermost scope of each character. */
function scopes(text) {
  let stack = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return line.split("").map((_, at) => tokens.find((token) => at < token.endIndex).scopes.at(-1));
  });
}

const binary = testServer();
const server = spawn(binary, ["lsp"]);
const connection = createMessageConnection(server.stdout, server.stdin);
connection.listen();
const { capabilities } = await connection.sendRequest("initialize", { capabilities: {} });
after(() => server.kill());

test("the grammar colours every character as the parser does", async () => {
  const { tokenTypes } = capabilities.semanticTokensProvider.legend;
  for (const text of [...filesIn("examples"), ...TRICKY]) {
    const textDocument = { uri: "file:///a.dfa", languageId: "dfa", version: 1, text };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    const { data } = await connection.sendRequest("textDocument/semanticTokens/full", { textDocument });
    const expected = text.split("\n").map((line) => Array(line.length).fill(undefined));
    for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
      line += data[at];
      column = data[at + 1] + (data[at] === 0 ? column : 0);
      // Away from its `let`, only the server can tell a part's name from symbols.
      const type = tokenTypes[data[at + 3]];
      const isUse = type === "variable" && !/^let $/i.test(text.split("\n")[line].slice(0, column));
      expected[line].fill(SCOPES[isUse ? "string" : type], column, column + data[at + 2]);
    }
    const actual = scopes(text).map((line) =>
      line.map((scope) => Object.values(SCOPES).find((name) => scope.startsWith(name))),
    );
    text.split("\n").forEach((line, number) => assert.deepEqual(actual[number], expected[number], line));
  }
});

test("a state that heads an equation is coloured as one", () => {
  // Whether a name after the sign is a state or symbols, only the server can say.
  assert.match(scopes("q1 = a q1")[0][0], /^entity\.name\.type/);
});

test("nothing in a foreign file is painted as invalid", () => {
  const all = filesIn("tests/fixtures/foreign").flatMap(scopes).flat();
  assert.ok(all.length > 1000 && !all.some((scope) => scope.startsWith("invalid")));
});

test("every snippet is a machine with nothing to report", () => {
  for (const { body } of Object.values(JSON.parse(readFileSync(join(extensionDir, "snippets.json"), "utf8")))) {
    const defaults = Object.fromEntries(
      [...body.join("\n").matchAll(/\$\{(\d):(.*?)\}/g)].map((found) => found.slice(1)),
    );
    const input = body
      .join("\n")
      .replace(/\$\{(\d):.*?\}|\$(\d)/g, (_, first, later) => defaults[first ?? later] ?? "");
    assert.equal(spawnSync(binary, ["check", "--json", "-"], { input, encoding: "utf8" }).stdout, "[]\n", input);
  }
});
