"""Tables as people save them: each gives the clean file's points, or a refusal with the line and the cause."""

import gzip
import io

import numpy as np
import pytest

import minorloop
from minorloop._input.spelling import parse_number
from samples import assert_same_result

INVARIANTS = [[1e4], [-2.5]]
MASSES = [[6460.8 - 167.6j, 0], [4, 0.25]]
ROWS = "10000,6460.8-167.6j,0\n-2.5,4,0.25\n"
CLEAN = "p1,m0,m1\n" + ROWS


def saved_by_numpy(**options):
    text = io.StringIO()
    np.savetxt(text, np.c_[MASSES, INVARIANTS], header="m0 m1 p1", **options)
    return text.getvalue()


SAME_POINTS = {
    "clean": CLEAN,
    "no header": ROWS,
    "no last newline": ROWS.strip(),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "blanks": CLEAN.replace(",", "   "),
    "blanks and tabs": ROWS.replace(",", " \t\t"),
    "padded commas": ROWS.replace(",", " , "),
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "quotes": '"p1","m0","m1"\n"10000","6460.8-167.6j","0"\n"-2.5","4","0.25"\n',
    "Fortran": " 1.0D+04 (6460.8,-167.6) 0.\n -2.5d0 ( 4.0 , 0.0 ) .25Q0\n",
    "Fortran with commas": "1.0D+04,(6460.8,-167.6),0\n-2.5,(4,0),0.25\n",
    "Mathematica": "1.*^4\t6460.8-167.6*I\t0\n-2.5`16.\t4\t2.5*^-1\n",
    "Mathematica with blanks": "1.*^4 6460.8 - 167.6*I 0\n-2.5 4. + 0. I 0.25\n",
    "savetxt": saved_by_numpy(),
    "savetxt with commas": saved_by_numpy(delimiter=","),
    "Unicode minus": CLEAN.replace("-", "\N{MINUS SIGN}"),
    "decimal commas, semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas, tabs": ROWS.replace(",", "\t").replace(".", ","),
    "decimal commas, blanks": ROWS.replace(",", " ").replace(".", ","),
    "decimal commas, quoted": '10000,"6460,8-167,6j",0\n"-2,5",4,"0,25"\n',
    "decimal commas, pairs": "10000;(6460,8;-167,6);0\n-2,5;4;0,25\n",
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "code page in the title": ("Größen\n" + CLEAN).encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "comments": "# one\n! two\n" * 200 + "p1,m0,m1 # names\n% 1,2,3\n" + ROWS.replace("\n", " ! note\n"),
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n,,\n \n"),
    "titles": "Scan of m0\nrun 7, 13 TeV\n2024-05-01\nsep=,\n" + CLEAN,
    "title, no header": "A scan of m0\n" + ROWS,
    "joined files": "\ufeffp1,m0,m1\n10000,6460.8-167.6j,0\n\ufeffp1,m0,m1\n-2.5,4,0.25\n",
    "other order": "M1,P1,m0\n0,10000,6460.8-167.6j\n0.25,-2.5,4\n",
    "masses from 1": "m2,p1,m1\n0,10000,6460.8-167.6j\n0.25,-2.5,4\n",
    "units": "m_1^2 [GeV^2],p1sq (GeV2),m0²\n0,10000,6460.8-167.6j\n0.25,-2.5,4\n",
    "more units": "p1/GeV^2,m0 [(GeV/c^2)^2],m1_GeV2\n" + ROWS,
    **{
        f"parts as {imaginary}": f"p1,{imaginary},m1,{real}\n10000,-167.6,0,6460.8\n-2.5,0,0.25,4\n"
        for real, imaginary in [
            ("m0", "m0_im"),
            ("m0_re", "M0_Im [GeV^2]"),
            ("Re(m0^2)", "Im(m0^2)"),
            ("m0.real", "m0.imag"),
            ("re_m0", "im_m0"),
            ("m0 (real part)", "m0 (imaginary part)"),
        ]
    },
    "a row of units": "p1,m0,m1\nGeV^2,GeV^2,GeV^2\n" + ROWS,
    "pasted from Markdown": f"```csv\n{CLEAN}```\n",
    "pandas": "0,1,2\n10000.0,(6460.8-167.6j),0.0\n-2.5,(4+0j),0.25\n",
    "pandas with its index": ",0,1,2\n0,10000,(6460.8-167.6j),0\n1,-2.5,4,0.25\n",
    "named points": "first 10000 6460.8-167.6j 0\nP2 -2.5 4 0.25\n",
    "named points, foreign names": "name,s,heavy,light\nW,10000,6460.8-167.6j,0\nb,-2.5,4,0.25\n",
    "foreign names": "s,heavy,light\n" + ROWS,
    "some foreign names": "s, m0, light\n" + ROWS,
    "other columns": ',name,p1,m0,m1,note\n0,"a, b",10000,6460.8-167.6j,0,x\n1,=1+1,-2.5,4,0.25,\n',
}


