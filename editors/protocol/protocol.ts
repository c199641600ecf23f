// Generated from src/lsp/requests.rs. Do not edit.

export type Arrangement = { 
/**
 * Each state's name and place, in the machine's order.
 */
states: Array<[string, number, number]>, 
/**
 * States that have been removed, the latest first. An undo may bring one back.
 */
gone: Array<[string, number, number]>, arrows: Array<[number, number]>, unit: [number, number], 
/**
 * What was shown before the file had a layout. An undo may take that out again.
 */
before_layout: Arrangement | null, };

export type At = { position: Position, };

export type Block = { "heading": Array<Inline> } | { "paragraph": Array<Inline> } | { "display": Array<Row> } | { "grid": Array<Array<Array<Inline>>> };

export type Bytes = { bytes: Array<number>, };

/**
 * The place of an entry. `i` and `j` count from 0, and `k` is how many states may be stopped at.
 */
export type Cell = { i: number, j: number, k: number, };

export type Choice = { method: Method, title: string, };

/**
 * What the file says of an entry.
 */
export type Claimed = "right" | "wrong" | "open";

export type Construction = "Nfa" | "Minimal";

/**
 * What a state stands for in an equation.
 */
export type Convention = "from" | "to";

export type Counterexample = { word: Word, 
/**
 * Of the false claim, from 1.
 */
line: number, };

export type Decoded = { text: string, 
/**
 * Present if the encoding is a guess.
 */
warning: string | null, };

export type Dialect = "textbook" | "pattern";

export type Drawn = { 
/**
 * Its states have their numbers.
 */
svg: string, arrangement: Arrangement, 
/**
 * What to keep in view: left, top, right and bottom. In a working it has room for the other steps.
 */
frame: [number, number, number, number], 
/**
 * The width and the height of a unit of `layout:`.
 */
unit: [number, number], };

export type Edit = { span: Span, 
/**
 * Lines end in LF here. Whoever applies the edit gives them the file's own ending.
 */
text: string, };

export type Editing = { states: Array<string>, starts: Array<number>, accepting: Array<number>, arrows: Array<Labelled>, };

export type Entry = { text: string, changed: boolean, claim: Claimed | null, };

export type Exercise = { 
/**
 * The lines of the opening comment.
 */
question: Array<string>, task: string | null, 
/**
 * Absent until something is written.
 */
status: string | null, isSolved: boolean, runsWords: boolean, missing: Word | null, extra: Word | null, offers: Array<Offer>, };

export type Explanation = { name: string, meaning: string, text: string, 
/**
 * The four entries of the recurrence, unless k is 0.
 */
parts: Array<Source>, 
/**
 * The recurrence with their values put in, if those are short and not left open.
 */
filledIn: string | null, words: Array<string>, hasMoreWords: boolean, };

export type Exported = { text: string, 
/**
 * What was left out or guessed.
 */
notes: Array<string>, };

/**
 * The machine as it stands after a step.
 */
export type Figure = { drawn: Drawn, states: Array<number>, 
/**
 * What those states are, for a legend.
 */
statesAre: string, arrows: Array<[number, number]>, doomed: number | null, 
/**
 * For each state that may be eliminated next, what to add to the order.
 */
removable: Array<string | null>, };

/**
 * What stands in each cell of a table, or after each head of some working.
 */
export type Filling = "answers" | "holes";

export type Foreign = { text: string, 
/**
 * Whether JFLAP's labels are read as they were meant.
 */
asMeant: boolean, };

export type Format = "dfa" | "jflap" | "dot" | "mermaid" | "tikz" | "svg";

/**
 * States go by their names, and places are in the units of `layout:`.
 */
export type Gesture = { "addState": { place: [number, number], } } | { "moveState": { state: string, place: [number, number], } } | { "toggleAccepting": { state: string, } } | { "makeStart": { state: string, } } | { "renameState": { state: string, name: string, } } | { "deleteState": { state: string, } } | { "addArrow": { from: string, to: string, label: string, } } | { "addArrowToNewState": { from: string, place: [number, number], label: string, } } | { "relabel": { from: string, to: string, label: string, } } | { "deleteArrow": { from: string, to: string, } } | { "fix": { diagnostic: number, fix: number, } } | "tidy";

/**
 * The editor makes these edits as one step, if its text still has this version.
 */
export type GestureEdit = { version: number, edits: Array<TextEdit>, 
/**
 * The name of the state that is added or renamed.
 */
state: string | null, notice: string | null, };

export type HandMethod = "eliminate" | { "arden": Convention } | "subsets" | "classes";

/**
 * What the diagram shows while the cursor is in hand working.
 */
export type HandStep = { caption: string, figure: Figure, };

export type Imported = { text: string, warnings: Array<string>, 
/**
 * Whether some label would be read otherwise as it was meant.
 */
hasOtherReading: boolean, };

