"""What users wrote and stored with release 060f415."""

import pickle
import subprocess
import sys
from pathlib import Path

import exactum as ex

FIXTURES = Path(__file__).parent / "fixtures"


def test_the_program_runs() -> None:
    run = subprocess.run([sys.executable, FIXTURES / "program-060f415.py"], capture_output=True, text=True)
    assert run.stdout == "done\n", run.stderr


def test_each_pickle_is_the_value_of_its_script() -> None:
    """The fixture must never be written anew. Its declared functions have names of later built-ins."""
    saved = pickle.loads((FIXTURES / "values-060f415.pickle").read_bytes())
    assert len(saved) == 12
    for script, value in saved.items():
        for copy in value, pickle.loads(pickle.dumps(value)):
            assert ex.equivalent(copy, ex.Value(script)) is True, script


def test_a_later_function_and_a_declared_one_stay_apart() -> None:
    built_in, declared = ex.Value("si(x)"), ex.Value("function(si); si(x)")
    assert [value._stored().split()[1] for value in (built_in, declared)] == ["2", "1"]
    built_in, declared = pickle.loads(pickle.dumps([built_in, declared]))
    assert built_in.subs(x=0) == 0 and declared.subs(x=0).kind == "expression"
