"""fuzz, and the mutator for other fuzzers."""
import pytest

import seriatim
from seriatim.testing import Failure, fuzz, instance_in, mutate_instance


def test_a_right_learner_passes_and_leaves_a_corpus(tmp_path):
    assert fuzz(seriatim.learn, cases=300, max_agents=4, corpus=tmp_path).cases == 300
    assert all(seriatim.solve(file).welfare >= 0 for file in tmp_path.iterdir()) and any(tmp_path.iterdir())


def test_a_wrong_solver_fails_long_before_its_time():
    with pytest.raises(Failure, match="suboptimal") as raised:
        fuzz(lambda table: range(len(table)), table=True, time=3600)
    assert raised.value.instance.agents == 2


def test_options_that_it_does_not_have_are_refused():
    for options in {"climb": 9}, {"time": 1, "cases": 1}, {"agents": 3}:
        with pytest.raises(TypeError):
            fuzz(seriatim.learn, **options)


def test_mutants_are_instances_within_the_limits():
    data, sizes = b"any bytes", set()
    for seed in range(200):
        data = mutate_instance(data, 4096, seed, max_agents=3)
        sizes.add(instance_in(data, max_agents=3).agents)
    assert sizes == {1, 2, 3}
    assert len(mutate_instance(data, 5, 0)) <= 5