export type InFormat = { format: Format, 
/**
 * Where the preview has the states, if it is open.
 */
arrangement: Arrangement | null, };

export type InSyntax = { syntax: Syntax, };

export type Inline = { "words": string } | { "math": string };

/**
 * An edit that has yet to be worked out. It means something only for the text that it was offered for.
 */
export type Job = { "edits": Array<Edit> } | { "start": Starter } | { "build": Construction } | "convertToNative" | "convertAsMeant" | "rewriteHabits" | { "sets": { claim: number, } } | { "update": { subject: Subject, near: number, } } | "regex" | { "insert": { subject: Subject, syntax: Syntax | null, } } | { "insertParts": { subject: Subject, syntax: Syntax | null, } } | { "entryWithWorking": Cell } | "table" | "blankTable" | { "workByHand": { method: HandMethod, filling: Filling, } } | { "sendToDeadState": number | null } | { "simplify": { claim: number, } } | { "eliminate": number } | { "transform": Target } | "beginAnswer" | "nextHoles" | { "removeByHand": string };

/**
 * The words along the paths between two states that stop only at removed ones. An end that is `None` is fresh.
 */
export type Label = { from: number | null, to: number | null, removed: Removed, };

export type Labelled = { from: number, to: number, 
/**
 * As it is written in the text.
 */
label: string, };

/**
 * The argument of the command `dfa.showMenu`.
 */
export type Menu = { title: string, items: Array<MenuItem>, };

export type MenuItem = { label: string, edit: PendingEdit, };

export type Method = "eliminate" | "kleene" | "arden" | "thompson" | "simplify" | "deterministic" | "noEpsilon" | "minimal" | "complete" | "complement" | "reverse" | "moore" | "mealy";

export type Moment = { states: Array<number>, arrows: Array<[number, number]>, description: string, };

export type Nothing = Record<symbol, never>;

export type Offer = { title: string, job: Job, };

/**
 * What the preview opens with.
 */
export type Overview = { regexes: Array<Shown>, 
/**
 * The one that was asked for besides, unless it is among those.
 */
other: Shown | null, 
/**
 * How many are not in the list.
 */
moreRegexes: number, accepted: Array<Word>, rejected: Array<Word>, counterexamples: Array<Counterexample>, moreCounterexamples: number, };

/**
 * A state, or the arrow from it to another.
 */
export type Part = { state: number, to: number | null, };

/**
 * A job, and the text that it is for. It is the argument of the command `dfa.apply`.
 */
export type PendingEdit = { uri: string, 
/**
 * Absent for a job that means the same whatever the text.
 */
revision: number | null, job: Job, };

export type Picture = { summary: string, states: number, drawn: Drawn | null, 
/**
 * Why there is no picture.
 */
instead: string | null, hasErrors: boolean, 
/**
 * Whether the machine is from earlier text, because this text has errors.
 */
isOlder: boolean, 
/**
 * Whether the picture has a label that the machine lacks, because it has an error.
 */
lacksLabel: boolean, 
/**
 * Whether claims can be written into the file.
 */
isWritable: boolean, isForeign: boolean, hasHoles: boolean, 
/**
 * Of the text that it was drawn for. A gesture names it.
 */
revision: number, 
/**
 * Whether the file says where the states go.
 */
hasLayout: boolean, 
/**
 * Present if gestures are taken, even if there is no state to draw yet.
 */
editing: Editing | null, 
/**
 * Why they are not.
 */
readOnly: string | null, problems: Array<Problem>, };

export type Position = { line: number, character: number, };

/**
 * What the preview should turn to.
 */
export type PreviewTarget = { "cell": Cell } | { "method": Method } | { "word": Word } | { "regex": Subject };

export type Problem = { parts: Array<Part>, severity: Severity, message: string, remedies: Array<Remedy>, };

export type Range = { start: Position, end: Position, };

export type Regex = { name: string, text: string, };

export type RegexReading = { dialect: Dialect, 
/**
 * A file that has just this regex, unless it cannot be read.
 */
file: string | null, 
/**
 * The error, or the first warning.
 */
problem: string | null, };

export type Remedy = { title: string, gesture: Gesture, };

/**
 * The states that have gone, as a stretch of [`Removals::order`].
 */
export type Removed = { start: number, end: number, };

export type Row = { math: Inline, reason: Array<Inline>, };

export type Rules = { complete: boolean, minimal: boolean, maxStates: number | null, };

/**
 * How much a diagnostic matters.
 */
export type Severity = "error" | "warning" | "info" | "hint";

/**
 * The argument of the command `dfa.showInPreview`.
 */
export type ShowInPreview = { uri: string, target: PreviewTarget, };

/**
 * How the preview shows the machine.
 */
export type Showing = { 
/**
 * From the last picture of it. Without one, the states are placed afresh.
 */
arrangement: Arrangement | null, 
/**
 * Whether union is `∪`.
 */
isSipser: boolean, };

/**
 * A regex, or why there is none to show.
 */
