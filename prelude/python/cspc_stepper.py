"""The stepper, which shows an expression being worked out by substitution."""

import inspect
import re
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

# A term is a `_Name`, a tuple for a form in parentheses, or any value but a list.
_Term = Any

_MOST_SHOWN_STEPS = 1000
_MOST_UNSEEN_STEPS = 20_000
_LONGEST_TERM = 10_000
_DEEPEST_TERM = 300
_TOO_LARGE = "… Stopped: the expression has grown too large to show."


class _Name(str):
    """A local name from a `with` has a space and a number after it, never shown."""


class _HaltError(Exception):
    """The line that ends a trace without a value."""


def _items(term: _Term) -> tuple[_Term, ...]:
    return term if isinstance(term, tuple) else ()


def _head(term: _Term) -> str:
    """Give the name that a form starts with, if any."""
    return term[0] if _items(term) and isinstance(term[0], _Name) else ""


def _is_anonymous(term: _Term) -> bool:
    return len(_items(term)) == 2 and _head(term[0]) == "fun"


def _is_call(term: _Term) -> bool:
    is_special = _is_anonymous(term) or _head(term) in ("if", "and", "or", "with")
    return bool(_items(term)) and not is_special


def _is_else(term: _Term) -> bool:
    return isinstance(term, _Name) and term == "else"


def _is_function_form(term: _Term) -> bool:
    """Tell whether it ends in a header and a body."""
    return _is_anonymous(term) or (_head(term) == "define" and bool(_items(term[1])))


def _defined(term: _Term) -> _Term:
    """Give the name that a `define` form defines, or None."""
    return (_head(term[1]) or term[1]) if _head(term) == "define" else None


def _binders(term: _Term) -> list[_Name]:
    if _is_function_form(term):
        return list(term[-2][1:])
    return list(filter(None, map(_defined, term))) if _head(term) == "with" else []


def _free_names(term: _Term) -> set[_Name]:
    if isinstance(term, _Name):
        return {term}
    names: set[_Name] = set()
    for item in _items(term):
        names |= _free_names(item)
    return names.difference(_binders(term))


def _substitute(term: _Term, replacements: dict[_Name, _Term]) -> _Term:
    """Replace free names. A binder that would capture a name gets a prime."""
    if isinstance(term, _Name):
        return replacements.get(term, term)
    if binders := _binders(term):
        taken = _free_names(term)
        replacements = {name: replacements[name] for name in taken & set(replacements)}
        arriving = _free_names((None, *replacements.values()))
        taken.update(arriving, binders)
        for binder in filter(arriving.__contains__, binders):
            fresh = binder
            while fresh in taken:
                fresh = _Name(fresh + "\N{PRIME}")
            taken.add(fresh)
            replacements[binder] = fresh
    return _substitute_items(term, replacements) if _items(term) else term


def _substitute_items(form: _Term, replacements: dict[_Name, _Term]) -> _Term:
    """Replace even the names that this form binds."""
    items = []
    for item in form:
        new = _substitute(item, replacements)
        # In `(define (f f) f)` the parameter would keep the function's old name.
        if _is_function_form(item) and _defined(item) in replacements:
            new = (new[0], (replacements[_defined(item)], *new[1][1:]), new[2])
        items.append(new)
    return tuple(items)


def _bracketed(term: _Term) -> _Term:
    """Group the items of an `if` or a `with` in forms that start with `[`."""
    if _head(term) == "if":
        starts = range(1, len(term), 2)
        return (term[0], *((_Name("["), *term[at : at + 2]) for at in starts))
    if _head(term) == "with" and len(term) > 1:
        return (_Name("local"), (_Name("["), *term[1:-1]), term[-1])
    return term


def _conclude(halt: _HaltError) -> None:
    print(halt, flush=True)
    # Each engine words a cause in its own way.
    if halt.__cause__:
        print(f"note: {halt.__cause__}", file=sys.stderr)


def _read_terms(source: str, literals: dict[str, Any]) -> list[_Term]:
    """Read the plain form of source that the transpiler writes for the stepper."""
    forms: list[list[_Term]] = [[]]
    for word in re.findall(r'(?s)[()]|"(?:[^"\\]|\\.)*"|[^()" \n]+', source):
        if word == "(":
            if len(forms) > _DEEPEST_TERM + 1:
                raise _HaltError(_TOO_LARGE)
            forms.append([])
        else:
            term = tuple(forms.pop()) if word == ")" else _read_atom(word, literals)
            forms[-1].append(term)
    return forms[0]


