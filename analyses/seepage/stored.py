"""The stored fields, read back for figures and for ParaView."""

import base64
import io
import zipfile
import zlib
from typing import Any
from xml.etree import ElementTree

import numpy as np

from analyses.documents import Document
from analyses.fields import arrays_in
from analyses.seepage.model import medium_of
from solvers.arrays import Array
from solvers.section import Section
from solvers.seepage.domain import Domain
from solvers.seepage.kernels.soil import THETA_S
from solvers.seepage.meshing import Mesh

TRIANGLE = 5
TYPES = {"f8": "Float64", "f4": "Float32", "i4": "Int32", "u1": "UInt8"}


def stored_fields(section: Section, flow: Document, result: Document) -> tuple[Domain, Array]:
    """With the pressure heads at each time."""
    arrays = arrays_in(result)
    mesh = Mesh(arrays["points"], arrays["triangles"], arrays["material"])
    media = [medium_of(flow["materials"][name]) for name in section.materials]
    return Domain(mesh, media), arrays["pressure_head"].astype(float)


def saturations(domain: Domain, psi: Array) -> tuple[Array, Array]:
    """Each triangle's water content, and its degree of saturation."""
    content = domain.water_content(domain.material, psi[domain.node])[domain.sites].mean(axis=1)
    return content, content / domain.soils[domain.mesh.material, THETA_S]


def _array(parent: ElementTree.Element, name: str, values: Any, kind: str) -> None:
    content = np.asarray(values, f"<{kind}").tobytes()
    width = str(np.shape(values)[1] if np.ndim(values) == 2 else 1)
    element = ElementTree.SubElement(
        parent, "DataArray", type=TYPES[kind], Name=name, NumberOfComponents=width, format="binary"
    )
    element.text = base64.b64encode(len(content).to_bytes(4, "little") + content).decode()


def vtu(mesh: Mesh, at_nodes: dict[str, Any], in_cells: dict[str, Any]) -> bytes:
    root = ElementTree.Element("VTKFile", type="UnstructuredGrid", version="0.1", byte_order="LittleEndian")
    count = len(mesh.triangles)
    grid = ElementTree.SubElement(root, "UnstructuredGrid")
    piece = ElementTree.SubElement(
        grid, "Piece", NumberOfPoints=str(len(mesh.points)), NumberOfCells=str(count)
    )
    for tag, arrays in (("PointData", at_nodes), ("CellData", in_cells)):
        holder = ElementTree.SubElement(piece, tag)
        for name, values in arrays.items():
            _array(holder, name, values, "i4" if values.dtype.kind == "i" else "f4")
    _array(ElementTree.SubElement(piece, "Points"), "points", np.pad(mesh.points, ((0, 0), (0, 1))), "f8")
    cells = ElementTree.SubElement(piece, "Cells")
    _array(cells, "connectivity", mesh.triangles.ravel(), "i4")
    _array(cells, "offsets", 3 * np.arange(1, count + 1), "i4")
    _array(cells, "types", np.full(count, TRIANGLE), "u1")
    return ElementTree.tostring(root, xml_declaration=True, encoding="utf-8")


def paraview(domain: Domain, heads: Array, times: list[float]) -> bytes:
    """A zip file with one .vtu for each time, and the .pvd that lists them."""
    buffer, root = io.BytesIO(), ElementTree.Element("VTKFile", type="Collection", version="0.1")
    collection = ElementTree.SubElement(root, "Collection")
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=zlib.Z_BEST_SPEED) as archive:
        for k, (time, psi) in enumerate(zip(times, heads, strict=True)):
            name, (content, saturation) = f"seepage-{k:04d}.vtu", saturations(domain, psi)
            in_cells = {
                "material": domain.mesh.material,
                "water_content": content,
                "saturation": saturation,
                "velocity": np.pad(domain.velocities(psi), ((0, 0), (0, 1))),
            }
            archive.writestr(name, vtu(domain.mesh, {"pressure_head": psi, "head": psi + domain.y}, in_cells))
            ElementTree.SubElement(collection, "DataSet", timestep=repr(time), file=name)
        archive.writestr("seepage.pvd", ElementTree.tostring(root, xml_declaration=True, encoding="utf-8"))
    return buffer.getvalue()
