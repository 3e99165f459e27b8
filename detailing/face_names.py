"""Words for the faces and axes that detailing gives a dimension to. A turned part is drawn with −Z on the left."""

import numpy as np

from ..model.labels import ordinal, words_of
from ..parts.features.holes import Holes
from .directions import Z, parallel
from .faces import BodyFace
from .levels import rounded
from .marks import figure
from .study import Study


def face_words(study: Study, face: BodyFace) -> str:
    """Of a flat face of a turned part, square to its axis: "the left end", or "the second shoulder"."""
    level = rounded(float(face.points[0, 2]))
    is_inner = _is_inner(study, face)
    levels = [rounded(float(other.points[0, 2])) for other in _square_faces(study)]
    if level in (min(levels), max(levels)):
        end = "left" if level == min(levels) else "right"
        return f"the {end} face" if study.zone else f"the {end} end"
    shoulders = {
        rounded(float(other.points[0, 2]))
        for other in _square_faces(study)
        if min(levels) < rounded(float(other.points[0, 2])) < level and _is_inner(study, other) == is_inner
    }
    return f"the {ordinal(len(shoulders) + 1)} {'inner ' if is_inner else ''}shoulder"


def level_words(study: Study, level: float) -> str:
    """Of a height along a turned part, from which others are taken."""
    at_level = (face for face in _square_faces(study) if rounded(float(face.points[0, 2])) == level)
    face = next(at_level, None)
    return face_words(study, face) if face else "the middle"


def axis_words(study: Study, wall: BodyFace) -> str:
    """Of the axis of a cylinder or of a rounded corner."""
    feature = study.feature_of(wall)
    if isinstance(feature, Holes):
        return f"the axis of the {words_of(feature.name)}"
    return (
        f"the centre of R{figure(wall.radius)}" if wall.form == "fillet" else f"the axis of Ø{figure(2 * wall.radius)}"
    )


def _square_faces(study: Study) -> list[BodyFace]:
    """Those of its blank."""
    faces = study.faces_made_by(study.part.blank)
    return [face for face in faces if face.form == "plane" and parallel(face.normals[0], Z)]


def _is_inner(study: Study, face: BodyFace) -> bool:
    """Whether a wall that looks at the axis rises from its outer edge."""
    reach = max(face.corners, key=lambda corner: corner.x, default=None)
    walls = (wall for wall in study.faces if wall.form == "cylinder" and reach in wall.corners)
    return any(np.dot(wall.touch.point[:2], wall.touch.normal[:2]) < 0 for wall in walls)