@pytest.mark.parametrize("content", SAME_POINTS.values(), ids=SAME_POINTS)
def test_same_points(evaluate, content):
    done = evaluate(content)
    assert done.code == 0, done.err
    assert (done.saved.invariants.tolist(), done.saved.masses.tolist()) == (INVARIANTS, MASSES)
    assert_same_result(done.saved, minorloop.coefficients(INVARIANTS, MASSES, 1))


REFUSALS = {
    "": "no row of numbers",
    "just words\n": "no row of numbers",
    "p1,m0,m1\n": "no points",
    "1,2,3\n1,2\n": "line 2: the table has 3 columns, but this row has 2",
    "p1,m0,m1\n\n1,5,2,3\n": "line 3: the table has 3 columns, but this row has 4",
    "1,2,3,4\n": "line 1: a point is its invariants and then its masses",
    "1,2,3\n#DIV/0!,2,3\n": "line 2: '#DIV/0!' in column 1 is not a number",
    "#N/A,2,3\n1,2,3\n": "line 1: '#N/A' in column 1 is not a number",
    "1 2 3\n1 2 #NUM!\n": "line 2: '#NUM!' in column 3 is not a number",
    "1,2,3\n1,,3\n": "line 2: column 2 is empty",
    "1,2,3\n1,two,3\n": "line 2: 'two' in column 2 is not a number",
    "1,2.O,3\n1,2,3\n": "line 1: '2.O' in column 2 is not a number",
    "1,2,3\n1,(5),3\n": "line 2: '(5)' in column 2 is not a number",
    "1,2,3\n1+2j,2,3\n": "line 2: '1+2j' in column 1 is complex",
    "1;2;3\n1.234,5;2;3\n": "line 2: '1.234,5' in column 1 is not a number",
    "1,5;2;3\n1.500;2;3\n": "line 2: '1.500' has a point, but by line 1 the decimal mark is a comma",
    '1.5,2,3\n"1,500",2,3\n': "line 2: '1,500' has a comma, but by line 1 the decimal mark is a point",
    "10,000\t2\t3\n": "line 1: the comma in '10,000' could be a decimal mark or separate thousands",
    "10.000;2;3\n": "line 1: the point in '10.000' could be a decimal mark or separate thousands",
    "m0,m1,s\n1,2,3\n": "line 1: the header lacks p1",
    "Scan of m0\n1,2,3\n": "line 1: the header lacks p1 m1",
    "p1,m0,m1,M1\n1,2,3,4\n": "line 1: two columns are named m1",
    "p1,m0,m1,mu\n1,2,3,4\n": "'mu' could be the scale or its square",
    "p1,m0,m1,mu_R^2\n1,2,3,4\n": "'mu_R^2' could be the scale",
    "p1,m0,m1,Scale\n1,2,3,4\n": "'Scale' could be the scale",
    "p1,m0,m1,Gamma_W\n1,2,3,4\n": "'Gamma_W' looks like a width",
    "p1,m0,m1,m2_im\n1,2,3,4\n": "'m2_im' looks like a width",
    "p1,m0,m0_im\n1,2,3\n": "by position 'm0_im' would be m1",
    "s,mass,width\n1,2,3\n": "by position 'width' would be m1",
    "s,mass,scale\n1,2,3\n": "by position 'scale' would be m1",
    "p1,p1_im,m0,m1\n1,1e-9,3,4\n": "line 2: column 1 can take no imaginary part",
    "p1,m0,m0_im,m1\n1,2-1j,-1,4\n": "line 2: column 2 can take no imaginary part",
    "p1,m0,m1,m1_im\n1,2,3,\n": "line 2: the table has 4 columns, but this row has 3",
    "p1 [GeV^2],m0 [GeV],m1 [GeV]\n1,2,3\n": "line 1: the unit of 'm0 [GeV]' is not a square",
    "p1,m0_GeV,m1_GeV\n1,2,3\n": "the unit of 'm0_GeV' is not a square",
    "s,mW (GeV/c^2),light\n1,2,3\n": "the unit of 'mW (GeV/c^2)' is not a square",
    "p1 [TeV^2],m0 [GeV^2],m1\n1,2,3\n": "'p1 [TeV^2]' and 'm0 [GeV^2]' have different units",
    "p1,m0,m1\nGeV^2,GeV,GeV\n1,2,3\n": "line 2: the unit of 'm0 [GeV]' is not a square",
    "p1 m0 m1\n# - [GeV] [GeV]\n1 2 3\n": "line 2: the unit of 'm0 [GeV]' is not a square",
    "sqrt(s),m0,m1\n1,2,3\n": "line 1: 'sqrt(s)' is a root",
    "1+1e-30j,2,3\n": "the i0 of the propagators is built in",
    "2.O 1 2 3\n": "line 1: '2.O' in column 1 is not a number",
    "p1,m0,m1,mu2\n1,2,3,4\n1,2,3,0\n": "line 3: mu2 must be greater than 0",
    "1,2,3\n" + "1" * 70_000: "line 2 is longer than the limit of 65536 characters",
    "1,2,3\n\0\1\2\n": "line 2 holds a zero byte",
    "1,2,3\n1,\x1b[2J,3\n": r"line 2: '\x1b[2J'",
}


