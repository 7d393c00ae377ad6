//! The notation of the working: text with `frac{a}{b}`, `sqrt{x}`, `x_{i}` and `x^{n}`.
//! Only the rules write it, so it never holds a user's text.

#[derive(Debug, PartialEq)]
pub enum Part<'a> {
    Text(&'a str),
    Fraction(Vec<Part<'a>>, Vec<Part<'a>>),
    Root(Vec<Part<'a>>),
    Subscript(Vec<Part<'a>>),
    Superscript(Vec<Part<'a>>),
}

pub fn parse(formula: &str) -> Vec<Part<'_>> {
    parse_group(&mut &*formula)
}

fn parse_group<'a>(rest: &mut &'a str) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    loop {
        let brace = rest.bytes().position(|byte| byte == b'{' || byte == b'}').unwrap_or(rest.len());
        let (text, after) = rest.split_at(brace);
        *rest = after.get(1..).unwrap_or_default();
        let opener = ["frac", "sqrt", "_", "^"].into_iter().find(|name| after.starts_with('{') && text.ends_with(name));
        let text = &text[..text.len() - opener.map_or(0, str::len)];
        if !text.is_empty() {
            parts.push(Part::Text(text));
        }
        let Some(opener) = opener else { return parts };
        let inner = parse_group(rest);
        parts.push(match opener {
            "frac" => {
                *rest = rest.get(1..).unwrap_or_default();
                Part::Fraction(inner, parse_group(rest))
            }
            "sqrt" => Part::Root(inner),
            "_" => Part::Subscript(inner),
            _ => Part::Superscript(inner),
        });
    }
}

/// On one line, for a terminal or JSON.
pub fn plain(formula: &str) -> String {
    let mut line = String::with_capacity(formula.len());
    write_linear(&parse(formula), &mut |text, script| {
        line.push_str(match script {
            Script::Level => "",
            Script::Below => "_",
            Script::Above => "^",
        });
        line.push_str(text);
    });
    line
}

#[derive(Clone, Copy, PartialEq)]
pub enum Script {
    Level,
    Below,
    Above,
}

/// Sends a formula to `write` as one line, with brackets where a bar or a radical grouped its terms.
pub fn write_linear(parts: &[Part], write: &mut dyn FnMut(&str, Script)) {
    fn grouped(parts: &[Part], write: &mut dyn FnMut(&str, Script)) {
        let compound = parts
            .iter()
            .any(|part| matches!(part, Part::Fraction(..)) || matches!(part, Part::Text(text) if text.contains(' ')));
        let bracketed = matches!(parts, [Part::Text(text), Part::Superscript(_)] if text.starts_with('('));
        let (open, close) = if compound && !bracketed { ("(", ")") } else { ("", "") };
        write(open, Script::Level);
        write_linear(parts, write);
        write(close, Script::Level);
    }
    for part in parts {
        match part {
            Part::Text(text) => write(text, Script::Level),
            Part::Fraction(above, below) => {
                grouped(above, write);
                write(" / ", Script::Level);
                grouped(below, write);
            }
            Part::Root(inner) => {
                write("√", Script::Level);
                grouped(inner, write);
            }
            Part::Subscript(inner) => write_linear(inner, &mut |text, _| write(text, Script::Below)),
            Part::Superscript(inner) => write_linear(inner, &mut |text, _| write(text, Script::Above)),
        }
    }
}

/// MathML, as one `<math>` for each side of an equation so that a long line can wrap between them.
pub fn mathml(formula: &str) -> String {
    let mut lines = vec![Vec::new()];
    let mut depth = 0;
    for element in elements(&parse(formula)) {
        depth += i32::from(element.contains(">(<")) - i32::from(element.contains(">)<"));
        if depth == 0 && ["<mo>=", "<mo>≤", "<mo>&gt;", "<mo>→"].iter().any(|sign| element.starts_with(sign)) {
            lines.push(Vec::new());
        }
        if let Some(line) = lines.last_mut() {
            line.push(element);
        }
    }
    lines.iter().map(|line| format!("<math displaystyle=\"true\">{}</math><wbr>", line.concat())).collect()
}

fn elements(parts: &[Part]) -> Vec<String> {
    let row = |parts: &[Part]| format!("<mrow>{}</mrow>", elements(parts).concat());
    let mut written: Vec<String> = Vec::new();
    for part in parts {
        let element = match part {
            Part::Text(text) => {
                tokens(text, &mut written);
                continue;
            }
            Part::Fraction(above, below) => format!("<mfrac>{}{}</mfrac>", row(above), row(below)),
            Part::Root(inner) => format!("<msqrt>{}</msqrt>", row(inner)),
            Part::Subscript(inner) => format!("<msub>{}{}</msub>", written.pop().unwrap_or_default(), row(inner)),
            Part::Superscript(inner) => format!("<msup>{}{}</msup>", written.pop().unwrap_or_default(), row(inner)),
        };
        written.push(element);
    }
    written
}

fn tokens(text: &str, written: &mut Vec<String>) {
    for word in text.split_inclusive([' ', '(', ')', ',']) {
        let (word, mark) = word.split_at(word.trim_end_matches([' ', '(', ')', ',']).len());
        let follows_number = written.last().is_some_and(|last| last.starts_with("<mn>"));
        match word {
            "" => {}
            "<" => written.push("<mo>&lt;</mo>".to_owned()),
            ">" => written.push("<mo>&gt;</mo>".to_owned()),
            "=" | "+" | "−" | "×" | "≤" | "≥" | "→" => written.push(format!("<mo>{word}</mo>")),
            _ if word.starts_with(|first: char| first.is_ascii_digit() || first == '-') => {
                written.push(format!("<mn>{}</mn>", word.replace('-', "−")));
            }
            _ if follows_number => written.push(format!("<mtext>\u{a0}{word}</mtext>")),
            _ => written.push(format!("<mi>{word}</mi>")),
        }
        if !mark.trim().is_empty() {
            written.push(format!("<mo stretchy=\"false\">{mark}</mo>"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_line_keeps_the_grouping() {
        assert_eq!(plain("P_{th} = frac{N × d}{sqrt{f}}"), "P_th = (N × d) / √f");
        assert_eq!(plain("frac{(1.2 + 0.5)^{1.5}}{60}"), "(1.2 + 0.5)^1.5 / 60");
        assert_eq!(plain("sqrt{frac{a}{b}}"), "√(a / b)");
        assert_eq!(plain("frac{5}{4π × 20^{2}}"), "5 / (4π × 20^2)");
    }

    #[test]
    fn mathml_escapes_its_signs() {
        assert_eq!(
            mathml("P_{50} < 2 mW"),
            "<math displaystyle=\"true\"><msub><mi>P</mi><mrow><mn>50</mn></mrow></msub><mo>&lt;</mo><mn>2</mn>\
             <mtext>\u{a0}mW</mtext></math><wbr>"
        );
    }
}
