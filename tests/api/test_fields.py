import base64
import io
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest

from tests.seepages import box


def test_fields_are_stored_apart_and_served_as_vtk_and_figures(client, submit, finish):
    job = finish(submit(box(4, 2, {"preset": "loam"}, left=("head", 7), right=("head", 3)), "seepage"))
    assert len(client.get(f"{job}/results").data) < 2000
    (link,) = client.get(f"{job}/files").json["links"]
    archive = zipfile.ZipFile(io.BytesIO(client.get(link["href"]).data))
    name = ElementTree.fromstring(archive.read("seepage.pvd")).find(".//DataSet").get("file")
    arrays = {
        own.get("Name"): base64.b64decode(own.text)[4:]
        for own in ElementTree.fromstring(archive.read(name)).iter("DataArray")
    }
    assert np.frombuffer(arrays["head"], "<f4") == pytest.approx(
        7 - np.frombuffer(arrays["points"])[::3], abs=1e-4
    )
    assert client.get(f"{job}/figures/head.svg").status_code == 200
    client.delete(job)
    assert client.get(link["href"]).status_code == 410
