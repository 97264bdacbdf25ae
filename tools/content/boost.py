"""Fits boosted trees with LightGBM. `fit_forest.ts` writes the folder, and reads the trees from it."""

import json
import sys
from pathlib import Path

import lightgbm
import numpy


def main(folder: Path) -> None:
    settings = json.loads((folder / "settings.json").read_text())
    labels = numpy.fromfile(folder / "labels", numpy.float32)
    weights = numpy.fromfile(folder / "weights", numpy.float32)
    features = numpy.fromfile(folder / "features", numpy.uint8).reshape(len(labels), -1)
    data = lightgbm.Dataset(features.astype(numpy.float32), labels, weight=weights)
    trees = lightgbm.train(settings, data).dump_model()["tree_info"]
    (folder / "trees.json").write_text(json.dumps([tree["tree_structure"] for tree in trees]))


main(Path(sys.argv[1]))
