"""Shorter forms of show, for values whose kind is known."""


def show_number(number: float) -> str:
    """Write a number as the program displays it: 3 for 3.0."""
    return "0" if number == 0 else repr(number).removesuffix(".0")


def show_numbers(numbers: list[int] | list[float]) -> str:
    """Write a list of numbers as the program displays it."""
    return "[" + ", ".join(map(show_number, numbers)) + "]"


def show_texts(texts: list[str]) -> str:
    """Write a list of texts as the program displays it, with double quotes."""
    return "[" + ", ".join(f'"{text}"' for text in texts) + "]"
