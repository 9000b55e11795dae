"""The Python module gives the commands' numbers, and their messages."""

import json
import signal
import subprocess
import sys
import threading
from pathlib import Path

import mixtube
import nbclient
import nbformat
import numpy as np
import pytest
from numpy.testing import assert_array_equal

NOTEBOOK = Path(__file__).parents[2] / "python" / "figure.ipynb"


def assert_same_table(dataset, table):
    """A row of the table is a place of the dataset's grid, with the last dimension changing fastest."""
    grid = max(dataset.data_vars.values(), key=lambda variable: variable.ndim)
    for name, column in table.items():
        assert_array_equal(dataset[name].broadcast_like(grid).transpose(*grid.dims).values.ravel(), column, name)


def test_a_run_is_the_commands(program, tmp_path):
    flow = mixtube.run("B", set={"a": 0.5}, times=["1ms", 6e-3], fields=["mach"])
    table = program.table("run", "B", "--set", "a=0.5", "--times", "1e-3,6e-3", "--fields", "mach",
                          "--summary", "summary.json")
    assert_same_table(flow, table)
    assert set(flow.variables) == set(table)
    assert flow["p"].sel(t=6e-3).dims == ("x",)
    assert [flow[name].attrs["units"] for name in ("t", "x", "p", "y1")] == ["s", "m", "Pa", "1"]
    assert {**flow.attrs, "seconds": 0} == {**json.loads((tmp_path / "summary.json").read_text()), "seconds": 0}


def test_a_plane_has_nan_in_its_obstacles(program):
    flow = mixtube.run("wedge", set={"N": 40})
    table = program.table("run", "wedge", "--set", "N=40")
    values = flow["rho"].values.ravel()
    assert flow["rho"].dims == ("y", "x") and np.isnan(values).any()
    assert_array_equal(values[~np.isnan(values)], table["rho"])


def test_the_studies_are_the_commands(program):
    coarse, settings = {"N": 60}, ["B", "--set", "N=60"]
    assert_same_table(mixtube.exact("B", set=coarse), program.table("exact", *settings))
    vary = {"a": (0.5, 2, 3), "beta": (0.05, 2, 2, "log")}
    ranges = ["--vary", "a=0.5:2:3", "--vary", "beta=0.05:2:2:log"]
    swept = mixtube.sweep("B", vary, set={**coarse, "probes.0.x": 0.5}, probes=True)
    assert_same_table(swept, program.table("sweep", *settings, *ranges, "--set", "probes.0.x=0.5", "--probes"))
    assert len(set(swept["status"].values.ravel())) == 2
    assert_same_table(mixtube.stability("B", vary, set=coarse), program.table("stability", *settings, *ranges))
    assert_same_table(mixtube.converge("B", [50, 100, 200]), program.table("converge", "B", "--meshes", "50,100,200"))
    tuned = mixtube.tune("B", set=coarse, only="a")
    assert tuned.attrs["case"] == json.loads(program("tune", *settings, "--only", "a"))
    assert tuned["a"].sel(stage="after") == tuned.attrs["case"]["scheme"]["a"]


def test_a_case_is_a_name_a_path_or_a_dict(tmp_path):
    case = mixtube.case("sod")
    (tmp_path / "sod.json").write_text(json.dumps(case))
    for same in case, tmp_path / "sod.json", str(tmp_path / "sod.json"):
        assert mixtube.run(same).equals(mixtube.run("sod"))


def test_arrays_give_the_initial_state_that_their_formula_gives(program, tmp_path):
    case = mixtube.case("sod", set={"N": 100, "boundaries.left": "periodic", "boundaries.right": "periodic"})
    x = np.linspace(0, 1, 101)
    by_formula = mixtube.run({**case, "regions": [{"p": 1, "u": 1, "rho": "1 + 0.2*sin(2*pi*x)"}]})
    sampled = {**case, "regions": [{"p": 1, "u": 1, "rho": 1 + 0.2 * np.sin(2 * np.pi * x)}]}
    by_array = mixtube.run(sampled)
    np.testing.assert_allclose(by_array["rho"], by_formula["rho"], rtol=1e-12)
    (tmp_path / "case.json").write_text(json.dumps(mixtube.case(sampled)))
    assert_same_table(by_array, program.table("run", "case.json"))