def _read_atom(word: str, literals: dict[str, Any]) -> _Term:
    if word.startswith('"'):
        return re.sub(r"(?s)\\(.)", r"\1", word[1:-1])
    if word in literals and not callable(literals[word]):
        return literals[word]
    if re.fullmatch(r"-?[0-9]+(/[0-9]+)?", word):
        return Fraction(word) if "/" in word else int(word)
    return {"#true": True, "#false": False}.get(word, _Name(word))


class Stepper:
    """One `step` form. `written` gives the text of a value, as it would be typed."""

    def __init__(
        self,
        written: Callable[[Any], str],
        literals: Sequence[Sequence[Any]],
        variables: Sequence[Sequence[Any]],
    ) -> None:
        self.written = written
        self.literals: dict[str, Any] = {name: value for name, value in literals}
        self.variables: dict[str, Any] = {name: value for name, value in variables}
        # The `define` form of each function that can be stepped into.
        self.definitions: dict[str, _Term] = {}
        # Variables of the `step` form, and of a `with` for its functions to read.
        self.locals: dict[str, _Term] = {}
        self.hidden: list[_Term] = []
        # An `if` goes to its branch in one step, or in the step that brings it in.
        self.hides_conditions = self.hides_ifs = False
        # Lines show `(if [c r] …)` and `(local [definition …] body)`.
        self.has_brackets = False
        self.scopes = 0
        # Evaluations under way whose steps are not shown, and their steps so far.
        self.unseen = self.unseen_steps = 0
        # Open reductions, through any calls of compiled code.
        self.open = 0
        # How many more values compiled code may add in this step.
        self.room = 0

    def show(self, source: str) -> None:
        """Print the traces of the `step` form that follows the definitions."""
        print("● Steps ●")
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(limit + 20 * _DEEPEST_TERM)
        try:
            self._trace_all(_read_terms(source, self.literals))
        except _HaltError as halt:
            _conclude(halt)
        finally:
            sys.setrecursionlimit(limit)

    def _trace_all(self, source: list[_Term]) -> None:
        self._define(source)
        _, *forms = self._with_unique_names(source[-1])
        options = forms.pop(0)[1:] if _head(forms[0]) == "hide" else ()
        self._define(forms)
        notes = {_head(form): form for form in source}
        self.has_brackets = "brackets|" in notes
        # The forms as their author wrote them, if the transpiler rewrote any.
        written = notes.get("written|", forms)[-len(forms) :]
        brackets = self.has_brackets and "written|" not in notes
        for form, first in zip(forms, written, strict=True):
            try:
                print("○", self._write(first, 0, _LONGEST_TERM, brackets))
                self._trace(options, form)
            except _HaltError as halt:
                _conclude(halt)

    def _trace(self, options: Sequence[_Term], form: _Term) -> None:
        name = _defined(form)
        if name and _is_function_form(form):
            return
        term = form[-1] if name else form
        self._begin(options)
        outermost, steps = _is_call(term), 0
        while not self._is_literal(term):
            if steps == _MOST_SHOWN_STEPS:
                raise _HaltError(
                    "… Stopped: there is still no value after 1,000 steps."
                )
            steps += 1
            shown = outermost and all(map(self._is_literal, term))
            outermost = outermost and not shown
            term = self._advance(term, shown)
            if self.hides_ifs:
                term = self._without_ifs(term)
            print("•", self._line((*form[:-1], term) if name else term))
        if name:
            self.locals[name] = term

    def _begin(self, options: Sequence[_Term]) -> None:
        """Start a trace, whatever the last one was in the middle of."""
        self.hidden.clear()
        self.unseen = self.unseen_steps = self.open = 0
        for option in options:
            if _head((option,)) in ("if-conditions", "if-introduction"):
                self.hides_conditions = True
                self.hides_ifs |= option == "if-introduction"
            elif any(map(self._is_awaited, _free_names(option))):
                continue
            elif _is_call(option):
                self.hidden.append(tuple(map(self._evaluate, option)))
            else:
                self.hidden.append(self._evaluate(option))

    def _is_awaited(self, name: _Name) -> bool:
        """Tell whether it is a variable of the `step` form that has no value yet."""
        return " " in name and name not in self.locals and name not in self.definitions

    def _define(self, forms: Sequence[_Term]) -> None:
        functions = filter(_is_function_form, forms)
        self.definitions.update((_defined(form), form) for form in functions)

    def _line(self, term: _Term) -> str:
        """Give a term's text, unless it is too long or too deep."""
        return self._write(term, 0, _LONGEST_TERM, self.has_brackets)

    def _write(self, term: _Term, depth: int, room: int, brackets: bool) -> str:
        if not isinstance(term, tuple):
            text = self._write_atom(term)
        elif depth >= _DEEPEST_TERM:
            raise _HaltError(_TOO_LARGE)
        else:
            text, is_square = "", _head(term) == "["
            for item in (_bracketed(term) if brackets else term)[is_square:]:
                text += " " + self._write(item, depth + 1, room - len(text), brackets)
            text = f"[{text[1:]}]" if is_square else f"({text[1:]})"
        if len(text) > room:
            raise _HaltError(_TOO_LARGE)
        return text

    def _write_atom(self, term: _Term) -> str:
        if isinstance(term, _Name):
            return term.partition(" ")[0].removesuffix("|")
        if isinstance(term, Fraction) and term.denominator > 1:
            return "/".join(map(self._write_atom, term.as_integer_ratio()))
        # So many digits could take minutes to write out.
        if getattr(term, "numerator", 0).bit_length() > 4 * _LONGEST_TERM:
            raise _HaltError(_TOO_LARGE)
        return self.written(term)

    def _is_literal(self, term: _Term) -> bool:
        if _head(term) == "list":
            return all(map(self._is_literal, term[1:]))
        return not isinstance(term, _Name | tuple) or self._is_function(term)

    def _is_function(self, term: _Term) -> bool:
        if isinstance(term, _Name):
            return term in self.literals or term in self.definitions
        return callable(term) or _is_anonymous(term) or self._is_composition(term)

    def _is_composition(self, term: _Term) -> bool:
        """Tell whether it is a `(compose f …)`, which is a function as it stands."""
        name = _head(term)
        if name not in ("compose", "∘") or name in self.definitions or len(term) < 2:
            return False
        return name in self.literals and all(map(self._is_function, term[1:]))

    def _definition(self, function: _Term) -> _Term:
        """Give the form behind a function, or None if it is only compiled code."""
        if isinstance(function, _Name):
            return self.definitions.get(function)
        return function if _is_anonymous(function) else None

    def _advance(self, term: _Term, shown: bool) -> _Term:
        """Take one step. A `shown` term is a ready call that `hide` must not skip."""
        self.room = _LONGEST_TERM
        return self._call(term, False) if shown else self._reduce(term)

    def _evaluate(self, term: _Term) -> _Term:
        """Take all the steps to a literal, without showing them."""
        self.unseen += 1
        room = self.room
        while not self._is_literal(term):
            self.unseen_steps += 1
            if self.unseen_steps > _MOST_UNSEEN_STEPS:
                raise _HaltError(
                    "… Stopped: the steps that are not shown have gone on too long."
                )
            term = self._advance(term, False)
            self._line(term)
        self.room = room
        self.unseen -= 1
        return term

    def _reduce(self, term: _Term) -> _Term:
        """Replace every part that is ready."""
        if self._is_literal(term):
            return term
        self.open += 1
        if self.open > _DEEPEST_TERM + 1:
            raise _HaltError(_TOO_LARGE)
        if isinstance(term, _Name):
            term = self._look_up(term)
        elif _head(term) == "if" and self.hides_conditions and not self.unseen:
            term = self._choose(term)
        elif _head(term) in ("if", "and", "or"):
            term = self._decide(term)
        elif _head(term) == "with":
            term = self._enter(term)
        elif _head(term) == "list":
            term = (term[0], *map(self._reduce, term[1:]))
        elif all(map(self._is_literal, term)):
            term = self._call(term, self._is_hidden(term))
        else:
            term = tuple(map(self._reduce, term))
        self.open -= 1
        return term

    def _without_ifs(self, term: _Term) -> _Term:
        """Replace every `if` that is sure to be reached with its chosen branch."""
        self.open += 1
        while not self._is_literal(term):
            if self.open > _DEEPEST_TERM + 1:
                raise _HaltError(_TOO_LARGE)
            if _head(term) == "if":
                term = self._choose(term)
                continue
            if _items(term) and _head(term) != "with":
                end = 2 if _head(term) in ("and", "or") else len(term)
                term = (*map(self._without_ifs, term[:end]), *term[end:])
            break
        self.open -= 1
        return term

    def _choose(self, term: _Term) -> _Term:
        """Give the branch that an `if` takes."""
        keyword, *rest = term
        while rest and not _is_else(rest[0]):
            value = self._evaluate(rest[0])
            if value is not False:
                return self._decide((keyword, value, rest[1]))
            del rest[:2]
        return self._decide((keyword, *rest))

    def _look_up(self, name: _Name) -> _Term:
        if name in self.variables:
            return self._to_term(self.variables[name], {}, 0)
        if name not in self.locals:
            raise _HaltError(f"✗ Error: `{self._line(name)}` has no value yet.")
        return self.locals[name]

    def _decide(self, term: _Term) -> _Term:
        """Step an `if`, `and` or `or` by its first condition that may matter."""
        while term[0] == "if" and len(term) > 2 and term[1] is False:
            term = (term[0], *term[3:])
        if term == ("if",):
            raise _HaltError("✗ Error: no condition of the `if` is #true.")
        if len(term) == 1:
            return term[0] == "and"
        keyword, condition, *rest = term
        if _is_else(condition):
            return rest[0]
        if not self._is_literal(condition):
            return (keyword, self._reduce(condition), *rest)
        if not isinstance(condition, bool):
            got = self._line(condition)
            raise _HaltError(
                f"✗ Error: `{keyword}` needs #true or #false, but got {got}."
            )
        if keyword != "if":
            is_decided = not rest or condition == (keyword == "or")
            return condition if is_decided else (keyword, *rest)
        return rest[0]

    def _with_unique_names(self, term: _Term) -> _Term:
        """Number the names of a `with` or `step` once, to keep them from all others."""
        self.scopes += 1
        names = [name for name in map(_defined, term) if name and " " not in name]
        numbered = {name: _Name(f"{name} {self.scopes}") for name in names}
        return _substitute_items(term, numbered)

    def _enter(self, term: _Term) -> _Term:
        """Step a `with`: set its functions aside, then substitute each variable."""
        keyword, *definitions, body = self._with_unique_names(term)
        self._define(definitions)
        variables = [form for form in definitions if not _is_function_form(form)]
        replacements = {}
        if variables and len(variables) == len(definitions):
            define, name, value = variables[0]
            if self._is_literal(value):
                self.locals[name] = replacements[name] = value
                del variables[0]
            else:
                variables[0] = (define, name, self._reduce(value))
        rest = (keyword, *variables, body) if variables else body
        return _substitute(rest, replacements)

    def _is_hidden(self, call: _Term) -> bool:
        # A composition is hidden along with `compose`.
        parts = (call, call[0], *_items(call[0])[:1])
        return self.unseen > 0 or any(
            self._same(option, part) for option in self.hidden for part in parts
        )

    def _same(self, one: _Term, other: _Term) -> bool:
        kinds = (tuple, _Name, bool, float)
        if any(isinstance(one, kind) != isinstance(other, kind) for kind in kinds):
            return False
        if isinstance(one, tuple):
            return len(one) == len(other) and all(map(self._same, one, other))
        if callable(one) and callable(other):
            return self.written(one) == self.written(other)
        return bool(one == other)

    def _call(self, call: _Term, hidden: bool) -> _Term:
        """Step a call whose function and arguments are all literals."""
        function, *arguments = call
        if not self._is_function(function):
            name = self._line(function)
            raise _HaltError(
                f"✗ Error: {name} is not a function, so it cannot be called."
            )
        if self._is_composition(function):
            if len(function) - 1 > _DEEPEST_TERM:
                raise _HaltError(_TOO_LARGE)
            for part in reversed(function[1:]):
                arguments = [(part, *arguments)]
            return self._opened(arguments[0], hidden)
        definition = self._definition(function)
        if definition is None:
            unfolded = None if hidden else self._unfold(call)
            return unfolded or self._run_compiled(call)
        (_, *parameters), body = definition[-2:]
        if len(parameters) != len(arguments):
            wanted = f"{len(parameters)} argument{'' if len(parameters) == 1 else 's'}"
            name, got = self._line(function), len(arguments)
            raise _HaltError(f"✗ Error: `{name}` takes {wanted}, but got {got}.")
        if hidden and _head(call) in self.literals:
            return self._run_compiled(call)
        body = _substitute(body, dict(zip(parameters, arguments, strict=True)))
        return self._opened(body, hidden)

    def _opened(self, body: _Term, hidden: bool) -> _Term:
        """Give what a call with this body steps to."""
        return self._evaluate(body) if hidden and not self.unseen else body

    def _unfold(self, call: _Term) -> _Term:
        """Give what a built-in's call becomes, or None if that is just its result."""
        if _head(call) in ("map", "combine", "apply"):
            return self._spread(call)
        if _head(call) != "repeats" or len(call) != 4 or not self._is_function(call[1]):
            return None
        _, function, item, count = call
        if type(count) not in (int, Fraction) or count not in range(_DEEPEST_TERM):
            return None
        items = [_Name("list")]
        for _ in range(int(count)):
            items.append(item)
            item = (function, item)
        try:
            self._line(tuple(items))
        except _HaltError:
            return None
        return tuple(items)

    def _spread(self, call: _Term) -> _Term:
        """Step `map` or `combine` by its pattern."""
        if len(call) != 3 or not self._is_function(call[1]) or _head(call[2]) != "list":
            raise _HaltError(f"✗ Error: `{call[0]}` needs a function and then a list.")
        name, function, (head, *items) = call
        if name != "map":
            return (function, *items)
        return (head, *((function, item) for item in items))

    def _run_compiled(self, call: _Term) -> _Term:
        # The functions handed over, so that each looks the same if it comes back.
        lent: dict[int, tuple[Any, _Term]] = {}
        function, *arguments = (self._to_value(item, lent) for item in call)
        try:
            result = function(*arguments)
        except _HaltError:
            raise
        except Exception as cause:
            raise _HaltError(f"✗ Error: {self._line(call)} has no value.") from cause
        return self._to_term(result, lent, 0)

    def _to_term(self, value: Any, lent: dict[int, Any], depth: int) -> _Term:
        self.room -= 1
        if self.room < 0 or depth > _DEEPEST_TERM:
            raise _HaltError(_TOO_LARGE)
        if isinstance(value, list):
            items = [self._to_term(item, lent, depth + 1) for item in value]
            return (_Name("list"), *items)
        if id(value) in lent:
            return lent[id(value)][1]
        if callable(value) and self.written(value) in self.literals:
            return _Name(self.written(value))
        return value

    def _to_value(self, term: _Term, lent: dict[int, Any]) -> Any:
        if _head(term) == "list":
            return [self._to_value(item, lent) for item in term[1:]]
        if not isinstance(term, _Name | tuple):
            return term
        if isinstance(term, _Name) and term in self.literals:
            function = self.literals[term]
        else:
            function = self._interpreted(term)
        lent.setdefault(id(function), (function, term))
        return function

    def _interpreted(self, term: _Term) -> Any:
        """Make a function value of a composition or an anonymous or local function."""
        if self._is_composition(term):
            last = self._to_value(term[-1], {})
            counts = getattr(last, "counts", None)
            counts = counts or [len(inspect.signature(last).parameters)]
        else:
            counts = [len(_binders(self._definition(term)))]

        def call_back(*arguments: Any) -> Any:
            if len(arguments) not in counts:
                raise TypeError(f"this function cannot take {len(arguments)} arguments")
            room, self.room = self.room, _LONGEST_TERM
            terms = [self._to_term(argument, {}, 0) for argument in arguments]
            self.room = room
            return self._to_value(self._evaluate((term, *terms)), {})

        call_back.__name__ = self._line(term)
        vars(call_back)["counts"] = counts
        return call_back
