import pytest

from tests.core.entry.desks import Operator


@pytest.fixture
def sit_down(home):
    operators = []

    def sit_down(contest="rd", **settings):
        operators.append(Operator(home / f"log{len(operators)}", contest, **settings))
        return operators[-1]

    yield sit_down
    for operator in operators:
        operator.log.close()
