//! A class that looks like a list, such as `[a, b]`.

use crate::document::{Code, Diagnostic, Diagnostics, Document, Target};
use crate::signs::is_blank;
use crate::syntax::literal::Class;
use crate::syntax::{Edit, Fix};

pub fn check(document: &Document, found: &mut Diagnostics) {
    let is_separator = |c: char| c == ',' || is_blank(c);
    for mention in document.source.mentions.iter().filter(|mention| mention.target == Target::Class) {
        let written = mention.span.of(&document.text);
        if !written.contains(is_separator) {
            continue;
        }
        let mut class = Class::read(written);
        if class.looks_like_list {
            found.doubt(mention.span, || {
                class.ranges.retain(|&(low, high)| low != high || !is_separator(low));
                let message =
                    "in a class, a comma or a space is a symbol like any other; if it is meant, put `\\` before it";
                let fix = Fix::new("Remove the commas and spaces", [Edit::replace(mention.span, class.spell())]);
                Diagnostic::new(Code::SuspiciousClass, mention.span, message).with_fixes([fix])
            });
        }
    }
}
