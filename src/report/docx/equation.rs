//! A formula as Word's own equations.

use super::markup::{run, text};
use crate::rules::formula::{Part, Token, parse, tokens};

/// An element, or what stands between or around elements.
enum Piece<'a> {
    Element(String),
    Relation(&'a str),
    Open,
}

fn math_run(properties: &str, content: &str) -> String {
    format!(
        r#"<m:r>{properties}<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr><m:t xml:space="preserve">{}</m:t></m:r>"#,
        text(content)
    )
}

/// Set as text, and not as a product of letters.
fn upright(content: &str) -> String {
    math_run("<m:rPr><m:nor/></m:rPr>", content)
}

fn joined(pieces: Vec<Piece>) -> String {
    let xml = |piece: Piece| match piece {
        Piece::Element(xml) => xml,
        Piece::Relation(sign) => math_run("", sign),
        Piece::Open => upright("("),
    };
    pieces.into_iter().map(xml).collect()
}

fn take_token<'a>(token: Token<'a>, pieces: &mut Vec<Piece<'a>>) {
    let opening = pieces.iter().rposition(|piece| matches!(piece, Piece::Open));
    let piece = match (token, opening) {
        (Token::Relation(sign), _) => Piece::Relation(sign),
        (Token::Mark("("), _) => Piece::Open,
        // One element, so that a power can stand on the whole bracket.
        (Token::Mark(")"), Some(opening)) => {
            let inner = pieces.split_off(opening + 1);
            pieces.pop();
            Piece::Element(format!("<m:d><m:e>{}</m:e></m:d>", joined(inner)))
        }
        (Token::Mark(mark), _) => Piece::Element(upright(&format!("{mark} "))),
        (Token::Unit(unit) | Token::Name(unit @ "log"), _) => Piece::Element(upright(&format!(" {unit}"))),
        (Token::Name(name), _) if name.len() > 1 => Piece::Element(upright(name)),
        (Token::Name(plain) | Token::Operator(plain) | Token::Number(plain), _) => {
            Piece::Element(math_run("", &plain.replace('−', "-")))
        }
    };
    pieces.push(piece);
}

fn pieces<'a>(parts: &[Part<'a>]) -> Vec<Piece<'a>> {
    let whole = |parts: &[Part<'a>]| joined(pieces(parts));
    let mut written = Vec::new();
    for part in parts {
        let mut base = || joined(written.pop().into_iter().collect());
        let xml = match part {
            Part::Text(text) => {
                tokens(text).into_iter().for_each(|token| take_token(token, &mut written));
                continue;
            }
            Part::Fraction(above, below) => {
                format!("<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>", whole(above), whole(below))
            }
            Part::Root(inner) => format!(
                r#"<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{}</m:e></m:rad>"#,
                whole(inner)
            ),
            Part::Subscript(inner) => format!("<m:sSub><m:e>{}</m:e><m:sub>{}</m:sub></m:sSub>", base(), whole(inner)),
            Part::Superscript(inner) => {
                format!("<m:sSup><m:e>{}</m:e><m:sup>{}</m:sup></m:sSup>", base(), whole(inner))
            }
        };
        written.push(Piece::Element(xml));
    }
    written
}

/// One equation for each side of a relation, since LibreOffice cannot break a line inside one.
pub fn equations(formula: &str) -> String {
    let (mut xml, mut side) = (String::new(), Vec::new());
    for piece in pieces(&parse(formula)).into_iter().map(Some).chain([None]) {
        match piece {
            Some(Piece::Relation(sign)) => {
                xml += &(equation(std::mem::take(&mut side)) + &run("", &format!(" {sign} ")))
            }
            Some(piece) => side.push(piece),
            None => xml += &equation(std::mem::take(&mut side)),
        }
    }
    xml
}

fn equation(side: Vec<Piece>) -> String {
    if side.is_empty() { String::new() } else { format!("<m:oMath>{}</m:oMath>", joined(side)) }
}