@pytest.mark.parametrize(("content", "message"), REFUSALS.items(), ids=REFUSALS.values())
def test_refusals(evaluate, content, message):
    done = evaluate(content)
    assert (done.code, done.saved) == (2, None)
    assert message in done.err


def test_an_option_or_a_later_row_settles_the_decimal_mark(evaluate):
    assert evaluate("1,250;2;3\n", "--decimal", "comma").saved.invariants.tolist() == [[1.25]]
    assert evaluate("1,250;2;3\n0,5;2;3\n").saved.invariants.tolist() == [[1.25], [0.5]]
    assert "by --decimal point" in evaluate("1,250;2;3\n", "--decimal", "point").err


def test_mu2_column(evaluate):
    table = "Mu2 m0\n2 3\n5 7\n"
    done = evaluate(table)
    assert done.saved.mu2.tolist() == [2, 5]
    assert_same_result(done.saved, minorloop.coefficients([], [[3], [7]], 1, [2, 5]))
    assert "its own mu2" in evaluate(table, "--mu2", 1).err


def test_pentagon_columns_in_reverse(evaluate):
    names = "p1 p2 p3 p4 p5 s12 s23 s34 s45 s51 m0 m1 m2 m3 m4"
    saved = evaluate(" ".join(names.split()[::-1]) + "\n" + " ".join(map(str, range(15, 0, -1)))).saved
    assert np.c_[saved.invariants, saved.masses].tolist() == [list(range(1, 16))]


NOTES = {
    "weight,m0\n0.5,1\n": "ignoring the columns 'weight'",
    "mu,mu2,m0\n2,4,1\n": "ignoring the columns 'mu'",
    "run,s,mass\n1,2,3\n": "reading the columns under 'run s mass' by position, as p1 m0 m1",
    "first 1 2 3\n": "ignoring the first column, which holds names such as 'first'",
    "0,1,2\n1.0,2.0,3.0\n": "line 1 numbers the columns",
}


@pytest.mark.parametrize(("content", "message"), NOTES.items(), ids=NOTES.values())
def test_what_is_passed_over_or_guessed_is_said(evaluate, caplog, content, message):
    assert len(evaluate(content).saved.status) == 1
    assert message in caplog.text


def test_a_typed_point_is_not_taken_for_the_header_of_pandas(evaluate, caplog):
    assert evaluate("0,1,2\n0.5,1,2\n").saved.invariants.tolist() == [[0], [0.5]]
    assert "line 1 is read as a point" in caplog.text


def test_a_doubtful_column_can_be_passed_over(evaluate, caplog):
    assert evaluate("m0,scale\n2,3\n", "--mu2", 5).saved.mu2.tolist() == [5]
    caplog.clear()
    assert evaluate("m0,scale,width,run\n2,3,4,5\n", "--ignore", "width", "scale", "run").saved.masses.tolist() == [[2]]
    assert not caplog.text


def test_a_result_serves_as_input(evaluate, tmp_path):
    evaluate(CLEAN, "--mu2", 7, "--output", tmp_path / "earlier.csv")
    saved = evaluate((tmp_path / "earlier.csv").read_text()).saved
    assert (saved.invariants.tolist(), saved.masses.tolist(), saved.mu2.tolist()) == (INVARIANTS, MASSES, [7, 7])


def test_rows_beyond_the_first_chunk(evaluate):
    masses = np.arange(1, 5001) / 8
    assert evaluate("\n".join(map(str, masses))).saved.masses.ravel().tolist() == masses.tolist()


def test_broken_gzip(evaluate):
    assert "cannot be read" in evaluate(gzip.compress(CLEAN.encode() * 50)[:-12]).err


@pytest.mark.parametrize(
    ("text", "number"), [("1.5-100", 1.5e-100), ("-2.5i", -2.5j), ("1 - I", 1 - 1j), ("3.0 - 1e-2im", 3 - 0.01j)]
)
def test_rarer_spellings(text, number):
    assert parse_number(text)[0] == number
