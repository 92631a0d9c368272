"""The one list of COLLIER's routines: their modules, dummies and shapes, and the statement that each comes down to.

Programs name the dummies in calls, and compiled ones refer to the specific procedures and their modules. So all these
names are COLLIER's, and so is the way in which each array is passed.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

LETTERS = "ABCDEFG"
COMPLEX, REAL, INTEGER, LOGICAL, TEXT = "complex(dp)", "real(dp)", "integer", "logical", "character(len=*)"


class Dummy(NamedTuple):
    name: str
    type: str
    shape: str = ""
    intent: str = "in"
    optional: bool = False

    @property
    def declaration(self) -> str:
        shape = f"({self.shape})" if self.shape else ""
        return f"{self.type}, intent({self.intent}){', optional' * self.optional} :: {self.name}{shape}"


class Routine(NamedTuple):
    name: str
    dummies: tuple[Dummy, ...] = ()
    statements: tuple[str, ...] = ()  # none where the routine steers something that we do not have
    generic: str = ""
    result: str = ""  # the type of a function

    @property
    def keyword(self) -> str:
        return "function" if self.result else "subroutine"


RANK, LINES, ID = Dummy("rmax", INTEGER), Dummy("N", INTEGER), Dummy("id_in", INTEGER, optional=True)


class Inputs(NamedTuple):
    """One way to pass the kinematics: its dummies, and the lists that they make."""

    dummies: tuple[Dummy, ...]
    lists: str
    chords: str = ""


def one_by_one(lines: int, chords: bool = False) -> Inputs:
    pairs = [(at % lines, (at + 1 + at // lines) % lines) for at in range(lines * (lines - 1) // 2)]
    invariants, masses = [f"p{max(pair)}{min(pair)}" for pair in pairs], [f"m{line}2" for line in range(lines)]
    vectors = [f"p{line}vec" for line in range(1, lines) if chords]
    dummies = [Dummy(name, COMPLEX, "0:3" if name in vectors else "") for name in vectors + invariants + masses]
    lists = [f"[{', '.join(names)}]" if names else "none" for names in (invariants, masses, vectors)]
    return Inputs(tuple(dummies), ", ".join(lists[:2]), lists[2])


def as_arrays(lines: int, chords: bool = False) -> Inputs:
    masses = Dummy("masses2", COMPLEX, f"0:{lines - 1}")
    if lines == 1:
        return Inputs((masses,), "none, masses2", "none")
    vectors = [Dummy("MomVec", COMPLEX, f"0:3, {lines - 1}")] * chords
    invariants = Dummy("MomInv", COMPLEX, str(lines * (lines - 1) // 2))
    return Inputs((*vectors, invariants, masses), "MomInv, masses2", "MomVec" if chords else "none")


def error(name: str, shape: str = "0:rmax") -> Dummy:
    return Dummy(name, REAL, shape, "out", optional=True)


def all_ranks(
    name: str, generic: str, quantity: str, lines: int | str, result: str, shape: str, inputs: Inputs, *last: Dummy
) -> Routine:
    """A routine that fills `result` and its ultraviolet part, which are flat if the shape is : or *."""
    outputs = [Dummy(result + part, COMPLEX, shape, "out") for part in ("", "uv")]
    section = "(:GetNt_cll(rmax))" if shape == "*" else ""
    arguments = [f"of_{quantity}", str(lines), "rmax", inputs.chords or "none", inputs.lists]
    arguments += [dummy.name + section for dummy in outputs] + [dummy.name for dummy in last if dummy.intent == "out"]
    statement = f"call give_{'flat' if shape in ':*' else 'nested'}({', '.join(arguments)})"
    return Routine(f"{name}_cll", (*outputs, *inputs.dummies, *last), (statement,), generic and f"{generic}_cll")


def one_value(name: str, quantity: str, lines: int, rank: int, label: int, *results: str) -> Iterator[Routine]:
    """The forms of a routine that gives the coefficient at one position among the labels."""
    outputs = [Dummy(result, COMPLEX, intent="out") for result in (name, *results)]
    forms = {"_main": one_by_one(lines), "_arrays": as_arrays(lines)} if lines > 1 else {"": one_by_one(lines)}
    for form, inputs in forms.items():
        arguments = f"of_{quantity}, {lines}, {rank}, {label}, {inputs.lists}, {', '.join((name, *results))}"
        generic = f"{name}_cll" if form else ""
        yield Routine(f"{name}{form}_cll", (*outputs, *inputs.dummies), (f"call give_one({arguments})",), generic)


def coefficients() -> Iterator[Routine]:
    yield all_ranks("A", "", "coefficients", 1, "A", "0:rmax/2", one_by_one(1), RANK, error("Aerr"), ID)
    for lines, letter in enumerate(LETTERS[1:], 2):
        nested = "0:rmax/2" + ", 0:rmax" * (lines - 1)
        for form, shape, inputs in [
            ("main", nested, one_by_one(lines)),
            ("arrays", nested, as_arrays(lines)),
            ("list", ":", one_by_one(lines)),
            ("arrays_list", ":", as_arrays(lines)),
        ]:
            last = [RANK, error(f"{letter}err"), *[ID] * (form == "main"), *[error(f"{letter}err2")] * (lines > 2)]
            yield all_ranks(f"{letter}_{form}", letter, "coefficients", lines, letter, shape, inputs, *last)
    yield all_ranks("T1", "TN", "coefficients", "N", "A", ":", as_arrays(1), LINES, RANK, error("Aerr"), ID)
    inputs = Inputs((Dummy("MomInv", COMPLEX, ":"), Dummy("masses2", COMPLEX, "0:")), "MomInv, masses2")
    last = [LINES, RANK, error("TNerr", "0:"), ID, error("TNerr2", "0:")]
    yield all_ranks("TN_main", "TN", "coefficients", "N", "TN", ":", inputs, *last)
    for lines, letter in enumerate(LETTERS[:4], 1):
        yield from one_value(f"{letter}0", "coefficients", lines, 0, 1)
    for form, inputs in [("main", one_by_one(2)), ("arrays", as_arrays(2))]:
        yield all_ranks(f"DB_{form}", "DB", "derivatives", 2, "DB", "0:rmax/2, 0:rmax", inputs, RANK, error("DBerr"))
    yield from one_value("DB0", "derivatives", 2, 0, 1)
    yield from one_value("DB1", "derivatives", 2, 1, 2)
    yield from one_value("DB00", "derivatives", 2, 2, 3, "DB00uv")
    yield from one_value("DB11", "derivatives", 2, 2, 4)


def tensors() -> Iterator[Routine]:
    nested = ", ".join(["0:rmax"] * 4)
    for lines, letter in enumerate(LETTERS, 1):
        for form, shape, inputs in [
            ("main", nested, as_arrays(lines, chords=True)),
            ("list", ":", as_arrays(lines, chords=True)),
            ("args", nested, one_by_one(lines, chords=True)),
            ("args_list", "*" if letter in "EG" else ":", one_by_one(lines, chords=True)),
        ]:
            name = f"{letter}ten_{form}"
            errors = error(f"T{letter}err", "0:" if name == "Aten_args_list" else "0:rmax")
            yield all_ranks(name, f"{letter}ten", "components", lines, f"T{letter}", shape, inputs, RANK, errors)
    shapes = {"MomVec": "0:3, max(N - 1, 0)", "MomInv": ":", "masses2": "0:max(N - 1, 0)"}
    inputs = Inputs(tuple(Dummy(name, COMPLEX, shape) for name, shape in shapes.items()), "MomInv, masses2", "MomVec")
    for form, shape in [("main", nested), ("list", ":")]:
        yield all_ranks(f"TNten_{form}", "TNten", "components", "N", "TN", shape, inputs, LINES, RANK, error("TNerr"))
        tadpole = as_arrays(1)
        yield all_ranks(f"T1ten_{form}", "TNten", "components", "N", "TA", shape, tadpole, LINES, RANK, error("TAerr"))


def plain(name: str, *statements: str, result: str = "", generic: str = "", **dummies: str | Dummy) -> Routine:
    """A dummy that is given by its type alone is a scalar input."""
    listed = [Dummy(key, d) if isinstance(d, str) else d._replace(name=key) for key, d in dummies.items()]
    return Routine(f"{name}_cll", tuple(listed), statements, generic and f"{generic}_cll", result)


def output(kind: str, shape: str = "") -> Dummy:
    return Dummy("", kind, shape, "out")


def optional(kind: str) -> Dummy:
    return Dummy("", kind, optional=True)


def store(setting: str, *values: str) -> str:
    return f"call store_numbers(collier_{setting}, {len(values)}, [real(dp) :: {', '.join(values)}])"


def getter(name: str, setting: str, dummy: str, kind: str) -> Routine:
    value = {REAL: "{}", INTEGER: "nint({})", LOGICAL: "{} /= 0"}[kind].format(f"number(collier_{setting})")
    return plain(f"Get{name}", f"{dummy} = {value}", **{dummy: output(kind)})


def settings() -> Iterator[Routine]:
    start = {"Nmax": INTEGER, "rmax": optional(INTEGER), "folder_name": optional(TEXT), "noreset": optional(LOGICAL)}
    yield plain("Init", "call restore_defaults(folder_name)", **start)
    yield plain("IsInitialized", "IsInitialized_cll = number(collier_initialized) /= 0", result=LOGICAL)
    yield plain("GetVersionNumber", 'version = "1.2.10"', version=output(TEXT))
    yield plain("GetNc", "GetNc_cll = label_count(N, r)", result=INTEGER, N=INTEGER, r=INTEGER)
    yield plain("GetNt", "GetNt_cll = component_count(r)", result=INTEGER, r=INTEGER)

    for name, setting, dummy, kind in [
        ("DeltaUV", "delta_uv", "delta", REAL),
        ("CritAcc", "critical_accuracy", "acc", REAL),
        ("CheckAcc", "check_accuracy", "acc", REAL),
        ("Mode", "mode", "mode", INTEGER),
        ("Ritmax", "ritmax", "ritmax", INTEGER),
        ("TenRed", "tenred", "tenred", INTEGER),
    ]:
        yield plain(f"Set{name}", store(setting, dummy), **{dummy: kind})
        yield getter(name, setting, dummy, kind)
    yield plain("SetDeltaIR", store("delta_ir1", "delta1", "delta2"), delta1=REAL, delta2=REAL)
    both = [f"delta{order} = number(collier_delta_ir{order})" for order in (1, 2)]
    yield plain("GetDeltaIR", *both, delta1=output(REAL), delta2=output(REAL))
    for kind in ("UV", "IR"):
        yield plain(f"SetMu{kind}2", f"call set_scale(collier_mu2_{kind.lower()}, mu2)", mu2=REAL)
        yield getter(f"Mu{kind}2", f"mu2_{kind.lower()}", "mu2", REAL)
    # The tolerance is ReqAcc once that is set.
    yield plain("SetReqAcc", store("tolerance", "acc", "acc"), acc=REAL)
    yield getter("ReqAcc", "required_accuracy", "acc", REAL)
    yield plain("SetAccuracy", store("tolerance", "acc0", "acc0", "acc1", "acc2"), acc0=REAL, acc1=REAL, acc2=REAL)
    for name, on, off in [("TenRed", "6", "999"), ("ArgPerm", "1", "0")]:
        yield plain(f"SwitchOn{name}", store(name.lower(), on))
        yield plain(f"SwitchOff{name}", store(name.lower(), off))
    yield getter("ArgPerm", "argperm", "argperm", LOGICAL)

    clear = store("small_masses", "0")
    yield plain("ClearMinf2", clear)
    yield plain("AddMinf2", "call add_small_masses([m2])", m2=COMPLEX)
    yield plain("SetMinf2", clear, "call add_small_masses(minf2)", nminf=INTEGER, minf2=Dummy("", COMPLEX, "nminf"))
    yield plain("GetMinf2", "call list_small_masses(minf2)", minf2=output(COMPLEX, "*"))
    yield getter("Nminf", "small_masses", "nminf", INTEGER)

    flags = {"Acc": "collier_accuracy_flag", "Err": "collier_error_flag"}
    clear_flags = [f"call clear_flag({flag})" for flag in flags.values()]
    yield plain("InitEvent", *clear_flags, "call begin_event()", Ncache=optional(INTEGER))
    for name, flag in flags.items():
        yield plain(f"Init{name}Flag", f"call clear_flag({flag})")
        yield plain(f"Get{name}Flag", f"val = flag({flag})", val=output(INTEGER))


def log_files() -> Iterator[Routine]:
    """Nothing is written and nothing stops the program, but what was set can be read back."""
    yield plain("SetOutputFolder", "call set_folder(fname)", fname=TEXT)
    yield plain("GetOutputFolder", "call get_folder(fname)", fname=output(TEXT))
    for name in ("errout", "erroutCOLI", "erroutDD", "infout", "checkout", "critpointsout"):
        unit = "nerrout" if name.startswith("errout") else f"n{name}"
        given = "ncpout" if name == "critpointsout" else unit
        yield plain(f"Setn{name}", f"if (present({given})) {store(name.lower(), given)}", **{given: optional(INTEGER)})
        yield getter(f"n{name}", name.lower(), unit, INTEGER)
    for name in ("Check", "CritPoints"):
        yield plain(f"SetMax{name}N", generic=f"SetMax{name}", npoints=INTEGER, N=INTEGER)
        yield plain(f"SetMax{name}Array", generic=f"SetMax{name}", npoints=Dummy("", INTEGER, "*"))
        yield plain(f"SetMax{name}DB", npoints=INTEGER)
    for name in ("SetMaxErrOut", "SetMaxErrOutCOLI", "SetMaxErrOutDD", "SetMaxInfOut", "InitErrCnt"):
        yield plain(name, val=INTEGER)
    for name in ("ErrOutLev", "InfOutLev", "ErrStop"):
        yield plain(f"Set{name}", **{name.lower(): INTEGER})
    yield plain("InitCheckCnt", noreset=optional(LOGICAL))
    yield plain("PrintStatisticscoli", noutch=INTEGER)
    yield from map(plain, ["InitErrCntCOLI", "InitErrCntDD", "InitCheckCntDB", "InitMonitoring"])
    yield from map(plain, ["SwitchOnFileOutput", "SwitchOffFileOutput", "SwitchOffErrStop"])


def caches() -> Iterator[Routine]:
    """Our own cache needs no steering, so these only count the client's caches."""
    yield plain("InitCacheSystem", store("caches", "mnc"), mnc=INTEGER, Nmax=INTEGER)
    counting = ["ncache_out = nint(number(collier_caches)) + 1", store("caches", "ncache_out")]
    yield plain("AddNewCache", *counting, ncache_out=output(INTEGER), Nmax=INTEGER)
    for name, dummy in [("SetCacheLevel", "Nmax"), ("SetCacheMode", "mode_in"), ("SetNopt", "no")]:
        yield plain(name, ncache_in=INTEGER, **{dummy: INTEGER})
    yield from (plain(name, ncache_in=INTEGER) for name in ("SwitchOnCache", "SwitchOffCache"))
    yield from map(plain, ["SwitchOnCacheSystem", "SwitchOffCacheSystem", "SwitchOffCacheSystem0"])


# The inner modules, each of which `use collier` offers whole.
MODULES = {
    "collier_init": [*settings(), *log_files()],
    "collier_coefs": [*coefficients()],
    "collier_tensors": [*tensors()],
    "collier_aux": [
        plain("DiLog", "DiLog_cll = dilogarithm(z, eps)", result=COMPLEX, z=COMPLEX, eps=optional(REAL)),
        *map(plain, ["PrintStatistics", "PrintStatistics2"]),
    ],
    "cache": [*caches()],
    "coli_aux2": [
        Routine("GetErrFlag_coli", (Dummy("err", INTEGER, intent="out"),), ("err = flag(collier_error_flag)",))
    ],
}

# Functions outside any module that Recola and others call: name, lines, rank and position among the labels.
EXTERNALS = [
    Routine(
        name,
        one_by_one(lines).dummies,
        (f"call give_one(of_coefficients, {lines}, {rank}, {label}, {one_by_one(lines).lists}, {name})",),
        result=COMPLEX,
    )
    for name, lines, rank, label in [("B0_coli", 2, 0, 1), ("B1_coli", 2, 1, 2), ("C0_coli", 3, 0, 1)]
]
