//! Our size against the best peer's, as an SVG with logarithmic axes.

const FAMILIES: [(&str, &str); 4] =
    [("patterns", "#0072b2"), ("counting", "#d55e00"), ("from a regex", "#009e73"), ("random", "#cc79a7")];

/// Each point is a family, the peer's size and ours.
pub fn scatter(points: &[(&str, f64, f64)]) -> String {
    let (x, y) = (|size: f64| 70.0 + 125.0 * size.log10(), |size: f64| 410.0 - 95.0 * size.log10());
    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 600 460' width='600' font-family='sans-serif' font-size='13'>\n",
    );
    svg += "<rect width='600' height='460' fill='white'/>\n";
    for size in [1.0, 10.0, 100.0, 1e3, 1e4] {
        svg += &format!("<path d='M{:.0} 30V410M70 {:.0}H570' stroke='#ddd'/>\n", x(size), y(size));
        svg += &format!(
            "<text x='{:.0}' y='428' text-anchor='middle'>{size}</text><text x='64' y='{:.0}' text-anchor='end'>{size}</text>\n",
            x(size),
            y(size) + 4.0
        );
    }
    svg += "<path d='M70 410L570 30' stroke='#888' stroke-dasharray='5 4'/><text x='470' y='80' text-anchor='end' fill='#666'>equal size</text>\n";
    svg += "<text x='320' y='450' text-anchor='middle'>Symbols in the best peer's regex</text>\n";
    svg += "<text transform='translate(16 220) rotate(-90)' text-anchor='middle'>Symbols in ours, at normal effort</text>\n";
    for (row, (family, colour)) in FAMILIES.into_iter().enumerate() {
        let dot =
            |x: f64, y: f64| format!("<circle cx='{x:.1}' cy='{y:.1}' r='4' fill='{colour}' fill-opacity='0.75'/>\n");
        svg.extend(points.iter().filter(|point| point.0 == family).map(|point| dot(x(point.1), y(point.2))));
        svg += &format!("{}<text x='100' y='{}'>{family}</text>\n", dot(88.0, 48.0 + 20.0 * row as f64), 52 + 20 * row);
    }
    svg + "</svg>\n"
}
