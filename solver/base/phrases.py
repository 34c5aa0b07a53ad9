"""Numbers in words, for messages."""

from decimal import Decimal


def counted(number: int, singular: str, plural: str | None = None) -> str:
    """
    >>> counted(1, "move"), counted(1200, "vertex", "vertices")
    ('1 move', '1,200 vertices')
    """
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def large_number(number: int) -> str:
    """Exact while that is readable.

    >>> large_number(2**32), large_number(2**200)
    ('4,294,967,296', '1.6 × 10^60')
    """
    if number < 10**21:
        return f"{number:,}"
    return f"{Decimal(number):.1e}".replace("e+", " × 10^")
