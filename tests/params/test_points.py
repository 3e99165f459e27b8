from pathlib import Path

import numpy as np
import pytest

from pitchcone.params.errors import InputError
from pitchcone.params.points import read_points

POINTS = [[1.5, -2.25, 3.125], [10.5, 20.75, -0.5]]


def read(text, encoding="utf-8"):
    return read_points(Path("scan.csv"), text.encode(encoding))


@pytest.mark.parametrize(
    "text",
    [
        "1.5 -2.25 3.125\n10.5 20.75 -0.5",
        "2\n1.5 -2.25 3.125 0 0 1 255 0 0\n10.5 20.75 -0.5 0 0 1 255 0 0\n",
        "x;y;z\r\n1,5;-2,25;3,125\r\n10,5;20,75;-0,5\r\n;;\r\n",
        'X,Y,Z\n"1,5","-2,25","3,125"\n"10,5","20,75","-0,5"\n',
        "# made by a scanner\n1,1.5,-2.25,3.125\n2,10.5,20.75,-0.5\n",
        "Name\tZ\tX\tY\nP1\t3.125\t1.5\t−2.25\nP2\t-0.5\t10.5\t20.75\n",
        "Nom X,Nom Y,Nom Z,Act X,Act Y,Act Z\n1,-2,3,1.5,-2.25,3.125\n10,21,0,10.5,20.75,-0.5\n",
        "n,x,y,z\n1,１．５,-2.25,3.125\n2,10.5,20.75,-0.5\nTotal,12,18.5,2.625\n",
        "X1.5 Y-2.25 Z3.125\nX10.5 Y20.75 Z-0.5\n",
        "1.5e0,-2.25E+00,3125e-3\n\n10.5,20.75,-.5\nEND\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_layouts(text, encoding):
    np.testing.assert_array_equal(read(text, encoding).points, POINTS)


def test_unit_probe_and_digits_come_from_the_file():
    found = read("Probe diameter: 0.08\nX [in],Y [in],Z [in]\n1.5,-2.25,3.125\n10.5,20.75,-0.5\n")
    assert (found.unit, found.probe_radius, found.rounding) == pytest.approx((25.4, 0.04, 0.001))


def test_a_scanners_gaps_are_left_out_with_a_warning():
    found = read("1.5 -2.25 3.125\nnan nan nan\n10.5 20.75 -0.5")
    assert (found.points.tolist(), found.notices[0].id) == (POINTS, "points-left-out")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1.5,2.5,3.5\n4.5,5.5,6.5\n7.5,8.5\n", "line 3"),
        ("1,5,2,25,3,125\n10,5,20,75,0,5\n", "commas"),
        ("Dear supplier,\nplease find the gear attached.\n", "three numbers"),
        ("x,y,z\n#REF!,2.5,3.5\n4.5,5.5,6.5\n", "line 2"),
        ("".join(f"{at},0.5,{at}.5\n" for at in range(1, 9)), "only two coordinates"),
        ("1 2 3e12\n", "larger than"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        read(text)
