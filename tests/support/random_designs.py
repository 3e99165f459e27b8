"""Seeded random parameter sets over each kind's range."""

import random


def bevel_pair(seed):
    draw = random.Random(seed)

    def sometimes(share, value):
        return value if draw.random() < share else None

    teeth = {
        "shaft_angle": sometimes(0.4, round(draw.uniform(10, 140), 1)),
        "pressure_angle": sometimes(0.3, draw.choice([14.5, 17.5, 22.5, 25, 30])),
        "system": sometimes(0.3, "gleason"),
        "clearance": sometimes(0.3, "tapered"),
        "dedendum_factor": sometimes(0.2, draw.choice([1.1, 1.25, 1.4])),
        "backlash": sometimes(0.15, 0),
    }
    pinion = {"profile_shift": sometimes(0.3, draw.choice(["auto", round(draw.uniform(-0.4, 0.7), 2)]))}
    wheel = {"set_screw": sometimes(0.25, "auto"), "keys": sometimes(0.15, draw.choice([0, 2]))}
    design = {"kind": "bevel_pair", "teeth": teeth, "pinion": pinion, "wheel": wheel}
    if draw.random() < 0.3:
        speed = 10 ** draw.uniform(1, 3.3)
        design["duty"] = {
            "input_speed": f"{speed:.1f} rpm",
            "output_speed": f"{speed / draw.uniform(0.4, 5):.1f} rpm",
            "output_torque": f"{10 ** draw.uniform(0, 5):.1f} N*m",
        }
        design["material"] = {"name": sometimes(0.5, draw.choice(["C45", "42CrMo4", "16MnCr5"]))}
        return design
    module = draw.choice([0.2, 0.3, 0.5, 1, 1.5, 2, 3, 5, 8, 18, 40, 70])
    pinion["teeth"] = draw.choice([draw.randint(5, 14), draw.randint(12, 40)])
    wheel["teeth"] = draw.choice([draw.randint(6, 30), draw.randint(20, 80)])
    teeth["module"] = module
    teeth["face_width"] = sometimes(
        0.4, round(module * draw.uniform(1, 0.25 * max(pinion["teeth"], wheel["teeth"])), 2)
    )
    wheel["bore"] = sometimes(0.3, round(module * wheel["teeth"] * draw.uniform(0.1, 0.45), 1))
    return design
