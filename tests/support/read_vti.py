"""Reads a .vti file with VTK, and prints its visible points as CSV."""

import sys

from vtkmodules.vtkIOXML import vtkXMLImageDataReader


def print_points(path: str) -> None:
    reader = vtkXMLImageDataReader()
    reader.SetFileName(path)
    reader.Update()
    image = reader.GetOutput()
    arrays = image.GetPointData()
    names: list[str] = [arrays.GetArrayName(k) for k in range(arrays.GetNumberOfArrays())]
    scalars: list[str] = [name for name in names if name not in ("velocity", "vtkGhostType")]
    time: float = image.GetFieldData().GetArray("TimeValue").GetValue(0)
    print(",".join(["t", "x", "y", *scalars, "velocity_y"]))
    for point in range(image.GetNumberOfPoints()):
        if not image.IsPointVisible(point):
            continue
        values: list[float] = [arrays.GetArray(name).GetValue(point) for name in scalars]
        row: list[float] = [time, *image.GetPoint(point)[:2], *values, arrays.GetVectors().GetTuple3(point)[1]]
        print(",".join(map(repr, row)))


if __name__ == "__main__":
    print_points(sys.argv[1])
