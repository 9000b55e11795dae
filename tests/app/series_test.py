"""Several times from one run, and the gauges of a sweep."""

import os
import xml.etree.ElementTree as xml

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

CASES = [
    ["B", "--set", "N=80"],
    ["B", "--set", "N=80", "--set", "adapt=1", "--set", "safe_step=true"],
    ["B", "--set", "N=80", "--set", "method=lagrange"],
    ["laval-nozzle", "--set", "N=40"],
    ["closing-valve", "--set", "N=40"],
    ["flashing-pipe", "--set", "N=40"],
    ["wedge", "--set", "N=40"],
    ["mach-reflection", "--set", "N=40"],
    ["helium-cylinder", "--set", "N=60", "--set", "method=qgd", "--set", "adapt=1", "--set", "beta=0.2"],
]


def rows_at(table, time):
    chosen = np.array(table["t"]) == time
    return {name: list(np.array(column)[chosen]) for name, column in table.items() if name != "t"}


@pytest.mark.parametrize("case", CASES, ids=" ".join)
def test_each_snapshot_is_the_run_that_ends_at_its_time_and_alters_no_later_step(program, case):
    series = program.table("run", *case, "--snapshots", 7)
    times = sorted(set(series["t"]))
    assert len(times) == 7
    assert rows_at(series, times[-1]) == program.table("run", *case)
    for time in times[0], times[3]:
        assert rows_at(series, time) == program.table("run", *case, "--set", f"t_final={time!r}")


@pytest.mark.parametrize("case", ["sod", "helium-cylinder"])
def test_vtk_reads_a_series_back(program, tmp_path, case):
    call = ["run", case, "--set", "N=50", "--snapshots", 3, "--fields", "mach,entropy"]
    table = program.table(*call)
    program(*call, "-o", "a&b.pvd")
    entries = xml.parse(tmp_path / "a&b.pvd").findall("Collection/DataSet")
    assert [float(entry.get("timestep")) for entry in entries] == sorted(set(table["t"]))
    for entry in entries:
        reader = vtkXMLImageDataReader()
        reader.SetFileName(str(tmp_path / entry.get("file")))
        reader.Update()
        image = reader.GetOutput()
        rows = rows_at(table, float(entry.get("timestep")))
        assert image.GetPoint(image.GetNumberOfPoints() - 1)[0] == pytest.approx(rows["x"][-1], rel=1e-14)
        for name in "rho", "p", "mach", "entropy":
            assert list(vtk_to_numpy(image.GetPointData().GetArray(name))) == rows[name]


def test_memory_does_not_grow_with_the_number_of_snapshots(program):
    def peak_kilobytes(count):
        process = program.start("run", "sod", "--set", "N=2000", "--snapshots", count, "-o", "series.csv")
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0
        return usage.ru_maxrss

    # Keeping the further snapshots would take 100 MB.
    assert peak_kilobytes(1000) < peak_kilobytes(10) + 5000


@pytest.mark.parametrize("arguments, cause", [
    (["--times", "2ms,1ms"], "later than"),
    (["--times", "1"], "t_final"),
    (["--times", "soon"], "soon"),
    (["-o", "r.pvd", "--summary", "r_0001.vti"], "another suffix"),
    (["--snapshots", "0"], "--snapshots"),
    (["--fields", "pressur"], "pressur"),
])
def test_bad_times_and_fields_are_refused(program, arguments, cause):
    assert cause in program("run", "B", *arguments, status=2)


def test_a_breakdown_leaves_an_earlier_series_as_it_was(program, tmp_path):
    program("run", "B", "--snapshots", 2, "-o", "b.pvd")
    before = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    program("run", "B", "--set", "beta=3", "--times", "0,1ms", "-o", "b.pvd", status=3)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_breakdown_in_the_step_of_a_snapshot_is_reported_as_any_other(program, tmp_path):
    call = ["run", "A", "--set", "beta=1.5", "--summary", "summary.json"]
    assert program(*call, "--times", "0,0.000201256", status=3) == program(*call, status=3)


def test_a_gauge_in_a_sweep_meets_the_exact_shock(program):
    place, end = 0.8, 0.2
    case = ["sod", "--set", "N=1000", "--set", "method=muscl", "--set", f"t_final={end}"]
    gauge = ["--set", f"probes.0.x={place}", "--set", "probes.0.name=wall"]
    table = program.table("sweep", *case, *gauge, "--vary", "regions.0.p=1:1.2:2", "--probes")
    for k, driver in enumerate(table["regions.0.p"]):
        exact = program.table("exact", *case, "--set", f"regions.0.p={driver}")
        behind = np.interp(place, exact["x"], exact["p"])
        front = max(x for x, p in zip(exact["x"], exact["p"]) if p > 0.11)
        arrival = end * (place - 0.5) / (front - 0.5)
        assert table["wall_p_peak"][k] == pytest.approx(behind, rel=0.01)
        assert table["wall_arrival"][k] == pytest.approx(arrival, rel=0.005)
        assert table["wall_impulse"][k] == pytest.approx((behind - 0.1) * (end - arrival), rel=0.03)


def test_the_map_can_be_coloured_by_a_gauge(program):
    call = ["export", "B", "--set", "N=40", "--view", "map", "--option", "grid=12", "--option", "colour=peak"]
    assert "peak at probe1" in program(*call, "--set", "probes.0.x=0.5", "--type", "svg", "-o", "-")
    axes = ["--option", "across=regions.0.p=1.5e7:3e7", "--option", "up=cfl", "--set", "method=muscl"]
    table = program.table(*call, *axes, "--set", "probes.0.x=0.5", "--type", "csv", "-o", "-")
    driver, cfl = table["regions.0.p"][100], table["cfl"][100]
    lone = program.table("sweep", "B", "--set", "N=40", "--set", "method=muscl", "--set", "probes.0.x=0.5", "--probes",
                         "--vary", f"regions.0.p={driver}:{driver}:1", "--set", f"cfl={cfl}")
    assert table["probe1_p_peak"][100] == lone["probe1_p_peak"][0]
    assert "no probes" in program("sweep", "B", "--vary", "a=1:2:2", "--probes", status=2)
