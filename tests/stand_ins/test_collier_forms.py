"""Every form of argument, called by the names of COLLIER's dummies, gives the numbers that the other tests check."""

import numpy as np
import pytest

from accuracy import exact
from accuracy.loops import GENERIC, MASSES
from native_programs import run_program
from stand_ins import collier

RANK = 3
CHORDS, ALL_MASSES = [*GENERIC, [2, 2, -1, 3]], [*MASSES, 6]
INVARIANTS = {
    1: "",
    2: "p10",
    3: "p10 p21 p20",
    4: "p10 p21 p32 p30 p20 p31",
    5: "p10 p21 p32 p43 p40 p20 p31 p42 p30 p41",
    6: "p10 p21 p32 p43 p54 p50 p20 p31 p42 p53 p40 p51 p30 p41 p52",
    7: "p10 p21 p32 p43 p54 p65 p60 p20 p31 p42 p53 p64 p50 p61 p30 p41 p52 p63 p40 p51 p62",
}


def literal(numbers):
    return f"[complex(8) :: {', '.join(f'({z.real}d0, {z.imag}d0)' for z in map(complex, np.ravel(numbers)))}]"


def printing(routine, result, shape, inputs, errors):
    """A block that calls the routine, and prints the elements that it wrote, the errors and the error flag."""
    flat = shape.isdigit()
    section = "(::2)" if flat else ""  # which only a descriptor can pass without a copy
    keywords = "".join(f", {name}=e(:, {at})" for at, name in enumerate(errors, 1))
    return f"""
        block
        complex(8) :: t({2 * int(shape) if flat else shape}), u({2 * int(shape) if flat else shape})
        real(8) :: e(0:{RANK}, {len(errors)})
        t = -77; u = -77; e = -77
        call InitErrFlag_cll()
        call {routine}_cll({result}=t{section}, {result}uv=u{section}, {inputs}, rmax={RANK}{keywords})
        call GetErrFlag_cll(flag)
        print "(*(es25.16e3))", pack(t, t /= -77), pack(u, t /= -77), e, real(flag, 8)
        end block"""


def expected_line(result, places, errors):
    """In the order of a nested array if there are `places`."""
    order = slice(None) if places is None else np.lexsort(np.transpose(places))
    return [*result.values[order].view(float), *result.uv[order].view(float), *np.tile(result.error, errors), 0]


def calls(lines):
    """The text of each call, with what it must print."""
    letter, chords, masses = "ABCDEFG"[lines - 1], CHORDS[: lines - 1], ALL_MASSES[:lines]
    invariants = exact.invariants_of(chords)
    named = zip([*INVARIANTS[lines].split(), *(f"m{i}2" for i in range(lines))], [*invariants, *masses], strict=True)
    one_by_one = ", ".join(f"{name}=({z.real}d0, {z.imag}d0)" for name, z in ((n, complex(x)) for n, x in named))
    arrays = f"MomInv={literal(invariants)}, " * (lines > 1) + f"masses2={literal(masses)}"
    vectors = "".join(f"p{at}vec={literal(chord)}, " for at, chord in enumerate(chords, 1))
    matrix = f"MomVec=reshape({literal(chords)}, [4, {lines - 1}]), " * (lines > 1)

    def form(routine, name, result, places, inputs, *errors):
        sizes = np.max(places, axis=0) if places is not None else None
        shape = str(len(result.values)) if places is None else ", ".join(f"0:{size}" for size in sizes)
        expected = expected_line(result, places, len(errors))
        return printing(routine, name, shape, inputs, errors), expected

    result, places = collier.coefficients(invariants, masses, RANK), collier.label_powers(lines, RANK)
    if lines == 1:
        yield form("A", "A", result, places, one_by_one, "Aerr")
        yield form("TN", "A", result, None, f"{arrays}, N=1, id_in=0", "Aerr")
    else:
        errors = [f"{letter}err", *[f"{letter}err2"] * (lines > 2)]
        yield form(letter, letter, result, places, f"{one_by_one}, id_in=0", *errors)
        yield form(letter, letter, result, places, arrays, *errors)
        yield from (form(letter, letter, result, None, inputs, *errors) for inputs in (one_by_one, arrays))
        yield form("TN", "TN", result, None, f"{arrays}, N={lines}", "TNerr", "TNerr2")
    if lines == 2:
        result = collier.derivatives(invariants, masses, RANK)
        yield from (form("DB", "DB", result, places, inputs, "DBerr") for inputs in (one_by_one, arrays))

    result, general = collier.tensor(chords, invariants, masses, RANK), "TN" if lines > 1 else "TA"
    for places in (collier.component_powers(RANK), None):
        for inputs in (vectors + one_by_one, matrix + arrays):
            yield form(f"{letter}ten", f"T{letter}", result, places, inputs, f"T{letter}err")
        yield form("TNten", general, result, places, f"{matrix}{arrays}, N={lines}", f"{general}err")

    singles = {f"{letter}0": [collier.coefficients(invariants, masses, 0).values[0]]} if lines < 5 else {}
    if lines == 2:
        by_rank = [collier.derivatives(invariants, masses, rank) for rank in range(3)]
        singles |= {"DB0": by_rank[0].values, "DB1": by_rank[1].values[1:], "DB11": by_rank[2].values[3:]}
        singles["DB00"] = [by_rank[2].values[2], by_rank[2].uv[2]]
    for name, values in singles.items():
        for inputs in (one_by_one, arrays)[:lines]:
            call = f"call {name}_cll({name}=z(1), {'DB00uv=z(2), ' * (name == 'DB00')}{inputs})"
            yield f'{call}\nprint "(*(es25.16e3))", z(:{len(values)})', np.array(values).view(float)
    externals = {"B0": (2, 0), "B1": (2, 1), "C0": (3, 0)}
    for name, rank in ((name, rank) for name, (own, rank) in externals.items() if own == lines):
        inputs = ", ".join(literal([x])[15:-1] for x in [*invariants, *masses])
        value = collier.coefficients(invariants, masses, rank).values[rank:]
        yield f'print "(*(es25.16e3))", {name}_coli({inputs})', value.view(float)


@pytest.mark.parametrize("linking", ["--libs", "--static-libs"])
def test_every_form(linking, tmp_path):
    texts, expected = zip(*(each for lines in range(1, 8) for each in calls(lines)), strict=True)
    head = "use collier\nimplicit none\ninteger :: flag\ncomplex(8) :: z(2)\n"
    head += "complex(8), external :: B0_coli, B1_coli, C0_coli\n"
    (tmp_path / "forms.f90").write_text(
        f"{head}call Init_cll(7, rmax=3, folder_name='')\n" + "\n".join(texts) + "\nend"
    )
    program = collier.build([tmp_path / "forms.f90", "-ffree-line-length-none"], tmp_path, linking)
    for text, wanted, line in zip(texts, expected, run_program(program).splitlines(), strict=True):
        # The last digits depend on what the cache held.
        np.testing.assert_allclose(np.array(line.split(), float), wanted, rtol=1e-8, atol=1e-10, err_msg=text)
