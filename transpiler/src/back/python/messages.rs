//! The wording of messages about Python's limits, and about where plain Python behaves differently.

use crate::source::messages;

const SPLIT: &str = "move the inner part into a procedure of its own, and call it here";
const PLAIN: &str = "leave out `--plain` for Python that always does what the pseudocode does";

messages! {
    /// The warnings about one statement come in this order.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    Message {
        error "python-limit" Loops(most: usize) => "Python allows only {most} loops inside one another", hint "{SPLIT}";
        error "python-limit" Blocks(most: usize) => "Python allows only {most} blocks inside one another", hint "{SPLIT}";
        error "python-limit" Brackets => "this has too many brackets inside one another for Python", hint "{SPLIT}";
        error "python-limit" Chain => "this is too long a chain of steps for Python", hint "{SPLIT}";

        warning "plain-order" Orders => "Python can order lists and Booleans, where the pseudocode stops", hint "{PLAIN}";
        warning "plain-fraction" Cuts => "Python cuts off a fraction here, where the pseudocode stops", hint "{PLAIN}";
        warning "plain-overflow" Unbounded => "Python does not stop at a number beyond 64 bits", hint "{PLAIN}";
        warning "plain-no-result" NoResult => "Python goes on with `None` if no value is returned", hint "{PLAIN}";
        warning "plain-insert" Inserts => "Python inserts at any index, where the pseudocode stops at one that is out of range", hint "{PLAIN}";
        warning "plain-input" KeepsSpaces => "Python keeps the spaces around what is typed", hint "{PLAIN}";
        warning "plain-kind" WrongKind => "Python may accept a value of the wrong kind here, where the pseudocode stops", hint "{PLAIN}";
        warning "plain-recursion" Recurses => "Python stops a recursion at about 1,000 calls", hint "{PLAIN}";
        warning "plain-equality" TrueIsOne => "Python takes `True` to equal 1", hint "{PLAIN}";
        warning "plain-substring" Substring => "Python takes what there is of a substring that is out of range", hint "{PLAIN}";
        warning "plain-display" Prints => "Python writes `True`, `3.0` and `['a']` where the pseudocode writes `true`, `3` and `[\"a\"]`", hint "{PLAIN}";
        warning "plain-join" Joins => "Python's `+` does not join a text with a number", hint "{PLAIN}";
        warning "plain-division" Rounds => "Python's `/` always gives a decimal, which rounds a very large quotient", hint "{PLAIN}";
        warning "plain-index" Wraps => "an index below 1 counts from the end in Python, where the pseudocode stops", hint "{PLAIN}";
        warning "plain-input" ReadsNumber => "this takes the input to be a number, and makes it a decimal", hint "{PLAIN}";
        warning "plain-input" ReadsText => "this takes the input to be a text, even if it looks like a number", hint "{PLAIN}";
        warning "plain-input" ReadsInteger => "this takes the input to be an integer", hint "{PLAIN}";
        warning "plain-encoding" CodePage => "on Windows, Python may stop at a character here if its output goes to a file or another program", hint "{PLAIN}";
    }
}
