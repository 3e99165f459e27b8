"""The sketches, a file for each subject. They stand in the order in which the manual shows them."""

from . import bevel_pair, blanks, cylindrical_pair, reliefs, teeth

SKETCHES = (
    bevel_pair.bevel_cones,
    bevel_pair.tooth_trace,
    cylindrical_pair.centre_distance,
    cylindrical_pair.face_widths,
    cylindrical_pair.helix,
    teeth.basic_rack,
    teeth.crown_rack,
    teeth.profile_shift,
    teeth.thickness_shift,
    teeth.backlash,
    reliefs.flank_reliefs,
    teeth.tooth_gauging,
    blanks.cylindrical_blank,
    blanks.bevel_blank,
    blanks.stub_shaft,
    blanks.parallel_key,
    bevel_pair.mounting_errors,
)