export type Shown = { name: string, text: string | null, instead: string | null, 
/**
 * The job that inserts it, if its syntax can be claimed. With no text, it fills in a hole.
 */
insert: Job | null, 
/**
 * Present if it is long, and has parts that are worth a name.
 */
parts: ShownParts | null, };

export type ShownParts = { 
/**
 * Each name and its expression.
 */
definitions: Array<[string, string]>, expression: string, 
/**
 * All of it as lines of a file.
 */
text: string, insert: Job | null, };

export type Source = { cell: Cell, role: string, text: string, };

/**
 * A range of bytes. Texts are limited in size, so the offsets are kept small.
 */
export type Span = { start: number, end: number, };

export type Starter = "Dfa" | "Nfa" | "Regex";

/**
 * A language of the machine that an expression can be claimed to denote.
 */
export type Subject = "language" | { "entry": Cell } | { "starredEntry": Cell } | { "output": number | null } | { "state": [Convention, number] } | { "label": Label };

/**
 * A way of writing regular expressions.
 */
export type Syntax = "textbook" | "sipser" | "latex" | "pcre" | "posix" | "pcre-safe" | "jflap";

export type Table = { rows: Array<string>, columns: Array<string>, cells: Array<Array<Entry>>, 
/**
 * The state that level k newly allows.
 */
pivot: string | null, };

export type Target = "Deterministic" | "Minimal" | "Complete" | "Moore" | "Mealy" | "Complement" | "Reverse" | "NoEpsilon";

export type Task = "dfa" | "nfa" | "regex" | "table" | "eliminate" | "arden" | "subsets" | "classes";

export type Text = { text: string, };

export type TextEdit = { range: Range, newText: string, };

export type Trace = { symbols: Array<string>, 
/**
 * The position before any symbol, and after each that could be read.
 */
steps: Array<Moment>, verdict: string, isFine: boolean, 
/**
 * A state that the word stops at, though the entry's k does not allow that.
 */
forbidden: number | null, };

export type TypedRegex = { text: string, 
/**
 * It is guessed if it is not given.
 */
dialect: Dialect | null, };

export type WhichDocument = { working: WhichWorking, isLatex: boolean, };

export type WhichEntry = { isSipser: boolean, i: number, j: number, k: number, };

export type WhichExercise = { task: Task, rules: Rules, };

export type WhichGesture = { 
/**
 * Of the picture that it was made on.
 */
revision: number, gesture: Gesture, 
/**
 * Each state's name, and its place in that picture.
 */
shown: Array<[string, number, number]>, };

export type WhichRegexes = { syntax: Syntax, 
/**
 * One to show beside the machine's own.
 */
other: Subject | null, };

export type WhichStep = { position: Position, showing: Showing, 
/**
 * Of the step that was last on show.
 */
lastStep: Arrangement | null, };

export type WhichWorking = { 
/**
 * The first that suits the machine, if none is chosen or this one does not.
 */
method: Method | null, 
/**
 * The states to eliminate first, by name, since an edit may renumber them.
 */
order: Array<string>, 
/**
 * The position of the language or the output whose regex is worked out.
 */
subject: number, step: number, showing: Showing, };

export type Window = { k: number, row: number, column: number, size: number, isSipser: boolean, };

export type Word = { 
/**
 * Empty for the empty word.
 */
text: string, 
/**
 * The entry to look for it in, in place of the machine's language.
 */
entry: Cell | null, };

export type Working = { methods: Array<Choice>, method: Method, 
/**
 * The regexes that the method can work out, if the machine has outputs.
 */
subjects: Array<string>, subject: number, order: Array<string>, step: number, steps: number, blocks: Array<Block>, figure: Figure | null, };

/** Each also takes a `uri`, and gives null if that file is not open. */
export interface FileRequests {
  diagram: { params: Showing; result: Picture };
  answer: { params: WhichRegexes; result: Overview };
  exercise: { params: Nothing; result: Exercise | null };
  hint: { params: Nothing; result: string };
  trace: { params: Word; result: Trace };
  stateAt: { params: At; result: number | null };
  stepAt: { params: WhichStep; result: HandStep | null };
  locate: { params: Part; result: Range | null };
  gesture: { params: WhichGesture; result: GestureEdit };
  warnings: { params: Nothing; result: Array<string> };
  export: { params: InFormat; result: Exported };
  table: { params: Window; result: Table };
  explain: { params: WhichEntry; result: Explanation };
  working: { params: WhichWorking; result: Working | null };
  workingDocument: { params: WhichDocument; result: string };
  regex: { params: InSyntax; result: Array<Regex> };
  makeExercise: { params: WhichExercise; result: Exported };
}

export interface StandaloneRequests {
  import: { params: Foreign; result: Imported };
  recognise: { params: Text; result: boolean };
  decode: { params: Bytes; result: Decoded };
  readRegex: { params: TypedRegex; result: RegexReading };
}
