//! Flattens a pasted tree of shapes, or a bitmap, into the text that `Image::pasted` reads.

use std::borrow::Cow;

use base64::prelude::{BASE64_STANDARD, Engine};
use kurbo::{Affine, Point, Size, Vec2};

use super::datum::{Data, Id};
use super::paint::Paint;
use super::quotable;

/// Shared shapes can double at every level, so the work on one picture is limited, in bytes.
const MOST_WORK: usize = 32 << 20;
/// What a visit to a shape counts as, even if it writes nothing.
const VISIT: usize = 8;

const DAMAGED: &str = "it is damaged";

/// Takes its work out of `allowance`. An error is a clause that gives the reason.
pub fn flatten(text: &[u8], allowance: &mut usize) -> Result<String, String> {
    let (data, root) = Data::read(text).ok_or(DAMAGED)?;
    let mut flattener = Flattener {
        data: &data,
        text: String::new(),
        pending: Vec::new(),
        visits: 0,
    };
    flattener.start(root).ok_or(DAMAGED)?;
    let outcome = flattener.run(MOST_WORK.min(*allowance));
    *allowance = allowance.saturating_sub(flattener.work());
    outcome.map(|()| flattener.text)
}

/// A picture of one PNG file, which has `density` pixels to each of the picture's.
pub fn photograph(png: &[u8], density: f64) -> Result<String, String> {
    let Size { width, height } = png_size(png, density).ok_or("it is not a whole PNG image")?;
    let encoded = BASE64_STANDARD.encode(png);
    Ok(format!(
        "picture 1 {width} {height}\nbitmap 1 0 0 1 0 0 {width} {height} {encoded}\n"
    ))
}

fn png_size(png: &[u8], density: f64) -> Option<Size> {
    let header = png.strip_prefix(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")?;
    png.windows(4).rposition(|it| it == b"IEND")?;
    let side = |start: usize| {
        let pixels = u32::from_be_bytes(*header.get(start..)?.first_chunk()?);
        Some((f64::from(pixels) / density).ceil()).filter(|it| it.is_finite() && *it > 0.0)
    };
    Some(Size::new(side(0)?, side(4)?))
}

/// Takes rows of alpha, red, green and blue, which must fill the size exactly.
fn encode_png(pixels: &[u8], size: Vec2) -> Option<Vec<u8>> {
    let side = |it: f64| (it >= 1.0 && it.fract() == 0.0).then_some(it as u32);
    let (width, height) = (side(size.x)?, side(size.y)?);
    if pixels.len() > MOST_WORK || size.x * size.y * 4.0 != pixels.len() as f64 {
        return None;
    }
    let mut pixels = pixels.to_vec();
    pixels.chunks_mut(4).for_each(|it| it.rotate_left(1));
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header().ok()?;
    writer.write_image_data(&pixels).ok()?;
    writer.finish().ok()?;
    Some(file)
}

struct Flattener<'a> {
    data: &'a Data,
    text: String,
    /// A stack, because a row of a thousand shapes is a tree a thousand deep.
    pending: Vec<Task>,
    visits: usize,
}

enum Task {
    Draw(Id, Affine, Parent),
    EndCrop,
}

#[derive(Clone, Copy)]
enum Parent {
    /// A group, in which Racket may have merged the moves above each member into one.
    Group,
    /// A move that is surely as it was made. Right above a letter, that is half the letter's size.
    Move(Vec2),
    /// It stands only above a bitmap, which is turned upside down before it is rotated.
    Flip,
    Other,
}

