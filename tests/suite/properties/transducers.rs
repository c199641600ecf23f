use crate::support::model::{assert_language, textbook, words};
use crate::support::{Scratch, ok};

/// A Mealy machine: for each state and symbol, the target and the output.
struct Mealy(Vec<[(usize, char); 2]>);

impl Mealy {
    fn random(seed: u64) -> Mealy {
        let mut rng = fastrand::Rng::with_seed(seed);
        let len = rng.usize(1..5);
        Mealy((0..len).map(|_| [(); 2].map(|()| (rng.usize(..len), rng.digit(3)))).collect())
    }

    fn text(&self) -> String {
        let lines = self.0.iter().enumerate().flat_map(|(from, row)| {
            row.iter()
                .zip(['a', 'b'])
                .map(move |((to, output), symbol)| format!("q{from} -> q{to}: {symbol}/{output}\n"))
        });
        format!("kind: mealy\nstart: q0\n{}", lines.collect::<String>())
    }

    fn emits(&self, word: &str) -> String {
        let step = |state: &mut usize, symbol: char| {
            let (to, output) = self.0[*state][usize::from(symbol == 'b')];
            *state = to;
            Some(output)
        };
        word.chars().scan(0, step).collect()
    }
}

#[test]
fn conversions_keep_the_outputs() {
    let words = &words(4)[1..];
    for mealy in (0..30).map(Mealy::random) {
        let moore = ok(&["convert", "-", "--to", "moore"], mealy.text());
        let texts = [
            mealy.text(),
            ok(&["convert", "-", "--to", "mealy"], &moore),
            ok(&["convert", "-", "--to", "minimal"], mealy.text()),
        ];
        let jflap = [&texts[0], &moore].map(|text| ok(&["convert", "-", "--format", "jflap"], text));
        for text in texts.iter().chain([&moore]).chain(&jflap) {
            let outputs =
                ok(&[&["run", "-"][..], &words.iter().map(String::as_str).collect::<Vec<_>>()].concat(), text);
            let emitted: Vec<&str> = outputs.lines().map(|line| &line[usize::from(text.contains("moore"))..]).collect();
            assert_eq!(emitted, words.iter().map(|word| mealy.emits(word)).collect::<Vec<_>>(), "{text}");
            assert_eq!(ok(&["equiv", "-", &Scratch::new().write("model.dfa", mealy.text())], text), "equivalent");
        }
    }
}

#[test]
fn the_regex_of_an_output_is_the_inputs_that_end_in_it() {
    for mealy in (0..30).map(Mealy::random) {
        let output = mealy.0[0][0].1.to_string();
        for method in ["shortest", "eliminate"] {
            let regex = ok(&["regex", "-", "--output", &output, "--method", method], mealy.text());
            assert_language(&textbook(&regex), |word| mealy.emits(word).ends_with(&output), &mealy.text());
        }
    }
}
