// Files for the tests in VS Code.
import { example } from "@dfa/tools/testing";

export const THREE = example("multiples-of-three.dfa");
export const THREE_REGEX = "(0+1(01*0)*1)*";
export const MISTAKEN = THREE.replace("r1 -> r2: 0", "r1 -> r9: 0");
export const SMALL = "start: p\naccept: q\np -> p: a\np -> q: b\n";
export const TABLE = "| | a |\n|-|-|\n| -> x | y |\n| * y | x |\n";
export const DIGITS = `<structure><type>fa</type><state id="0" name="p"><initial/><final/></state>
  <transition><from>0</from><to>0</to><read>0-9</read></transition></structure>`;
