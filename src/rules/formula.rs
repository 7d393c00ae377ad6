//! The notation of the working: text with `frac[a][b]`, `sqrt[x]`, `x_[i]` and `x^[n]`.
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
        let bracket = rest.bytes().position(|byte| byte == b'[' || byte == b']').unwrap_or(rest.len());
        let (text, after) = rest.split_at(bracket);
        *rest = after.get(1..).unwrap_or_default();
        let opener = ["frac", "sqrt", "_", "^"].into_iter().find(|name| after.starts_with('[') && text.ends_with(name));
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

/// On one line, for a terminal or JSON, with brackets where a bar or a radical grouped its terms.
pub fn plain(formula: &str) -> String {
    linear(&parse(formula))
}

fn linear(parts: &[Part]) -> String {
    let grouped = |parts: &[Part]| {
        let compound = parts
            .iter()
            .any(|part| matches!(part, Part::Fraction(..)) || matches!(part, Part::Text(text) if text.contains(' ')));
        let bracketed = matches!(parts, [Part::Text(text), .., Part::Superscript(_)] if text.starts_with('('));
        if compound && !bracketed { format!("({})", linear(parts)) } else { linear(parts) }
    };
    let written = |part: &Part| match part {
        Part::Text(text) => (*text).to_owned(),
        Part::Fraction(above, below) => format!("{} / {}", grouped(above), grouped(below)),
        Part::Root(inner) => format!("√{}", grouped(inner)),
        Part::Subscript(inner) => format!("_{}", linear(inner)),
        Part::Superscript(inner) => format!("^{}", linear(inner)),
    };
    parts.iter().map(written).collect()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// Such as `=` or `≤`.
    Relation(&'a str),
    Operator(&'a str),
    Number(&'a str),
    /// A word that follows a number.
    Unit(&'a str),
    Name(&'a str),
    /// A round bracket or a comma.
    Mark(&'a str),
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    const ENDS: [char; 4] = [' ', '(', ')', ','];
    let mut tokens = Vec::new();
    for word in text.split_inclusive(ENDS) {
        let (word, mark) = word.split_at(word.trim_end_matches(ENDS).len());
        tokens.extend(match word {
            "" => None,
            "=" | "<" | ">" | "≤" | "≥" | "→" => Some(Token::Relation(word)),
            "+" | "−" | "×" => Some(Token::Operator(word)),
            _ if word.starts_with(|first: char| first.is_ascii_digit() || first == '-') => Some(Token::Number(word)),
            _ if matches!(tokens.last(), Some(Token::Number(_))) && word != "log" => Some(Token::Unit(word)),
            _ => Some(Token::Name(word)),
        });
        tokens.extend((!mark.trim().is_empty()).then_some(Token::Mark(mark)));
    }
    tokens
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
                written.extend(tokens(text).into_iter().map(element));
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

fn element(token: Token) -> String {
    match token {
        Token::Relation("<") => "<mo>&lt;</mo>".to_owned(),
        Token::Relation(">") => "<mo>&gt;</mo>".to_owned(),
        Token::Relation(sign) | Token::Operator(sign) => format!("<mo>{sign}</mo>"),
        Token::Number(number) => format!("<mn>{}</mn>", number.replace('-', "−")),
        Token::Unit(unit) | Token::Name(unit @ "log") => format!("<mtext>\u{a0}{unit}</mtext>"),
        Token::Name(name) => format!("<mi>{name}</mi>"),
        Token::Mark(mark) => format!("<mo stretchy=\"false\">{mark}</mo>"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_line_keeps_the_grouping() {
        assert_eq!(plain("P_[th] = frac[N × d][sqrt[f]]"), "P_th = (N × d) / √f");
        assert_eq!(plain("frac[(1.2 + 0.5)^[1.5]][60]"), "(1.2 + 0.5)^1.5 / 60");
        assert_eq!(plain("sqrt[frac[a][b]]"), "√(a / b)");
        assert_eq!(plain("frac[5][4π × 20^[2]]"), "5 / (4π × 20^2)");
    }

    #[test]
    fn mathml_escapes_its_signs() {
        assert_eq!(
            mathml("P_[50] < 2 mW"),
            "<math displaystyle=\"true\"><msub><mi>P</mi><mrow><mn>50</mn></mrow></msub><mo>&lt;</mo><mn>2</mn>\
             <mtext>\u{a0}mW</mtext></math><wbr>"
        );
    }
}
