//! Everyday formats, with the pattern that a person would write for each.

pub const EVERYDAY: [(&str, &str); 24] = [
    ("Integer", r"[+\-]?(?:0|[1-9][0-9]*)"),
    ("JSON number", r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+\-]?[0-9]+)?"),
    ("Decimal fraction", r"[0-9]+\.[0-9]*|\.[0-9]+"),
    ("Thousands", r"[0-9]{1,3}(?:,[0-9]{3})*"),
    ("Hexadecimal literal", r"0[xX][0-9a-fA-F]+"),
    ("Percentage", r"(?:100|[1-9]?[0-9])%"),
    ("Date", r"[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])"),
    ("Time of day", r"(?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9])?"),
    ("Duration", r"(?:[0-9]+[hms])+"),
    ("Version", r"(?:(?:0|[1-9][0-9]*)\.){2}(?:0|[1-9][0-9]*)"),
    (
        "IPv4 address",
        r"(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])",
    ),
    ("MAC address", r"(?:[0-9a-f]{2}:){5}[0-9a-f]{2}"),
    ("Mail address", r"[a-z0-9._]+@(?:[a-z0-9]+\.)+[a-z]{2,}"),
    ("Host label", r"[a-z0-9](?:[a-z0-9\-]*[a-z0-9])?"),
    ("Postcode", r"[0-9]{4} ?[A-Z]{2}"),
    ("Telephone number", r"\+?[0-9][ \(\)\-0-9]{6,14}"),
    ("UUID", r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
    ("Colour", r"#(?:[0-9a-f]{3}){1,2}"),
    ("Identifier", r"[A-Za-z_][A-Za-z0-9_]*"),
    ("Slug", r"[a-z0-9]+(?:-[a-z0-9]+)*"),
    ("String with escapes", r#""(?:[^"\\]|\\.)*""#),
    ("CSV field", r#"[^",\n]*|"(?:[^"]|"")*""#),
    ("Line comment", r"\/\/.*"),
    ("Block comment", r"\/\*(?:[^*]|\*+[^*\/])*\*+\/"),
];

/// Those that are matched in any case.
pub const IN_ANY_CASE: [(&str, &str); 8] = [
    ("Truth value", r"true|false|yes|no|on|off"),
    ("Day", r"(?:mon|tues|wednes|thurs|fri|satur|sun)day"),
    ("Month", r"jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"),
    ("Font tag", r"<\/?font[^>]*>"),
    ("Picture's name", r"[a-z0-9_]+\.(?:png|jpe?g|gif|svg|webp)"),
    ("CSS length", r"[0-9]+(?:\.[0-9]+)?(?:px|pt|em|rem|vh|vw|%)"),
    ("Special number", r"[+\-]?(?:inf(?:inity)?|nan|0x[0-9a-f]+)"),
    ("Content type", r"content-type: *(?:text|image|audio)\/[a-z]+"),
];
