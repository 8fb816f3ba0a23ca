//! The JSON objects that the writer and the command print.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::expression::Parser;
use super::{Layout, Settings, envelope};
use crate::fault::{Fault, Flaw, Parsed};
use crate::lexer::is_blank;
use crate::syntax::{Body, Claims, Power, Syntax};

const LIST: Layout = Layout::List { descending: false };

/// A string is copied only if it has escapes.
type Text<'a> = Cow<'a, str>;

/// The members of a JSON object that describe a polynomial.
#[derive(Debug)]
pub struct Record<'a> {
    text: &'a str,
    order: Option<Text<'a>>,
    moduli: Vec<Text<'a>>,
    coefficients: Option<Text<'a>>,
    polynomial: Option<Text<'a>>,
    /// The unit and the coefficients of the factors, with their multiplicities.
    factors: Vec<(Text<'a>, Option<usize>)>,
}

impl<'a> Record<'a> {
    /// The object that `text` is, alone or as the only one in an array; `None` if it is no JSON.
    #[inline]
    pub fn parse(text: &'a str) -> Parsed<Option<Self>> {
        if !text.contains('"') {
            return Ok(None);
        }
        // Within a string, `#` begins no comment.
        let text = text.trim_start_matches(is_blank);
        let text = if text.starts_with(['{', '[']) { text } else { envelope::unwrapped(text) };
        let mut signs = text.chars().filter(|&c| !is_blank(c));
        let object = match [(); 3].map(|()| signs.next().unwrap_or_default()) {
            ['{', '"', _] => value(text)?,
            ['[', '{', '"'] => match array(value(text)?)?[..] {
                [only] => only,
                _ => {
                    return Err(Fault::meaning(
                        text,
                        "an array of several records is read only as a file",
                    ));
                }
            },
            _ => return Ok(None),
        };
        Self::new(object).map(Some)
    }

    fn new(text: &'a str) -> Parsed<Self> {
        let members = members(text)?;
        let member = |key: &str| members.get(key).copied();
        let moduli = match member("modulus") {
            Some(moduli) if moduli.starts_with('[') => array(moduli)?,
            modulus => modulus.into_iter().collect(),
        };
        let mut factors = Vec::new();
        if let (Some(unit), Some(list)) = (member("unit"), member("factors")) {
            factors.push((scalar(unit)?, None));
            for factor in array(list)? {
                factors.push(power(factor)?);
            }
        }
        Ok(Self {
            text,
            order: member("field").map(scalar).transpose()?,
            moduli: moduli.into_iter().map(scalar).collect::<Parsed<_>>()?,
            coefficients: member("coefficients").map(row).transpose()?,
            polynomial: member("polynomial").map(scalar).transpose()?,
            factors,
        })
    }

    /// Its `coefficients`, or else its `polynomial`, or else its `factors`.
    pub fn syntax(&self) -> Parsed<Syntax<'_>> {
        if let Some(text) = &self.coefficients {
            return self.member(text, LIST);
        } else if let Some(text) = &self.polynomial {
            return self.member(text, Layout::Expression);
        } else if self.factors.is_empty() {
            let message = "the object has neither `coefficients` nor `polynomial`";
            return Err(Fault::meaning(self.text, message));
        }
        let (mut parser, mut powers) = (Parser::new(self.text, self.claims()), Vec::new());
        for (text, multiplicity) in &self.factors {
            let base = parser.body(text, LIST, &Settings::default())?;
            powers.push(Power { text, base, multiplicity: *multiplicity });
        }
        Ok(parser.finish(self.text, Body::Factors(powers)))
    }

    /// Its `polynomial`, if that is an expression and stands beside `coefficients`.
    pub fn twin(&self) -> Option<Syntax<'_>> {
        self.coefficients.as_ref()?;
        self.member(self.polynomial.as_ref()?, Layout::Expression).ok()
    }

    fn member<'r>(&'r self, text: &'r str, layout: Layout) -> Parsed<Syntax<'r>> {
        let mut parser = Parser::new(text, self.claims());
        let body = parser.body(text, layout, &Settings::default())?;
        Ok(parser.finish(text, body))
    }

    fn claims(&self) -> Claims<'_> {
        let orders = self.order.as_deref().into_iter().collect();
        Claims {
            orders,
            moduli: self.moduli.iter().map(AsRef::as_ref).collect(),
            ..Claims::default()
        }
    }
}

/// The objects in `text`, if it is an array of such.
pub(crate) fn records(text: &str) -> Option<Vec<&str>> {
    let first = text.trim_start().strip_prefix('[')?.trim_start();
    first.starts_with('{').then(|| array(text).ok())?
}

/// The value that `text` begins with. Only punctuation or a comment may follow.
fn value(text: &str) -> Parsed<&str> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let value = values.next().ok_or_else(|| Fault::expected("JSON", text))?;
    let value = value.map_err(|error| malformed(text, &error))?.get();
    match envelope::unwrapped(&text[values.byte_offset()..]) {
        "" => Ok(value),
        rest => Err(Fault::expected("the end", rest)),
    }
}

fn malformed(text: &str, error: &serde_json::Error) -> Fault {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(text);
    let place = &line[line.floor_char_boundary(error.column().saturating_sub(1))..];
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    Fault::at(place, Flaw::Syntax("JSON", format!("this fault: {cause}")))
}

fn members(text: &str) -> Parsed<BTreeMap<String, &str>> {
    let members: BTreeMap<String, &RawValue> =
        serde_json::from_str(text).map_err(|_| Fault::expected("an object", text))?;
    let is_given = |(_, value): &(String, &str)| *value != "null";
    Ok(members.into_iter().map(|(key, value)| (key, value.get())).filter(is_given).collect())
}

fn array(text: &str) -> Parsed<Vec<&str>> {
    let items: Vec<&RawValue> =
        serde_json::from_str(text).map_err(|_| Fault::expected("an array", text))?;
    Ok(items.into_iter().map(RawValue::get).collect())
}

/// The contents of a string, or the digits of a number.
fn scalar(text: &str) -> Parsed<Text<'_>> {
    match text.as_bytes() {
        [b'"', ..] if text.contains('\\') => {
            serde_json::from_str(text).map(Cow::Owned).map_err(|error| malformed(text, &error))
        }
        [b'"', ..] => Ok(text[1..text.len() - 1].into()),
        [b'-' | b'0'..=b'9', ..] => Ok(text.into()),
        _ => Err(Fault::expected("a string or a number", text)),
    }
}

/// An array of coefficients, without escapes.
fn row(text: &str) -> Parsed<Text<'_>> {
    if text.starts_with('[') && !text.contains('\\') {
        return Ok(text.into());
    }
    let entries = array(text)?.into_iter().map(scalar).collect::<Parsed<Vec<_>>>()?;
    Ok(format!("[\"{}\"]", entries.join("\",\"")).into())
}

fn power(text: &str) -> Parsed<(Text<'_>, Option<usize>)> {
    let members = members(text)?;
    let multiplicity = members.get("multiplicity").and_then(|digits| digits.parse().ok());
    match (members.get("coefficients"), multiplicity) {
        (Some(coefficients), Some(_)) => Ok((row(coefficients)?, multiplicity)),
        _ => Err(Fault::expected("a factor's `coefficients` and `multiplicity`", text)),
    }
}
