//! Families of machines as text. The benchmarks use these too.

pub fn deterministic(
    len: usize,
    symbols: &str,
    accepts: impl Fn(usize) -> bool,
    mut next: impl FnMut(usize, usize) -> usize,
) -> String {
    let accepting: Vec<String> = (0..len).filter(|&state| accepts(state)).map(|state| format!("q{state}")).collect();
    let mut text = format!("start: q0\naccept: {}\n", accepting.join(", "));
    for state in 0..len {
        text.extend(
            symbols.chars().enumerate().map(|(at, symbol)| format!("q{state} -> q{}: {symbol}\n", next(state, at))),
        );
    }
    text
}

pub fn multiples(base: usize, modulus: usize) -> String {
    deterministic(modulus, &"0123456789"[..base], |state| state == 0, |state, digit| (base * state + digit) % modulus)
}

/// Tracks the longest end of the input that begins `word`. If `stays`, the word is never forgotten once it is seen.
pub fn matching(word: &str, stays: bool, accepts_match: bool) -> String {
    let next = |state: usize, bit: usize| {
        let seen = format!("{}{bit}", &word[..state]);
        let longest = (0..=word.len()).rfind(|&len| seen.ends_with(&word[..len])).unwrap();
        if stays && state == word.len() { state } else { longest }
    };
    deterministic(word.len() + 1, "01", |state| (state == word.len()) == accepts_match, next)
}

/// The DFA for "the n-th symbol from the end is 1".
pub fn from_end(n: usize) -> String {
    deterministic(1 << n, "01", |state| state >> (n - 1) == 1, |state, bit| (2 * state + bit) % (1 << n))
}

/// Every state is reachable.
pub fn random(len: usize, symbols: &str, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut next = vec![None; len * symbols.len()];
    let mut free: Vec<usize> = Vec::new();
    for state in 1..len {
        free.extend((state - 1) * symbols.len()..state * symbols.len());
        next[free.swap_remove(rng.usize(..free.len()))] = Some(state);
    }
    let accepting: Vec<bool> = (0..len).map(|state| state + 1 == len || rng.u8(..3) == 0).collect();
    deterministic(
        len,
        symbols,
        |state| accepting[state],
        |state, at| next[state * symbols.len() + at].unwrap_or_else(|| rng.usize(..len)),
    )
}

/// A random textbook expression over a, b and c.
pub fn expression(rng: &mut fastrand::Rng, symbols: usize) -> String {
    let part = match (symbols, rng.usize(1..symbols.max(2))) {
        (1, _) => rng.char('a'..='c').to_string(),
        (_, left) if rng.u8(..3) == 0 => format!("({}+{})", expression(rng, left), expression(rng, symbols - left)),
        (_, left) => expression(rng, left) + &expression(rng, symbols - left),
    };
    if rng.u8(..4) == 0 { format!("({part})*") } else { part }
}

/// The DFA for "holds one of `words`". A state is the longest end of the input that begins one of them.
pub fn holding_any(words: &[String], symbols: &str) -> String {
    let mut prefixes: Vec<&str> = words.iter().flat_map(|word| (0..word.len()).map(|len| &word[..len])).collect();
    prefixes.sort_unstable();
    prefixes.dedup();
    let found = prefixes.len();
    let next = |state: usize, at: usize| {
        let Some(prefix) = prefixes.get(state) else { return found };
        let seen = format!("{prefix}{}", &symbols[at..=at]);
        let longest = (0..=seen.len()).find_map(|from| prefixes.binary_search(&&seen[from..]).ok()).unwrap();
        if words.iter().any(|word| seen.ends_with(word)) { found } else { longest }
    };
    deterministic(found + 1, symbols, |state| state == found, next)
}

pub fn keywords(count: usize, symbols: &str, seed: u64) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count)
        .map(|_| (0..rng.u8(6..10)).map(|_| rng.choice(symbols.as_bytes()).map(|&b| char::from(b)).unwrap()).collect())
        .collect()
}

/// A number that starts at 0 and must end at 0. Each a or b multiplies it by `base` and adds that symbol's weight.
pub struct Condition {
    base: usize,
    weights: [usize; 2],
    modulus: usize,
}

impl Condition {
    pub fn count(weights: [usize; 2], modulus: usize) -> Condition {
        Condition { base: 1, weights, modulus }
    }

    /// A count of a's, of b's or of both, or the word as a binary number, is a multiple of 2 to 7.
    pub fn random(rng: &mut fastrand::Rng) -> Condition {
        let (base, weights) = [(1, [1, 0]), (1, [0, 1]), (1, [1, 1]), (2, [0, 1])][usize::from(rng.u8(..4))];
        Condition { base, weights, modulus: rng.u8(2..8).into() }
    }
}

/// The product construction for "one of `conditions` holds". A state has a digit for each.
pub fn meeting_any(conditions: &[Condition]) -> String {
    let place = |at: usize| conditions[..at].iter().map(|condition| condition.modulus).product::<usize>();
    let digit = |state: usize, at: usize| state / place(at) % conditions[at].modulus;
    let next = |state, symbol: usize| {
        let step = |(at, Condition { base, weights, modulus }): (usize, &Condition)| {
            (base * digit(state, at) + weights[symbol]) % modulus * place(at)
        };
        conditions.iter().enumerate().map(step).sum()
    };
    deterministic(place(conditions.len()), "ab", |state| (0..conditions.len()).any(|at| digit(state, at) == 0), next)
}

/// A chain in which each step may be skipped, so that every ε-closure is the whole rest of it.
pub fn optional_steps(len: usize) -> String {
    let moves: String = (0..len).map(|state| format!("s{state} -> s{}: a, ε\n", state + 1)).collect();
    format!("kind: nfa\nstart: s0\naccept: s{len}\n{moves}")
}
