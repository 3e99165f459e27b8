"""A gear's hub or stub shaft: its outline, and the features by which it holds on its shaft."""

from dataclasses import replace

from ...calc.elements.diameters import edge_chamfer
from ...calc.elements.gear_mounting import Mounting
from ...calc.elements.keys import KeyedJoint
from ...model.dimensions import Limits, between, diameter, face_touches, height
from ...model.feature import Feature
from ...model.groups import Group
from ...model.shapes import Corner, Freedom
from .bore import Bore
from .holes import set_screw
from .keyway import HubKeyway, ShaftKeyway
from .plain import Sizes


def hub_corners(mounting: Mounting, face: float) -> tuple[Corner, ...]:
    """From the axis out to the hub's edge, for a mounting face at the height `face` that looks down."""
    edge_corner = Corner(mounting.hub_diameter / 2, face, chamfer=_hub_chamfer(mounting))
    if not mounting.stub_length:
        return Corner(0, face), edge_corner
    radius = mounting.diameter / 2
    end = face - mounting.stub_length
    freedom = Freedom.NONE if mounting.loaded else Freedom.SHARPER
    shoulder = Corner(radius, face, fillet=_shoulder_fillet(mounting), freedom=freedom)
    return Corner(0, end), Corner(radius, end, chamfer=edge_chamfer(mounting.diameter)), shoulder, edge_corner


def _face_start(mounting: Mounting) -> float:
    return mounting.diameter / 2 if mounting.stub_length else mounting.inner_radius


def _hub_chamfer(mounting: Mounting) -> float:
    return min(edge_chamfer(mounting.hub_diameter), (mounting.hub_diameter / 2 - _face_start(mounting)) / 3)


def _shoulder_fillet(mounting: Mounting) -> float:
    return min(edge_chamfer(mounting.diameter), (mounting.hub_diameter - mounting.diameter) / 6)


def mounting_face_radius(mounting: Mounting) -> float:
    """A radius at which the mounting face is flat all round."""
    return (_face_start(mounting) + mounting.hub_diameter / 2) / 2


def hub_features(mounting: Mounting, face: float, back: float, front: float) -> list[Feature]:
    """The hub stands out from the height `back` down to `face`, and a bore runs up to `front`."""
    hub: list[Feature] = []
    if face < back:
        clear = edge_chamfer(mounting.hub_diameter)
        heights = between(face + clear, back - clear, (0.1, 0.9))
        hub.append(Sizes((diameter("hub_diameter", mounting.hub_diameter, heights),), Group.HUB))
    if mounting.stub_length:
        return _stub_features(mounting, face) + hub
    if not mounting.diameter:
        return hub
    features = [Bore(mounting.diameter, face, front, mounting.limits), *hub]
    if mounting.joint:
        features.append(HubKeyway(mounting.joint, face, front))
    if mounting.set_screw:
        features.append(set_screw(mounting.set_screw, (face + back) / 2, mounting.diameter, mounting.hub_diameter))
    return features


def _stub_features(mounting: Mounting, face: float) -> list[Feature]:
    end = face - mounting.stub_length
    chamfer = edge_chamfer(mounting.diameter)
    shoulder = face_touches(mounting_face_radius(mounting), face, -1)
    size = diameter("shaft_diameter", mounting.diameter, between(end + chamfer, face - chamfer), limits=mounting.limits)
    length = height("shaft_length", face_touches(mounting.diameter / 4, end, -1), shoulder)
    features: list[Feature] = [
        Sizes((replace(size, label="Stub shaft"), replace(length, label="Length of the stub shaft")), Group.HUB)
    ]
    if mounting.joint:
        features.append(ShaftKeyway(mounting.joint, (end + face) / 2))
    return features


def keyed_bore(size: float, bottom: float, top: float, fit: Limits, joint: KeyedJoint | None) -> list[Feature]:
    """A through bore, with its keyways if it has any."""
    features: list[Feature] = [Bore(size, bottom, top, fit)]
    if joint:
        features.append(HubKeyway(joint, bottom, top))
    return features
