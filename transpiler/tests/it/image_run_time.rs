//! Holds Python's images to Rust's, by running the same recipes on both.
//!
//! A recipe is a line of steps for a stack of images. A step is a name and its arguments,
//! parted by commas. A combiner takes the top two images.

use std::fs;
use std::path::Path;
use std::process::Command;

use cspc_prelude::{Image, Runner};
use tiny_skia::Pixmap;

use crate::harness::{Folder, PATH_WITH_PILLOW, run};

const COMBINERS: [&str; 7] = [
    "above",
    "above_left",
    "above_right",
    "beside",
    "beside_top",
    "beside_bottom",
    "overlaid",
];

const PASTED: &str = "pasted,picture 1 30 20|crop 1 0 0 1 0 0 E 30 20|\
    bitmap 1 0 0 1 0 0 16 20 iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAYAAABytg0kAAAAGUlEQVR4nAXBAQEAAAjDIKI/nq0miJyh4AE4SAVFTl02SQAAAABJRU5ErkJggg==|\
    outline 0 90 200 160 1 0 0 1 12 2 3 M 0 0 C 20 0 20 16 0 16 L 9 8|end|\
    text 200 0 90 255 1 0 0 1 8 4 20 12 é 1";

const PYTHON: &str = r#"
from cspc_image import Image, ImageError

def make(recipe):
    stack = []
    for step in recipe.split(";"):
        name, *words = step.split(",")
        method = getattr(Image, name)
        if name == "pasted":
            stack.append(method(words[0].replace("|", "\n")))
        elif name == "text":
            stack.append(method(words[0], float(words[1])))
        elif name.startswith(("above", "beside", "overlaid")):
            stack[-2:] = [method(stack[-2:])]
        elif isinstance(vars(Image)[name], staticmethod):
            stack.append(method(*map(float, words)))
        else:
            stack.append(method(stack.pop(), *map(float, words)))
    return stack

def verdict(recipe):
    try:
        one, other = make(recipe)
        return f"{one} {other} {one == other}".lower()
    except ImageError as error:
        return error.message

recipes = open("recipes", encoding="utf-8").read().splitlines()
"#;

#[test]
fn sizes_and_equality_agree() {
    let mut dice = Dice(104);
    let mut recipes: Vec<String> = (0..500).map(|_| dice.near_twins()).collect();
    let faulty = [
        "circle,-1",
        "circle,1e16",
        "circle,nan",
        "star,1;turn,inf",
        "square,1e5;circle,1e5",
        "pasted,",
        "pasted,picture 2 1 1",
        "pasted,picture 1 1 1|end",
        "pasted,picture 1 1 1||crop 1 0 0 1 0 0 E 1 1",
        "pasted,picture 1 1 1|crop 1 0 0 1 0 0",
        "pasted,picture 1 1 1|fill 0 0 0 256 1 0 0 1 0 0 E 1 1",
        "pasted,picture 1 1 1|fill 0 0 0 0 1 0 0 1 0 0 L 1 1",
        "pasted,picture 1 1 1|bitmap 1 0 0 1 0 0 1 1 AAAA",
        "square,1;pasted,picture 1 1 1|bitmap 1 0 0 1 0 0 1 1 iVBORw0KGgoAAAANSUhEUgAAAAIAAAAC",
        "square,1;pasted,picture 1 1 1|bitmap 1 0 0 1 0 0 1 1 iVBORw0KGgoAAAANSUhEUgAPAAAADwAA",
    ];
    recipes.extend(faulty.map(String::from));
    let folder = Folder::new();
    let mut python = python(&folder, &recipes, "for it in recipes: print(verdict(it))");
    let found = run(&mut python).succeeded().stdout;
    assert_eq!(found.lines().count(), recipes.len());
    for (recipe, found) in recipes.iter().zip(found.lines()) {
        assert_eq!(found, verdict(recipe), "{recipe}");
    }
    for answer in ["true", "false"] {
        assert!(found.matches(answer).count() > 100, "too few are {answer}");
    }
}

#[test]
fn pictures_agree_apart_from_smoothing() {
    let mut dice = Dice(5);
    let recipes: Vec<String> = (0..30).map(|_| dice.image(3) + ";scale,3").collect();
    let folder = Folder::new();
    let code = "for n, it in enumerate(recipes): open(f'{n}.png', 'wb').write(make(it)[0].png())";
    run(&mut python(&folder, &recipes, code)).succeeded();
    for (index, recipe) in recipes.iter().enumerate() {
        let files = [
            fs::read(folder.path(&format!("{index}.png"))).unwrap(),
            make(recipe)[0].png(),
        ];
        let [one, other] = files.map(|file| Pixmap::decode_png(&file).unwrap());
        assert_eq!((one.width(), one.height()), (other.width(), other.height()));
        let levels = one.data().iter().zip(other.data());
        let far_off = levels.filter(|(a, b)| a.abs_diff(**b) > 64).count();
        assert!(
            far_off * 200 <= one.data().len(),
            "{far_off} levels differ in {recipe}"
        );
    }
}

#[test]
fn only_png_files_need_pillow() {
    let code = "import sys\nsys.modules['PIL'] = None\n\
                print(verdict(recipes[0]))\nImage.circle(3).png()";
    let recipes = ["triangle,20;triangle,20;turn,120".to_owned()];
    let folder = Folder::new();
    let finished = run(&mut python(&folder, &recipes, code));
    assert_eq!(finished.stdout, "#<image 20x17> #<image 20x17> true\n");
    let python = if cfg!(windows) { "" } else { "`python3" };
    finished.said(1, &format!("{python} -m pip install pillow"));
}

