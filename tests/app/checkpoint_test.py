"""A run that is stopped and resumed is the run that was never stopped."""

import json
import resource
import signal
import struct
import zlib
from pathlib import Path

import pytest

FORMATS = Path(__file__).parents[1] / "data" / "formats"
STORED = FORMATS / "checkpoint-1.bin"
BUBBLE = ["bubble", "--set", "method=muscl", "--set", "temperatures=separate", "--set", "domain.right=1e-3",
          "--set", "N=100"]
TWO_BUBBLES = [*BUBBLE, "--set", "regions.1.theta=293", "--set", "regions.1.alpha1=abs(x - 5e-4) < 4.5e-5"]
GAUGE = ["--set", "probes.0.x=0.0003"]
CASES = {
    "adaptive tube": ["B", "--set", "N=800", "--set", "adapt=1", "--set", "safe_step=true"],
    "moving cells": ["piston", "--set", "N=600"],
    "cells that are split and merged": ["bubble", "--set", "N=600"],
    "nozzle": ["laval-nozzle", "--set", "N=300"],
    "boiling": ["flashing-pipe", "--set", "N=500"],
    "obstacle and ambient side": ["mach-reflection", "--set", "N=80"],
    "two bubbles that collapse": TWO_BUBBLES,
    "two temperatures": ["air-cavity", "--set", "N=70"],
}


def recording(case, name):
    return ["run", *case, *GAUGE, "--snapshots", 20, "--summary", f"{name}.json",
            "--probes", f"{name}.probes", "--history", f"{name}.history"]


def results(folder, name):
    summary = json.loads((folder / f"{name}.json").read_text())
    del summary["seconds"]
    return [summary] + [(folder / f"{name}.{suffix}").read_bytes() for suffix in ("probes", "history")]


def stop_after(characters, program, call, number):
    """Sends a signal once so much of the series has been read. The run cannot get far beyond what is read."""
    process = program.start(*call, "--checkpoint", "run.bin", "--checkpoint-every", 0)
    assert len(process.stdout.read(characters)) == characters
    process.send_signal(number)
    _, err = process.communicate(timeout=600)
    assert process.returncode == -number, err
    return err


@pytest.mark.parametrize("name", CASES)
def test_a_run_that_is_interrupted_and_then_killed_goes_on_to_the_last_bit(program, tmp_path, name):
    series = program(*recording(CASES[name], "whole"))
    call = recording(CASES[name], "parts")
    assert "--resume run.bin" in stop_after(len(series) // 5, program, call, signal.SIGINT)
    assert not list(tmp_path.glob("parts*")) and not list(tmp_path.glob(".*"))
    stop_after(len(series) // 2, program, [*call, "--resume", "run.bin"], signal.SIGKILL)
    assert program(*call, "--resume", "run.bin", "--threads", 1) == series
    assert results(tmp_path, "parts") == results(tmp_path, "whole")


def test_sigterm_writes_a_checkpoint_too(program):
    call = ["run", "sod", "--snapshots", 40]
    assert "stopped at t" in stop_after(100_000, program, call, signal.SIGTERM)
    assert program(*call, "--resume", "run.bin") == program(*call)


def test_a_full_disk_leaves_the_last_whole_checkpoint(program, tmp_path):
    def fill_disk_at(size):
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    # The checkpoint grows with the history, until it no longer fits.
    call = ["run", *CASES["nozzle"], "--history", "history.csv"]
    whole = program(*call), (tmp_path / "history.csv").read_bytes()
    err = program(*call, "--checkpoint", "run.bin", "--checkpoint-every", 0, status=1,
                  preexec_fn=lambda: fill_disk_at(200_000))
    assert "no checkpoint was written" in err
    (tmp_path / "history.csv").unlink()
    assert (program(*call, "--resume", "run.bin"), (tmp_path / "history.csv").read_bytes()) == whole


def test_a_breakdown_is_met_again(program):
    call = ["run", "B", "--set", "beta=0.3"]
    first = program(*call, "--checkpoint", "run.bin", "--checkpoint-every", 0, status=3)
    assert program(*call, "--resume", "run.bin", status=3) == first


@pytest.mark.parametrize("name, case", [
    ("checkpoint-1.bin", ["B", "--set", "N=50"]),
    ("checkpoint-1-bubble.bin", BUBBLE),
    ("checkpoint-2.bin", TWO_BUBBLES),
])
def test_a_checkpoint_of_each_format_goes_on(program, tmp_path, name, case):
    resumed = program.table("run", *case, "--resume", FORMATS / name, "--summary", "resumed.json")
    whole = program.table("run", *case, "--summary", "whole.json")
    warnings = [json.loads((tmp_path / f"{run}.json").read_text())["warnings"] for run in ("resumed", "whole")]
    assert warnings[0] == warnings[1]
    # It may come from another processor, which rounds differently.
    for column in whole:
        assert resumed[column] == pytest.approx(whole[column], rel=1e-10, abs=1e-10)


def with_checksum(body):
    return body + struct.pack("<I", zlib.crc32(body))


@pytest.mark.parametrize("damage, reason", [
    (lambda data: b"", "not a checkpoint"),
    (lambda data: b"x,rho\n" * 20, "not a checkpoint"),
    (lambda data: data[:len(data) // 2], "damaged"),
    (lambda data: data + b"\0", "damaged"),
    (lambda data: data[:-100] + bytes([data[-100] ^ 1]) + data[-99:], "damaged"),
    (lambda data: with_checksum(data[:19] + struct.pack("<q", 99) + data[27:-4]), "format 99"),
    (lambda data: with_checksum(data[:19 + 8] + struct.pack("<q", 1 << 60) + data[35:-4]), "damaged"),
])
def test_a_damaged_checkpoint_is_refused_with_the_reason(program, tmp_path, damage, reason):
    (tmp_path / "run.bin").write_bytes(damage(STORED.read_bytes()))
    assert reason in program("run", "B", "--set", "N=50", "--resume", "run.bin", status=2)


@pytest.mark.parametrize("change, reason", [
    (["--set", "N=51"], "scheme.N"),
    (["--set", "regions.0.p=3e7"], "regions.0.p"),
    (["--set", "t_final=0.007"], "t_final"),
    (["--history", "history.csv"], "no --history"),
])
def test_a_checkpoint_of_another_run_is_refused_with_the_difference(program, change, reason):
    assert reason in program("run", "B", "--set", "N=50", *change, "--resume", STORED, status=2)


def test_resuming_does_not_drop_what_was_recorded(program):
    program("run", "sod", "--snapshots", 2, "--checkpoint", "run.bin")
    assert "give that again" in program("run", "sod", "--resume", "run.bin", "--checkpoint", "run.bin", status=2)
    assert "add --resume run.bin" in program("run", "sod", "--snapshots", 2, "--checkpoint", "run.bin", status=2)


def test_checkpoints_go_on_when_the_disk_has_room_again(program):
    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, resource.RLIM_INFINITY))

    # The run waits while its output is not read, so it cannot end before there is room.
    call = ["run", "sod", "--snapshots", 60]
    process = program.start(*call, "--checkpoint", "run.bin", preexec_fn=fill_disk)
    start = process.stdout.read(300_000)
    resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    whole = start + process.stdout.read()
    assert process.wait() == 0 and "no checkpoint" not in process.stderr.read()
    assert program(*call, "--resume", "run.bin") == whole == program(*call)
