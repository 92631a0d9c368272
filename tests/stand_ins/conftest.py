import pytest

from stand_ins import collier


@pytest.fixture(autouse=True)
def fresh_state():
    collier.start()