#[test]
fn python_never_unfolds_shared_or_deep_trees() {
    let code = "
def grow(image, step, times):
    for _ in range(times):
        image = step(image)
    return image
dot = Image.solid_circle(1)
print(grow(dot, lambda row: Image.beside([row, dot]), 19_999).turn(45))
triple = lambda part: Image.above([part, Image.beside([part, part])])
one, other = (grow(Image.triangle(2), triple, 30) for _ in range(2))
print(one == other, one.turn(60).width())";
    let folder = Folder::new();
    run(&mut python(&folder, &[], code)).displayed("#<image 14142x14142>\nTrue 2147483648\n");
}

fn python(folder: &Folder, recipes: &[String], code: &str) -> Command {
    folder.write("recipes", recipes.join("\n"));
    let modules = Path::new(env!("CARGO_MANIFEST_DIR")).join("../prelude/python");
    let mut python = folder.command("python");
    python
        .env("PATH", &*PATH_WITH_PILLOW)
        .env("PYTHONPATH", modules)
        .args(["-B", "-c", &format!("{PYTHON}{code}")]);
    python
}

fn verdict(recipe: &str) -> String {
    let mut verdict = String::new();
    let outcome = Runner::new().run(|| {
        let [one, other] = make(recipe).try_into().unwrap();
        verdict = format!("{one} {other} {}", one == other);
    });
    outcome
        .error()
        .map_or(verdict, |error| error.message().to_owned())
}

fn make(recipe: &str) -> Vec<Image> {
    let mut stack: Vec<Image> = Vec::new();
    for step in recipe.split(';') {
        let words: Vec<&str> = step.split(',').collect();
        let number = |index: usize| words[index].parse::<f64>().unwrap();
        let mut take = |count: usize| stack.split_off(stack.len() - count);
        let image = match words[0] {
            "circle" => Image::circle(number(1)),
            "square" => Image::square(number(1)),
            "triangle" => Image::triangle(number(1)),
            "star" => Image::star(number(1)),
            "solid_circle" => Image::solid_circle(number(1)),
            "solid_square" => Image::solid_square(number(1)),
            "solid_triangle" => Image::solid_triangle(number(1)),
            "solid_star" => Image::solid_star(number(1)),
            "oval" => Image::oval(number(1), number(2)),
            "rectangle" => Image::rectangle(number(1), number(2)),
            "solid_oval" => Image::solid_oval(number(1), number(2)),
            "solid_rectangle" => Image::solid_rectangle(number(1), number(2)),
            "blank" => Image::blank(number(1), number(2)),
            "text" => Image::text(words[1], number(2)),
            "pasted" => Image::pasted(&words[1].replace('|', "\n")),
            "above" => Image::above(&take(2)),
            "above_left" => Image::above_left(&take(2)),
            "above_right" => Image::above_right(&take(2)),
            "beside" => Image::beside(&take(2)),
            "beside_top" => Image::beside_top(&take(2)),
            "beside_bottom" => Image::beside_bottom(&take(2)),
            "overlaid" => Image::overlaid(&take(2)),
            "colored" => take(1)[0].colored(number(1), number(2), number(3), number(4)),
            "mirror" => take(1)[0].mirror(),
            "flip" => take(1)[0].flip(),
            "turn" => take(1)[0].turn(number(1)),
            "scale" => take(1)[0].scale(number(1)),
            "scale_width" => take(1)[0].scale_width(number(1)),
            "scale_height" => take(1)[0].scale_height(number(1)),
            other => panic!("no step is called {other}"),
        };
        stack.push(image);
    }
    stack
}

/// Makes the same recipes on every run.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    /// Two images, many of them on the border between equal and unequal.
    fn near_twins(&mut self) -> String {
        let image = self.image(3);
        let change = self.pick(&[
            "mirror",
            "flip",
            "turn,180",
            "turn,0.2",
            "turn,1",
            "scale,1.002",
            "scale_width,1.01",
            "turn,33;turn,-33",
            "mirror;flip;turn,180",
            "solid_square,0.5;overlaid",
            "colored,0,0,0,100",
        ]);
        format!("{image};{image};{change}")
    }

    fn image(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.shape();
        }
        let first = self.image(depth - 1);
        match self.below(6) {
            0..3 => format!(
                "{first};{};{}",
                self.image(depth - 1),
                self.pick(&COMBINERS)
            ),
            3 => format!("{first};turn,{}", self.below(48) * 15),
            4 => format!(
                "{first};colored,{},50,10,{}",
                self.below(101),
                self.pick(&["40", "100"])
            ),
            _ => format!(
                "{first};{}",
                self.pick(&[
                    "mirror",
                    "flip",
                    "scale,0.5",
                    "scale_width,1.5",
                    "scale_height,0.5"
                ])
            ),
        }
    }

    fn shape(&mut self) -> String {
        let (width, height, mode) = (self.below(20), self.below(20), self.pick(&["", "solid_"]));
        match self.below(16) {
            0 => PASTED.to_owned(),
            1 => format!("text,{},{width}", self.pick(&["Hi!", "", "λ é", "日"])),
            2 => format!("blank,{width},{height}"),
            3..8 => format!(
                "{mode}{},{width},{height}",
                self.pick(&["oval", "rectangle"])
            ),
            _ => format!(
                "{mode}{},{width}",
                self.pick(&["circle", "square", "triangle", "star"])
            ),
        }
    }
}
