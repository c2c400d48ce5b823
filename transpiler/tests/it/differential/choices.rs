//! The random decisions from which a generator writes a program, and what all dialects draw on.

use std::cell::{Cell, RefCell};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// After so many choices each takes its first option, which soon ends the program.
const MOST_CHOICES: usize = 1500;

/// Integers at the edges of 32 bits, of exact decimals and of 64 bits, and beyond.
const EDGES: &str = "2147483647 2147483648 4294967296 3037000500 1000000007 9007199254740991 \
    9007199254740992 9007199254740993 4611686018427387904 9223372036854775806 9223372036854775807 \
    9223372036854775808 18446744073709551616 100000000000000000000000";

/// Keywords of both targets, names in their run times, and names that meet in snake_case.
const AWKWARD: &str = "fn let mut match type self Self super crate loop move ref impl as async \
    dyn gen box try yield use mod pub struct def class lambda pass None Some Ok is del global from \
    import print len str int float sum min max abs main std math sys re robot script depth item \
    index value result Value List Int Text text number divide modulo show_ read_input copy deepcopy \
    at narrow exact i64 f64 usize vec myVar my_var MyVar my_Var aB a_b l _x x_ x_2 x2 temp größe \
    ordinary input_ partial Fraction run_deep isinstance enumerate count it left_ other";

pub struct Choices {
    generator: RefCell<TestRng>,
    made: Cell<usize>,
    names: RefCell<Vec<String>>,
}

impl Choices {
    /// The choices for one program of a run.
    pub fn new(seed: usize, index: usize) -> Self {
        let key = [seed as u64, index as u64, 0, 0].map(u64::to_le_bytes);
        Self {
            generator: TestRng::from_seed(RngAlgorithm::ChaCha, key.as_flattened()).into(),
            made: Cell::new(0),
            names: RefCell::default(),
        }
    }

    /// A number from 0 up to `limit`, which is left out.
    pub fn below(&self, limit: usize) -> usize {
        if self.made.replace(self.made.get() + 1) >= MOST_CHOICES {
            return 0;
        }
        self.generator.borrow_mut().next_u32() as usize % limit
    }

    pub fn percent(&self, chance: usize) -> bool {
        self.below(100) >= 100 - chance
    }

    pub fn pick<T: Clone>(&self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// One of the items, if there are any.
    pub fn among<T: Clone>(&self, options: impl Iterator<Item = T>) -> Option<T> {
        let options: Vec<T> = options.collect();
        (!options.is_empty()).then(|| self.pick(&options))
    }

    /// One of the words, which spaces part.
    pub fn word(&self, words: &str) -> String {
        self.pick(&words.split(' ').collect::<Vec<_>>()).to_owned()
    }

    /// An integer at an edge.
    pub fn edge(&self) -> String {
        self.word(EDGES)
    }

    /// The template with one option of each `«first|second»` left in it. These may nest.
    pub fn vary(&self, template: &str) -> String {
        let mut text = template.to_owned();
        while let Some((before, rest)) = text.rsplit_once('«') {
            let (options, after) = rest.split_once('»').unwrap();
            text = [before, self.among(options.split('|')).unwrap(), after].concat();
        }
        text
    }

    /// From `least` to `most` results of `make`.
    pub fn several<T>(&self, least: usize, most: usize, mut make: impl FnMut() -> T) -> Vec<T> {
        (0..least + self.below(most - least + 1))
            .map(|_| make())
            .collect()
    }

    /// A name that the program does not have yet, in any letter case unless `case_matters`.
    pub fn name(&self, plain: &str, case_matters: bool) -> String {
        let mut names = self.names.borrow_mut();
        let mut name = self.word(AWKWARD);
        let same = |it: &String| *it == name || !case_matters && it.eq_ignore_ascii_case(&name);
        if !self.percent(30) || names.iter().any(same) {
            name = format!("{plain}{}", names.len());
        }
        names.push(name.clone());
        name
    }

    /// Rows of cells from `cells`, with the robot in one.
    pub fn rows(&self, cells: &[char], robot: char) -> String {
        let (width, height) = (2 + self.below(6), 2 + self.below(6));
        let start = self.below(width * height);
        let cell = |index| {
            if index == start {
                robot
            } else {
                self.pick(cells)
            }
        };
        (0..height)
            .flat_map(|row| (row * width..(row + 1) * width).map(cell).chain(['\n']))
            .collect()
    }
}

/// Replaces each `$` and the letter after it with what `fill` makes of the letter, left to right.
pub fn expand(template: &str, mut fill: impl FnMut(char) -> String) -> String {
    let mut parts = template.split('$');
    let mut text = parts.next().unwrap().to_owned();
    for part in parts {
        text += &fill(part.chars().next().unwrap());
        text += &part[1..];
    }
    text
}