def test_a_plane_takes_an_array_with_a_row_for_each_y():
    case = mixtube.case("sod", set={"N": 20, "dimensions": 2, "domain.top": 0.5, "t_final": 1e-9})
    y, x = np.meshgrid(np.linspace(0, 0.5, 3), np.linspace(0, 1, 5), indexing="ij")
    start = mixtube.run({**case, "regions": [{"p": 1, "rho": 1 + x + 4 * y}]}, times=[0]).isel(t=0)
    inside = {"x": slice(1, -1), "y": slice(1, -1)}
    np.testing.assert_allclose(start["rho"][inside], (4 * start["y"] + start["x"] + 1)[inside], rtol=1e-13)

    turned = mixtube.run({**case, "regions": [{"p": 1, "rho": start["rho"].transpose("x", "y")}]}, times=[0])
    np.testing.assert_allclose(turned["rho"][0][inside], start["rho"][inside], rtol=1e-13)
    with pytest.warns(mixtube.RunWarning, match="transposing"):
        mixtube.run({**case, "regions": [{"p": 1, "rho": start["rho"].values.T}]})


@pytest.mark.parametrize("values, cause", [
    ([1.0], "at least two"), ([1, np.nan], "finite"), ([1, -1], "rho"), (np.ones((2, 2)), "two dimensions"),
])
def test_a_bad_array_is_refused(values, cause):
    with pytest.raises(ValueError, match=cause):
        mixtube.run({**mixtube.case("sod"), "regions": [{"p": 1, "rho": values}]})


@pytest.mark.parametrize("call, command", [
    (lambda: mixtube.run("no such case"), ["run", "no such case"]),
    (lambda: mixtube.run("B", set={"a": -1}), ["run", "B", "--set", "a=-1"]),
    (lambda: mixtube.run("B", set={"regions.0.p": "1/"}), ["run", "B", "--set", "regions.0.p=1/"]),
    (lambda: mixtube.run("B", times=[1]), ["run", "B", "--times", "1"]),
    (lambda: mixtube.exact("wedge"), ["exact", "wedge"]),
    (lambda: mixtube.sweep("B", {"q": (0, 1, 2)}), ["sweep", "B", "--vary", "q=0:1:2"]),
])
def test_bad_input_has_the_commands_message(program, call, command):
    with pytest.raises(ValueError) as raised:
        call()
    assert program(*command, status=2) == f"mixtube: {raised.value}\n"


def test_a_breakdown_holds_the_last_good_state():
    with pytest.warns(mixtube.RunWarning, match="unstable"), pytest.raises(mixtube.Breakdown, match="broke") as raised:
        mixtube.run("B", set={"beta": 0.3}, times=[0, 6e-3])
    state = raised.value.state
    assert (state["rho"] > 0).all() and abs(state["u"]).max() > 0
    assert list(raised.value.snapshots["t"]) == [0]


def test_other_threads_go_on_during_a_run_and_its_progress_can_stop_it():
    heard = []

    def listen(part):
        heard.append(part)
        if len(heard) == 3:
            raise InterruptedError

    def run():
        with pytest.raises(InterruptedError):
            mixtube.run("B", set={"N": 200_000}, progress=listen)

    thread = threading.Thread(target=run)
    thread.start()
    turns = 0
    while thread.is_alive():
        turns += len(heard) == 1
        thread.join(0.001)
    assert turns > 1 and heard == sorted(heard) and 0 < heard[-1] < 1


def test_ctrl_c_stops_a_run():
    script = "import mixtube; mixtube.run('B', set={'N': 500000}, progress=lambda part: print(flush=True))"
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in process.communicate(timeout=60)[1]


def test_the_notebook_draws_its_figure_and_a_long_call_shows_a_bar(tmp_path):
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    example = len(notebook.cells)
    notebook.cells.append(nbformat.v4.new_code_cell(
        "import time\nwith mixtube._progress.reporting(True) as hear:\n"
        "    time.sleep(0.6); hear(0.25); mixtube._progress._NotebookBar.clear = lambda self: None"))
    nbclient.NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [[output.get("data", {}) for output in cell.get("outputs", [])] for cell in notebook.cells]
    assert any("image/png" in data for cell in shown[:example] for data in cell)
    assert '<progress value="0.250">' in shown[example][0]["text/html"]