impl Flattener<'_> {
    fn start(&mut self, root: Id) -> Option<()> {
        let &[shape, bounds, ..] = self.data.list(root)? else {
            return None;
        };
        let ("bb", &[right, bottom, _]) = self.data.structure(bounds)? else {
            return None;
        };
        let size = self.pair(right, bottom)?;
        self.pending
            .push(Task::Draw(shape, Affine::IDENTITY, Parent::Other));
        // Rounding can leave an empty picture a hair below nothing.
        self.line(&format!(
            "picture 1 {} {}",
            size.x.max(0.0),
            size.y.max(0.0)
        ));
        Some(())
    }

    fn work(&self) -> usize {
        self.text.len() + self.visits * VISIT
    }

    fn run(&mut self, limit: usize) -> Result<(), String> {
        while let Some(task) = self.pending.pop() {
            self.visits += 1;
            if self.work() > limit {
                return Err("it has too many parts".into());
            }
            let Task::Draw(shape, place, parent) = task else {
                self.line("end");
                continue;
            };
            let (kind, fields) = self.data.structure(shape).ok_or(DAMAGED)?;
            self.draw(kind, fields, place, parent).ok_or_else(|| {
                format!(
                    "its `{}` part is damaged or of an unknown kind",
                    quotable(kind)
                )
            })?;
        }
        Ok(())
    }

    fn draw(&mut self, kind: &str, fields: &[Id], place: Affine, parent: Parent) -> Option<()> {
        let data = self.data;
        match (kind, fields) {
            ("overlay", &[top, bottom]) => {
                self.pending
                    .extend([top, bottom].map(|it| Task::Draw(it, place, Parent::Group)));
            }
            ("translate", &[x, y, shape]) => {
                let step = self.pair(x, y)?;
                let parent = match parent {
                    Parent::Group => Parent::Other,
                    _ => Parent::Move(step),
                };
                self.pending
                    .push(Task::Draw(shape, place.pre_translate(step), parent));
            }
            ("scale", &[x, y, shape]) => {
                let place = place * stretch(self.pair(x, y)?);
                self.pending.push(Task::Draw(shape, place, Parent::Other));
            }
            ("flip", &[is_flipped, shape]) => {
                let parent = if data.word(is_flipped)? == "#f" {
                    Parent::Other
                } else {
                    Parent::Flip
                };
                self.pending.push(Task::Draw(shape, place, parent));
            }
            ("crop", &[points, shape]) => {
                self.line(&format!(
                    "crop {} {}",
                    matrix(place)?,
                    self.polygon(points)?
                ));
                self.pending
                    .extend([Task::EndCrop, Task::Draw(shape, place, Parent::Group)]);
            }
            ("polygon", &[points, mode, color]) => {
                self.paint(
                    Paint::read(data, mode, color)?,
                    place,
                    &self.polygon(points)?,
                )?;
            }
            ("ellipse", &[width, height, angle, mode, color, ref wedge @ ..]) => {
                let size = self.pair(width, height)?;
                let path = match wedge.first().and_then(|&it| data.number(it)) {
                    Some(degrees) => slice(size, degrees)?,
                    None => format!("E {}", numbers(&[size.x.abs(), size.y.abs()])?),
                };
                let place = (place * self.turn(angle)?).pre_translate(-size / 2.0);
                self.paint(Paint::read(data, mode, color)?, place, &path)?;
            }
            ("line-segment", &[start, end, color]) => {
                let [start, end] = [self.corner(start)?.at, self.corner(end)?.at];
                let path = format!("M {} L {}", points(&[start])?, points(&[end])?);
                self.paint(Paint::outline(data, color)?, place, &path)?;
            }
            ("curve-segment", &[start, leave, push, end, arrive, pull, ref mode @ .., color]) => {
                let [start, end] = [self.corner(start)?.at, self.corner(end)?.at];
                let handle = |angle, pull| {
                    let direction = Vec2::from_angle(-data.number(angle)?.to_radians());
                    Some(direction * data.number(pull)? * start.distance(end))
                };
                let curve = [
                    start + handle(leave, push)?,
                    end - handle(arrive, pull)?,
                    end,
                ];
                let paint = match mode.first() {
                    Some(&mode) => Paint::read(data, mode, color),
                    None => Paint::outline(data, color),
                };
                self.paint(
                    paint?,
                    place,
                    &format!("M {} C {}", points(&[start])?, points(&curve)?),
                )?;
            }
            ("text", &[text, angle, y_scale, color, font_size, ..]) => {
                let text = String::from_utf8_lossy(data.text(text)?).replace(char::is_control, " ");
                let y_scale = data.number(y_scale)?;
                let size = match parent {
                    Parent::Move(half) if data.number(angle)? == 0.0 && y_scale == 1.0 => {
                        half * 2.0
                    }
                    _ => usual_size(&text) * data.number(font_size)?,
                };
                let place = place * stretch(Vec2::new(1.0, y_scale)) * self.turn(angle)?;
                let (color, frame) = (
                    Paint::fill(data, color, 255.0)?.color,
                    centred(place, size)?,
                );
                if text.trim().is_empty() {
                    self.visits += text.len();
                } else {
                    self.line(&format!("text {color} {frame} {text}"));
                }
            }
            ("bitmap", &[file, angle, x_scale, y_scale, _]) => {
                let (png, density) = match *data.list(file)? {
                    [png, density] => (Cow::from(data.text(png)?), data.number(density)?),
                    [pixels, width, height] => {
                        let (pixels, size) = (data.text(pixels)?, self.pair(width, height)?);
                        // Plain pixels shrink to almost nothing, so the text would not show this work.
                        self.visits += pixels.len() / VISIT;
                        (Cow::from(encode_png(pixels, size)?), 1.0)
                    }
                    _ => return None,
                };
                let size = png_size(&png, density)?.to_vec2();
                let mut place = place * self.turn(angle)? * stretch(self.pair(x_scale, y_scale)?);
                if matches!(parent, Parent::Flip) {
                    place *= Affine::FLIP_Y;
                }
                self.line(&format!(
                    "bitmap {} {}",
                    centred(place, size)?,
                    BASE64_STANDARD.encode(png)
                ));
            }
            _ => return None,
        }
        Some(())
    }

    fn paint(&mut self, Paint { color, pen }: Paint, place: Affine, path: &str) -> Option<()> {
        let matrix = matrix(place)?;
        let [a, b, c, d, ..] = place.as_coeffs();
        let scale = a.hypot(b).midpoint(c.hypot(d));
        self.line(&match pen {
            Some(pen) => format!(
                "outline {color} {matrix} {} {path}",
                numbers(&[pen.abs() * scale])?
            ),
            None => format!("fill {color} {matrix} {path}"),
        });
        Some(())
    }

    fn polygon(&self, corners: Id) -> Option<String> {
        let corners = self.data.list(corners)?;
        let mut from = self.corner(*corners.first()?)?;
        let mut path = format!("M {}", points(&[from.at])?);
        for index in 1..=corners.len() {
            let to = self.corner(corners[index % corners.len()])?;
            if from.leaving != Vec2::ZERO || to.arriving != Vec2::ZERO {
                let side = to.at - from.at;
                let pulled = |pull: Vec2| side * pull.x + side.turn_90() * pull.y;
                let curve = [
                    from.at + pulled(from.leaving),
                    to.at - pulled(to.arriving),
                    to.at,
                ];
                path += &format!(" C {}", points(&curve)?);
            } else if index < corners.len() {
                path += &format!(" L {}", points(&[to.at])?);
            }
            if path.len() > MOST_WORK {
                return None;
            }
            from = to;
        }
        Some(path + " Z")
    }

    fn corner(&self, id: Id) -> Option<Corner> {
        let pull = |strength, angle| {
            let pull = self.pair(strength, angle)?;
            Some(Vec2::from_angle(pull.y.to_radians()) * pull.x)
        };
        let (x, y, arriving, leaving) = match self.data.structure(id)? {
            ("point", &[x, y]) => (x, y, Vec2::ZERO, Vec2::ZERO),
            ("pulled-point", &[left, left_angle, x, y, right, right_angle]) => {
                (x, y, pull(left, left_angle)?, pull(right, right_angle)?)
            }
            _ => return None,
        };
        Some(Corner {
            at: self.pair(x, y)?.to_point(),
            arriving,
            leaving,
        })
    }

    /// Racket's angles are in degrees, anticlockwise.
    fn turn(&self, angle: Id) -> Option<Affine> {
        Some(Affine::rotate(-self.data.number(angle)?.to_radians()))
    }

    fn pair(&self, x: Id, y: Id) -> Option<Vec2> {
        Some(Vec2::new(self.data.number(x)?, self.data.number(y)?))
    }

    fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }
}

