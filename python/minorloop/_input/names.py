"""What the name of a column or an array says, and which names may be passed over."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from minorloop._input.points import InputError, excerpt, note

KNOWN = re.compile(r"(?:p[1-5]|s(?:12|23|34|45|15)|m[0-5]|mu2?)(?:_im)?")
IMAGINARY = "_im"

_ALIASES = {"s51": "s15", "p": "p1", "m": "m0"}
_SQUARE = r"(?:\^2|\*\*2|\N{SUPERSCRIPT TWO}|sq|squared)"
_PART = r"(re|real|im|imag|imaginary)(?:part)?"
_PART_FIRST = re.compile(rf"{_PART}[(\[]([^()\[\]]+)[)\]].*")
_PART_LAST = re.compile(rf"([^(\[]+)[(\[]{_PART}[)\]].*")
# A unit such as GeV or GeV/c^2, and what follows it.
_UNIT = re.compile(r"([kmgt]ev|(?<=[(\[])ev)(?:/c\^?[24\N{SUPERSCRIPT TWO}]?)?(.*)")
_LIKE_SCALE = re.compile(r"(?:mu|scale)(?:r|ren|uv|ir|dim)?2?|(?:ren|renorm|renormali[sz]ation)scale2?|musquare")
_LIKE_WIDTH = re.compile(r".*width.*|gamma.{0,3}|(?:im|imag)\d?|(?:m\d?|mass.*)(?:_im|i|gamma)|im(?:ag)?mass.*")


def plain(name: str) -> str:
    """Lower case, with no unit, no separator and no sign of squaring: "M_0^2 [GeV^2]" is "m0".

    An imaginary part, such as "Im(m0)" or "m0.imag", is "m0_im", and the real part is "m0".
    """
    name = _squeezed(name)
    if match := _PART_FIRST.fullmatch(name):
        name = match[2] + match[1]
    elif match := _PART_LAST.fullmatch(name):
        name = match[1] + match[2]
    name = re.sub(r"[(\[].*|(?:/|in)?[kmgt]ev.*", "", name)
    for pattern in (rf"(?P<root>.+?)[.-]?{_PART}", rf"{_PART}(?P<root>.+)"):
        if (match := re.fullmatch(pattern, name)) and (KNOWN.fullmatch(root := _root(match["root"])) or "mass" in root):
            return root + (IMAGINARY if {"im", "imag", "imaginary"} & set(match.groups()) else "")
    return _root(name)


def _squeezed(name: str) -> str:
    name = name.replace("\N{GREEK CAPITAL LETTER GAMMA}", "gamma").casefold().replace("\N{GREEK SMALL LETTER MU}", "mu")
    return re.sub(r"[\s_$\\{}']", "", name)


def _root(name: str) -> str:
    root = re.sub(rf"{_SQUARE}$", "", name)
    return "mu2" if root == "mu" and root != name else _ALIASES.get(root, root)


def check_units(names: Sequence[str]) -> None:
    """Of the columns that are read. Numbers are taken as they stand, so all must be squares in one unit."""
    units: dict[str, str] = {}
    for name in names:
        if re.search(r"sqrt|\N{SQUARE ROOT}", name.casefold()):
            raise InputError(f"{excerpt(name)} is a root; give every mass and invariant squared")
        if match := _UNIT.search(_squeezed(name)):
            if not re.match(rf"[)\]]?(?:2|{_SQUARE}|\*{match[1]})", match[2]):
                raise InputError(f"the unit of {excerpt(name)} is not a square; give every mass and invariant squared")
            units.setdefault(match[1], name)
    if len(units) > 1:
        raise InputError(f"{' and '.join(map(excerpt, units.values()))} have different units; convert them to one")


def has_other_meaning(name: str) -> bool:
    """Whether the name says scale or width, so that the column cannot be an invariant or a mass."""
    return bool(_LIKE_SCALE.fullmatch(plain(name)) or _LIKE_WIDTH.fullmatch(plain(name)))


def check_unread(names: Sequence[str], has_scale: bool, ignored: Collection[str]) -> None:
    """Refuses a column or an array that was probably meant to count, and lists the others."""
    names = [name for name in names if name not in ignored]
    for name in names:
        if _LIKE_SCALE.fullmatch(plain(name)) and not has_scale:
            advice = "could be the scale or its square; name it mu2 and give the square"
        elif _LIKE_WIDTH.fullmatch(plain(name)):
            advice = "looks like a width; give the squared masses as complex numbers, or in columns m0_re and m0_im"
        else:
            continue
        raise InputError(f"{excerpt(name)} {advice}, or pass it over with --ignore")
    if names:
        more = f" and {len(names) - 20} more" if len(names) > 20 else ""
        note(f"ignoring the columns {', '.join(map(excerpt, names[:20]))}{more}")
