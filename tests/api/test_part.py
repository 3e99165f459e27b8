"""`api.part` gives one solid, as it is made or as it is printed."""

import math

import cadquery as cq
import pytest
from manifold3d import Manifold

from pitchcone import api
from pitchcone.exports.printed import faceted_solid
from support.designs import spur

PAIR = spur(17, 25, 3, 20, pinion__bore=16)


def bore_of(solid):
    return 2 * solid.Shells()[0].distance(cq.Vertex.makeVertex(0, 0, 0))


def test_a_part_is_a_solid_in_its_own_frame():
    pinion = api.part(api.calculate(PAIR), "Pinion")
    assert (pinion.isValid(), bore_of(pinion), pinion.BoundingBox().zmax) == pytest.approx((True, 16, 10), abs=1e-3)


def test_a_printed_part_has_the_scale_and_the_clearance():
    design = api.calculate(PAIR, overrides={"print.scale": 2, "print.clearance": 0.3})
    pinion = api.part(design, "pinion", printed=True)
    assert pinion.isValid()
    assert bore_of(pinion) == pytest.approx(2 * 16 + 2 * 0.3)
    assert pinion.BoundingBox().xmax == pytest.approx(57, abs=1e-3)


def test_what_cannot_be_given_is_refused():
    design = api.calculate(PAIR)
    with pytest.raises(api.InputError, match=r"no \[print\] section"):
        api.part(design, "pinion", printed=True)
    with pytest.raises(api.InputError, match='Did you mean "pinion"'):
        api.part(design, "pinon")


def test_a_mesh_becomes_a_sound_solid_where_the_kernel_fails():
    solid = faceted_solid(Manifold.cube((10, 10, 10), True) - Manifold.cylinder(20, 2, 2, 24, True), 0.01)
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(1000 - 10 * 12 * 4 * math.sin(math.pi / 12))