/// A polygon's corner, with the handles of its two sides as parts along and across each side.
struct Corner {
    at: Point,
    arriving: Vec2,
    leaving: Vec2,
}

/// The path of a slice of the ellipse in a box of this size, anticlockwise from three o'clock.
fn slice(size: Vec2, degrees: f64) -> Option<String> {
    let (centre, sweep) = (
        (size / 2.0).to_point(),
        -degrees.clamp(0.0, 360.0).to_radians(),
    );
    let start = centre + Vec2::new(centre.x, 0.0);
    let mut path = Some(format!("M {} L {}", points(&[centre])?, points(&[start])?));
    // On a unit circle the number of curves does not depend on the size.
    let place = stretch(size / 2.0).then_translate(size / 2.0);
    kurbo::Arc::new(Point::ZERO, (1.0, 1.0), 0.0, sweep, 0.0).to_cubic_beziers(1e-4, |a, b, c| {
        let curve = points(&[a, b, c].map(|it| place * it));
        path = path
            .take()
            .zip(curve)
            .map(|(path, curve)| format!("{path} C {curve}"));
    });
    Some(path? + " Z")
}

/// About what text measures in a font of size 1. The font that it was made in is not saved.
fn usual_size(text: &str) -> Vec2 {
    let width = |letter| match letter {
        'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '!' | '\'' => 0.3,
        'm' | 'w' | 'M' | 'W' => 0.85,
        'A'..='Z' => 0.68,
        _ => 0.58,
    };
    Vec2::new(text.chars().map(width).sum(), 1.17)
}

fn stretch(by: Vec2) -> Affine {
    Affine::scale_non_uniform(by.x, by.y)
}

/// `TRANSFORM WIDTH HEIGHT` for a box around the origin.
fn centred(place: Affine, size: Vec2) -> Option<String> {
    let matrix = matrix(place.pre_translate(-size / 2.0))?;
    Some(format!(
        "{matrix} {}",
        numbers(&[size.x.abs(), size.y.abs()])?
    ))
}

fn matrix(place: Affine) -> Option<String> {
    numbers(&place.as_coeffs())
}

fn points(points: &[Point]) -> Option<String> {
    numbers(
        &points
            .iter()
            .flat_map(|it| [it.x, it.y])
            .collect::<Vec<_>>(),
    )
}

/// Nine decimals are beyond any pixel, and keep the noise of sines out of generated code.
fn numbers(numbers: &[f64]) -> Option<String> {
    let word = |number: &f64| {
        let rounded = (number * 1e9).round() / 1e9 + 0.0;
        (rounded.abs() < 1e15).then(|| rounded.to_string())
    };
    Some(
        numbers
            .iter()
            .map(word)
            .collect::<Option<Vec<_>>>()?
            .join(" "),
    )
}
