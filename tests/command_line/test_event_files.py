"""Points from Les Houches event files."""

import gzip

import numpy as np
import pytest

import minorloop
from samples import ROOT

# g g -> t tbar g in whole numbers, with a top mass of 12. The third entry is a resonance, which is not a leg.
EVENT = """<event>
6 1 1.0 50.0 0.0078 0.118
21 -1 0 0 0 0 0 0 22 22 0 0 9
21 -1 0 0 0 0 0 0 -22 22 0 0 9
32 2 1 2 0 0 11 0 0 33 31.11269837 0 9
6 1 3 3 0 0 -5 0 0 13 12.00000001 0 9
-6 1 3 3 0 0 16 0 0 20 12 0 9
21 1 1 2 0 0 -11 0 0 11 0 0 9
</event>
"""
START = '<LesHouchesEvents version="3.0">\n<init>\n2212 2212 6500 6500 0 0 0 0 3 1\n1.0 0.1 1.0 1\n</init>\n'
END = "</LesHouchesEvents>\n"
FILE = START + EVENT * 3 + END
PENTAGON = ["--legs", "3,4,1,2,5", "--masses", 144, 0, 144, 144, 144]


FILES = {
    "plain": FILE,
    "gzip": gzip.compress(FILE.encode()),
    "declared": '<?xml version="1.0"?>\n' + FILE,
    "UTF-16": ('<?xml version="1.0" encoding="UTF-16"?>\n' + FILE).encode("utf-16"),
    "byte-order mark": FILE.encode("utf-8-sig"),
    "banner": FILE.replace("<init>", "<!-- \x1b[1mSj\xf6strand\x1b[0m -->\n<init>").encode("latin-1"),
    "joined": START + EVENT + END + "#Random number generator exit values: 1 2\n" + START + EVENT * 2 + END,
    "joined gzip": gzip.compress((START + EVENT + END).encode()) + gzip.compress((START + EVENT * 2 + END).encode()),
    "joined with no last newline": START + EVENT + END.strip() + '<?xml version="1.0"?>' + START + EVENT * 2 + END,
    "no wrapper": EVENT * 3,
    "text before the wrapper": "Run 7 of 12\n" + FILE,
    "D exponents": FILE.replace(" 16 ", " 0.16D+02 ").replace(" 13 ", " 1.3d1 "),
    "numbers that run together": FILE.replace("0 0 -22 22", "0 0.0E+00-2.2E+01 22"),
    "free text": FILE.replace("<init>", "<header>\npt < 20 & an <event> each\n</header>\n<!-- a -- b -->\n<init>"),
    "header left open": FILE.replace("<init>", "<header>\n<init>"),
    "text in events": FILE.replace("</event>", "\nweight 1 2 3\n#pdf 1\n<rwgt><wgt id='1'> 2 </wgt></rwgt></event>"),
    "blank lines, CRLF": FILE.replace("\n", "\r\n\r\n"),
    "attributes and groups": FILE.replace("<event>\n", '<eventgroup><event npLO=" -1 ">'),
    "an event in a comment": FILE.replace(END, f"<!--\n{EVENT}-->\n<![CDATA[{EVENT}]]>{END}"),
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_pentagon(evaluate, content):
    saved = evaluate(content, *PENTAGON).saved
    s12, s23, s34, s45, s15 = 33**2 - 11**2, 144 - 2 * 22 * 20, 44**2, -2 * 22 * 11, 24**2 - 16**2
    assert saved.invariants.tolist() == [[144, 144, 0, 0, 0, s12, s23, s34, s45, s15]] * 3
    np.testing.assert_array_equal(saved.masses, [[144, 0, 144, 144, 144]] * 3)


def test_example_events_give_the_example_table(evaluate):
    table = np.loadtxt(ROOT / "examples/top_pair_jet.csv", delimiter=",", skiprows=2, max_rows=10)
    saved = evaluate((ROOT / "examples/top_pair_jet.lhe").read_text(), *PENTAGON[:3], *table[0, 10:]).saved
    np.testing.assert_allclose(saved.invariants, table[:, :10], rtol=1e-8)


def test_particles_join_into_one_leg(evaluate):
    box = evaluate(FILE, "--legs", "1,2,3+4,5", "--masses", *[144] * 4).saved
    assert box.invariants[0].tolist() == [0, 0, 968, 0, 1936, -484]
    bubble = evaluate(FILE, "--legs", "3+4+5,1+2", "--masses", "1-2j", 0).saved
    assert (bubble.invariants[0].tolist(), bubble.masses[0].tolist()) == ([1936], [1 - 2j, 0])


@pytest.mark.parametrize("suffix", [".npz", ".csv", ".json"])
def test_other_multiplicities_are_skipped_on_request(evaluate, caplog, tmp_path, suffix):
    other = EVENT.replace("\n21 1 1 2", "\n21 2 1 2")
    options = [*PENTAGON, "--skip-other-events", "--rank", 0]
    output = tmp_path / f"some{suffix}"
    done = evaluate(other + EVENT + other * 2 + EVENT * 2100, *options, "--output", output)
    assert done.code == 0
    assert minorloop.load(output).event.tolist() == [2, *range(5, 2105)]
    assert "skipped 3 of 2104 events: 3 with 4 external particles" in caplog.text
    assert evaluate(FILE, *PENTAGON).saved.event is None


def test_a_flagged_point_is_named_by_its_event(evaluate):
    events = "<event>\n0\n</event>\n" + EVENT + EVENT.replace(" 16 ", " nan ")
    assert "first point 2 (event 3)" in evaluate(events, *PENTAGON, "--skip-other-events").out


REFUSALS = {
    "needs --legs and --masses": (FILE, []),
    "this is not one": ("1,2,3\n", PENTAGON),
    "--legs must list particles": (FILE, [*PENTAGON, "--legs", "t,tbar"]),
    "each of the particles 1 to 5 once": (FILE, [*PENTAGON, "--legs", "1,2,3,4,4"]),
    "one squared mass for each of the 5 legs": (FILE, PENTAGON[:-1]),
    "event 1 has 5 external particles, but --legs names 4; --skip-other-events": (
        FILE,
        [*PENTAGON[:-1], "--legs", "1,2,3,4"],
    ),
    "event 2 does not conserve momentum": (START + EVENT + EVENT.replace(" 16 ", " 17 ") + END, PENTAGON),
    "damaged after 2 events": (START + EVENT * 2 + EVENT[:50], PENTAGON),
    "damaged after 1 events": (START + EVENT + EVENT.replace(" 16 ", " x ") + END, PENTAGON),
    "damaged after 0 events": ("<LesHouchesEvents>", PENTAGON),
    "damaged after 1 events: it ends without </LesHouchesEvents>": (START + EVENT, PENTAGON),
    "damaged after 1 events: it breaks off before line 15": (START + EVENT + FILE, PENTAGON),
    "damaged after 0 events: it breaks off before line 8": (START + EVENT[:38] + EVENT + END, PENTAGON),
    "line 9 closes an event that was not opened": (EVENT.replace("<event>", "<evnt>"), PENTAGON),
    "line 2 announces 7 particles, but 6 lines follow": (EVENT.replace("\n6 1 1.0", "\n7 1 1.0"), PENTAGON),
    "line 7 has 12 numbers": (EVENT.replace(" 16 0 0 ", " 16 0 "), PENTAGON),
    "the <!-- of line 10 is never closed": (EVENT + "<!--\n" + EVENT, PENTAGON),
    "event 2, particle 4 (PDG code -6): the mass 0 contradicts the momentum, whose mass is 12": (
        EVENT + EVENT.replace(" 20 12 ", " 20 0 "),
        PENTAGON,
    ),
    "no points": (START + END, PENTAGON),
}


@pytest.mark.parametrize(("message", "case"), REFUSALS.items(), ids=REFUSALS)
def test_refusals(evaluate, message, case):
    done = evaluate(case[0], *case[1])
    assert (done.code, done.saved) == (2, None)
    assert message in done.err
