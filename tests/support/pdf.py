"""Reads a PDF back, with poppler."""

import shutil
import subprocess

import pytest

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler's pdftotext")


def pages_of(data):
    """The text of each page."""
    text = subprocess.check_output(["pdftotext", "-enc", "UTF-8", "-layout", "-", "-"], input=data)
    return text.decode().split("\f")[:-1]
