//! Reads the text form of a pasted picture, which `docs/images.md` describes.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::bitmap::Bitmap;
use super::geometry::{self, Contour, Transform};
use super::node::{Color, Ink, Node};
use super::{Image, LARGEST, font};
use crate::error::{Fault, Result};
use crate::faults::hinted;

const DEEPEST_CROP: usize = 200;

/// The figure of a crop that is still open, and the parts so far inside it.
type Level = (Vec<Contour>, Vec<(Transform, Arc<Node>)>);

/// The picture that a text describes.
pub fn read(text: &str) -> Result<Image> {
    let lines = text
        .lines()
        .map(|line| line.trim_start_matches(' '))
        .zip(1..);
    let mut lines = lines.filter(|(line, _)| !line.is_empty());
    let size = lines.next().and_then(|(line, _)| header(Words(line)));
    let [width, height] = size.ok_or_else(|| damaged("its first line"))?;
    let mut levels = vec![Level::default()];
    for (line, number) in lines {
        part(Words(line), &mut levels).ok_or_else(|| damaged(&format!("its line {number}")))?;
    }
    let Ok([(_, parts)]) = <[Level; 1]>::try_from(levels) else {
        return Err(damaged("its end"));
    };
    if parts.is_empty() {
        return super::operations::blank(width, height);
    }
    Image::new(width, height, Node::new(Vec::new(), Ink::None, parts))
}

pub fn damaged(place: &str) -> Fault {
    hinted(
        format!("a pasted picture cannot be read at {place}"),
        "paste the picture into the program again",
    )
}

fn header(words: Words) -> Option<[f64; 2]> {
    let mut words = Words(words.0.strip_prefix("picture 1 ")?);
    words.numbers().filter(|_| words.0.is_empty())
}

fn part(mut words: Words, levels: &mut Vec<Level>) -> Option<()> {
    let leaf = |figure, ink| Node::new(figure, ink, Vec::new());
    let node = match words.word() {
        "fill" => {
            let (color, transform) = (words.color()?, words.transform()?);
            leaf(words.path(transform)?, Ink::Fill(color))
        }
        "outline" => {
            let (color, transform, [pen]) = (words.color()?, words.transform()?, words.numbers()?);
            leaf(words.path(transform)?, Ink::Outline(color, pen.abs()))
        }
        "text" => {
            let (color, transform) = (words.color()?, words.transform()?);
            let ([width, height], (line, natural)) = (words.numbers()?, font::set(words.0));
            let fit = Transform::stretch(width / natural.max(1.0), height / font::LINE_HEIGHT);
            Node::new(
                Vec::new(),
                Ink::Tint(color),
                vec![(transform.after(fit), line)],
            )
        }
        "bitmap" => {
            let (transform, [width, height]) = (words.transform()?, words.numbers()?);
            let placement = transform.after(Transform::stretch(width, height));
            let bitmap = Bitmap::new(BASE64_STANDARD.decode(words.0).ok()?, placement)?;
            let edge = Contour::rectangle(1.0, 1.0).under(placement);
            leaf(vec![edge], Ink::Bitmap(Box::new(bitmap)))
        }
        "crop" if levels.len() <= DEEPEST_CROP => {
            let transform = words.transform()?;
            levels.push((words.path(transform)?, Vec::new()));
            return Some(());
        }
        "end" if words.0.is_empty() => {
            let (figure, parts) = levels.pop()?;
            Node::new(figure, Ink::Crop, parts)
        }
        _ => return None,
    };
    levels.last_mut()?.1.push((Transform::IDENTITY, node));
    Some(())
}

/// What is left of a line.
struct Words<'a>(&'a str);

impl<'a> Words<'a> {
    fn word(&mut self) -> &'a str {
        let word;
        (word, self.0) = self.0.split_once(' ').unwrap_or((self.0, ""));
        word
    }

    fn numbers<const COUNT: usize>(&mut self) -> Option<[f64; COUNT]> {
        let numbers = [(); COUNT].map(|()| self.word().parse().unwrap_or(f64::NAN));
        numbers
            .iter()
            .all(|it| it.abs() <= LARGEST)
            .then_some(numbers)
    }

    fn transform(&mut self) -> Option<Transform> {
        self.numbers().map(Transform)
    }

    fn color(&mut self) -> Option<Color> {
        let mut level = || self.word().parse().ok();
        Some([level()?, level()?, level()?, level()?])
    }

    fn path(&mut self, transform: Transform) -> Option<Vec<Contour>> {
        let mut figure = Vec::new();
        while !self.0.is_empty() {
            match (self.word(), figure.last_mut()) {
                ("M", _) => figure.push(Contour::Open(vec![self.numbers()?.into()])),
                ("L", Some(Contour::Open(points))) => points.push(self.numbers()?.into()),
                ("C", Some(Contour::Open(points))) => {
                    let [a, b, c, d, e, f] = self.numbers()?;
                    let controls = [*points.last()?, (a, b), (c, d), (e, f)];
                    points.extend(geometry::curve(&controls, 16));
                }
                ("Z", Some(Contour::Open(points))) => {
                    *figure.last_mut()? = Contour::Closed(std::mem::take(points));
                }
                ("E", _) => {
                    let [width, height] = self.numbers()?;
                    figure.push(Contour::ellipse(width, height));
                }
                _ => return None,
            }
        }
        (!figure.is_empty()).then(|| figure.iter().map(|it| it.under(transform)).collect())
    }
}
