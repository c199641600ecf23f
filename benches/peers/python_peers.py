"""Prints FAdo's and automata-lib's symbols and milliseconds on each machine in a JSON file."""

import json
import sys
import time
from pathlib import Path
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from FAdo import conversions, fa

Case = dict[str, Any]


def states_of(case: Case) -> list[str]:
    return list(dict.fromkeys([case["start"]] + [state for move in case["moves"] for state in (move[0], move[2])]))


def fado(case: Case) -> tuple[int, float]:
    machine = fa.DFA()
    numbers = {state: machine.addState(state) for state in states_of(case)}
    machine.setInitial(numbers[case["start"]])
    machine.setFinal([numbers[state] for state in case["accept"]])
    for source, symbol, target in case["moves"]:
        machine.addTransition(numbers[source], symbol, numbers[target])
    began = time.perf_counter()
    regex = str(conversions.FA2regexpCG(machine))
    elapsed = time.perf_counter() - began
    return sum(character.isalnum() for character in regex.replace("@epsilon", "ε")), elapsed * 1e3


def automata_lib(case: Case) -> tuple[int, float]:
    transitions: dict[str, dict[str, str]] = {state: {} for state in states_of(case)}
    for source, symbol, target in case["moves"]:
        transitions[source][symbol] = target
    machine = DFA(
        states=set(transitions),
        input_symbols={move[1] for move in case["moves"]},
        transitions=transitions,
        initial_state=case["start"],
        final_states=set(case["accept"]),
        allow_partial=True,
    )
    began = time.perf_counter()
    regex = GNFA.from_dfa(machine).to_regex()
    elapsed = time.perf_counter() - began
    # `x?` is ε+x.
    return sum(character.isalnum() for character in regex) + regex.count("?") + regex.count("()"), elapsed * 1e3


def main() -> None:
    sys.setrecursionlimit(100_000)
    cases = json.loads(Path(sys.argv[1]).read_text())
    methods = {"FAdo 2.2, weight heuristic": fado, "automata-lib 9.2": automata_lib}
    print(json.dumps([{"name": name, "runs": [method(case) for case in cases]} for name, method in methods.items()]))


if __name__ == "__main__":
    main()
