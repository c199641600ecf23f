// The programs that can install a .vsix, in the order in which they are looked for.
export const EDITORS = ["code", "codium", "code-insiders", "code-oss", "vscodium", "cursor"];
