"""Values as they would be typed, and the checks that compare them."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cspc_image import Image
from cspc_stepper import Stepper
from nesting import list_text
from sequences import are_same


def written(value: Any, decimals: bool = True) -> str:
    """Write a value as it would be typed. Without decimals, 1.5 is 3/2."""
    if isinstance(value, bool):
        return "#true" if value else "#false"
    if isinstance(value, list):
        marks = ["(list", " ", " ", ")"]
        return list_text(value, marks, lambda item: written(item, decimals))
    if isinstance(value, str):
        codes = {code: f"\\u{code:04X}" for code in [*range(32), *range(127, 160)]}
        codes |= {9: "\\t", 10: "\\n", 13: "\\r", 34: '\\"', 92: "\\\\"}
        return '"' + value.translate(codes) + '"'
    if isinstance(value, float):
        return "#i" + number_to_text(value)
    if hasattr(value, "denominator"):
        return with_point(value) if decimals and value % 1 else str(value)
    return str(value.__name__ if callable(value) else value)


def number_to_text(number: object) -> str:
    """Write a number's digits, with a / for a fraction."""
    odd = {"inf": "+inf.0", "-inf": "-inf.0", "nan": "+nan.0", "-0.0": "0.0"}
    return odd.get(str(number), str(number))


def with_point(fraction: Any) -> str:
    """Write a fraction as a decimal if that ends."""
    places = fraction.denominator.bit_length()
    scaled = abs(fraction) * 10**places
    if scaled % 1:
        return str(fraction)
    digits = str(scaled).zfill(places + 1)
    sign = "-" if fraction < 0 else ""
    return sign + digits[:-places] + "." + digits[-places:].rstrip("0")


SAVED_IMAGES: list[Path] = []


def print_value(value: object) -> None:
    """Print a value, and save an image if CSPC_IMAGES names a folder."""
    print(written(value))
    folder = os.environ.get("CSPC_IMAGES")
    if folder is not None and isinstance(value, Image):
        SAVED_IMAGES.append(Path(folder, f"image-{len(SAVED_IMAGES) + 1}.png"))
        SAVED_IMAGES[-1].write_bytes(value.png())


def step(source: str, literals: list[Any], variables: list[Any]) -> None:
    """Print the steps of an expression, given the values of the names in it."""
    Stepper(written, literals, variables).show(source)


VERDICTS: list[bool] = []


def check_same(
    place: str, actual: Callable[[], Any], expected: Callable[[], Any]
) -> None:
    """Check that two values are the same. An error fails only this check."""
    try:
        left, right = actual(), expected()
        passed = are_same(left, right)
        cause = "" if passed else f"got {written(left)}, but expected {written(right)}"
    except (
        ArithmeticError,
        AttributeError,
        LookupError,
        MemoryError,
        NameError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        passed, cause = False, f"{type(error).__name__}: {error}"
    VERDICTS.append(passed)
    if not passed:
        print(f"{place}: {cause}", file=sys.stderr)


def finish_checks() -> None:
    """Print how many checks passed, and fail unless all did."""
    print(f"{sum(VERDICTS)} of {len(VERDICTS)} tests passed")
    if not all(VERDICTS):
        sys.exit(1)
