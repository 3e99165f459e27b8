import math

import cadquery as cq
import numpy as np
import pytest

from pitchcone.exports.mesh import quick_mesh


def test_it_is_closed_faces_outwards_and_has_its_corners_on_the_solid():
    mesh = quick_mesh(cq.Workplane().circle(30).circle(10).extrude(20).val(), 0.1)
    assert mesh.open_edges == 0
    assert set(np.hypot(*mesh.vertices[:, :2].T).round(4)) == {10, 30}
    volume = np.einsum("ij,ij", mesh.corners[:, 0], mesh.area_vectors) / 3
    assert volume == pytest.approx(math.pi * (30**2 - 10**2) * 20, rel=0.005)
    assert len(set(mesh.faces)) == 4
