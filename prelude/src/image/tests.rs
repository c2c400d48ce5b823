//! What images measure, when they are equal, and what is refused.

use super::Image;
use crate::Runner;

fn size(image: &Image) -> (i64, i64) {
    (image.width(), image.height())
}

fn failure(program: impl FnOnce() + Send) -> String {
    let outcome = Runner::new().run(program);
    outcome.error().unwrap().message().to_owned()
}

fn sierpinski(depth: u32) -> Image {
    (0..depth).fold(Image::solid_triangle(2.0), |part, _| {
        Image::above(&[part.clone(), Image::beside(&[part.clone(), part])])
    })
}

#[test]
fn sizes_round_only_at_the_end_and_half_to_even() {
    let (block, dot) = (Image::rectangle(7.0, 15.0), Image::circle(10.0));
    let expected = [
        (Image::triangle(9.0), (9, 8)),
        (block.turn(30.0), (14, 16)),
        (Image::oval(7.0, 15.0).turn(30.0), (10, 13)),
        (block.scale(1.5), (10, 22)),
        (block.scale(0.5).scale(2.0), (7, 15)),
        (Image::beside(&[dot.clone(), dot]).turn(45.0), (17, 17)),
        (Image::circle(2.5).turn(17.0).turn(3.0), (2, 2)),
        (Image::beside(&vec![Image::square(0.1); 35]), (4, 0)),
        (Image::overlaid(&[]).turn(5.0), (0, 0)),
        (Image::text("Hi!", 12.0), (17, 14)),
    ];
    for (image, expected) in expected {
        assert_eq!(size(&image), expected);
    }
}

#[test]
fn images_built_differently_can_look_the_same() {
    let pair = [Image::solid_square(4.0), Image::solid_square(8.0)];
    assert_eq!(
        Image::circle(10.0).scale_width(2.0),
        Image::oval(20.0, 10.0)
    );
    assert_eq!(Image::circle(31.0).turn(17.0), Image::circle(31.0));
    assert_eq!(Image::triangle(20.0).turn(120.0), Image::triangle(20.0));
    let star = Image::solid_star(30.0);
    assert_ne!(star.mirror(), star);
    assert_eq!(star.turn(-27.0).mirror(), star.turn(-27.0));
    assert_eq!(star.turn(72.0), star);
    assert_eq!(Image::above_left(&pair).mirror(), Image::above_right(&pair));
    assert_eq!(
        Image::beside_top(&pair).turn(90.0),
        Image::above_right(&pair)
    );
    assert_eq!(Image::overlaid(&pair), pair[1]);
    let letters = [Image::text("a", 12.0), Image::text("b", 12.0)];
    assert_eq!(Image::beside(&letters), Image::text("ab", 12.0));
}

#[test]
fn small_differences_are_seen() {
    let (block, blank) = (Image::solid_square(10.0), Image::blank(10.0, 10.0));
    let speck = Image::overlaid(&[Image::solid_square(1.0), blank.clone()]);
    assert_ne!(speck, blank);
    assert_ne!(block, Image::square(10.0));
    assert_ne!(block, block.colored(1.0, 0.0, 0.0, 100.0));
    assert_ne!(block, block.colored(0.0, 0.0, 0.0, 99.0));
    assert_ne!(blank, block.colored(100.0, 100.0, 100.0, 100.0));
    assert_ne!(Image::triangle(20.0).flip(), Image::triangle(20.0));
    assert_ne!(Image::text("O", 12.0), Image::text("Q", 12.0));
}

#[test]
fn shared_and_deep_trees_are_never_unfolded() {
    assert_eq!(sierpinski(40), sierpinski(40));
    assert_eq!(sierpinski(30).turn(60.0).width(), 1 << 31);
    let dot = Image::solid_circle(1.0);
    let chain = (1..20_000).fold(dot.clone(), |row, _| Image::beside(&[row, dot.clone()]));
    assert_eq!(size(&chain.turn(45.0)), (14_142, 14_142));
}

#[test]
fn what_is_too_large_is_refused() {
    let message = failure(|| drop(Image::square(1e6).png()));
    assert_eq!(
        message,
        "this image is too large to draw: 1000000 by 1000000 pixels"
    );
    let message = failure(|| drop(sierpinski(30).scale(1e-8).png()));
    assert_eq!(message, "this image has too many parts to draw");
    let message = failure(|| drop(Image::circle(1e300)));
    assert_eq!(message, "this image would be too large to measure");
}

#[test]
fn any_number_gives_a_picture_or_a_message() {
    let numbers = [0.0, -1.0, 1e-320, 3.0, 1e14, 1e300, f64::INFINITY, f64::NAN];
    for (x, y) in numbers.into_iter().flat_map(|x| numbers.map(|y| (x, y))) {
        let outcome = Runner::new().run(|| {
            let odd = Image::oval(x, x).scale(y).scale_width(y).turn(y);
            let image = Image::overlaid(&[odd.colored(x, y, x, y), Image::star(3.0)]);
            assert!(image.png().starts_with(b"\x89PNG"));
            assert_eq!(image.mirror().mirror(), image);
        });
        assert!(
            outcome
                .error()
                .is_none_or(|it| it.message().contains("image"))
        );
    }
}

#[test]
fn a_pasted_crop_hides_what_lies_outside() {
    let picture = "picture 1 10 10\ncrop 1 0 0 1 0 0 E 10 10\n\
                   fill 0 0 0 255 1 0 0 1 -5 -5 M 0 0 L 30 0 L 30 30 L 0 30 Z\nend";
    assert_eq!(Image::pasted(picture), Image::solid_circle(10.0));
    let message = failure(|| drop(Image::pasted(&picture.replace("-5", "far"))));
    assert_eq!(message, "a pasted picture cannot be read at its line 3");
}
