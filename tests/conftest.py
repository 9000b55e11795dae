"""What the pytest suites share. ctest names the program in MIXTUBE_PROGRAM."""

import csv
import io
import os
import subprocess

import pytest


class Program:
    """Runs mixtube in a scratch folder."""

    def __init__(self, folder):
        self.path = os.environ["MIXTUBE_PROGRAM"]
        self.folder = folder

    def start(self, *arguments, **options):
        return subprocess.Popen([self.path, *map(str, arguments)], cwd=self.folder, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)

    def __call__(self, *arguments, status=0, **options):
        process = self.start(*arguments, **options)
        out, err = process.communicate(timeout=600)
        assert process.returncode == status, err
        return out if status == 0 else err

    def table(self, *arguments):
        """The columns of the CSV that a command prints. An empty cell is NaN."""
        def value(cell):
            try:
                return float(cell or "nan")
            except ValueError:
                return cell

        header, *rows = csv.reader(io.StringIO(self(*arguments)))
        return {name: [value(row[k]) for row in rows] for k, name in enumerate(header)}


@pytest.fixture
def program(tmp_path):
    return Program(tmp_path)
