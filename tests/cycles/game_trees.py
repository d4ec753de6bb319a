"""Exports trees within budgets of triangles, and renders them in Blender beside ramify's pictures.

scripts/compare-export runs this inside Blender. Its arguments are the program, a folder, and any
number of trees, each as SPECIES:SEASON. Each tree gets a sheet with a column for each view. The
first row is ramify's render, and the others are the budgets, with the materials as Blender imports
them.
"""

import json
import math
import subprocess
import sys
from pathlib import Path

import bpy
import numpy

sys.path.append(str(Path(__file__).parent))
sys.dont_write_bytecode = True
from blender_scene import add_camera, add_sun, pixels_of, start_scene  # noqa: E402

PIXELS = 480
# In a smaller picture ramify would draw splats, which are denser than the leaves.
OVERSAMPLING = 3
BLOCK = 24
PATHS_PER_PIXEL = 12
BOUNCES = 2
BUDGETS = (2000, 10000, 50000)
TREES = ("oak:summer", "spruce:summer", "willow:summer", "cherry:bloom", "oak:winter")
# The azimuth and the elevation of each view, in degrees.
VIEWS = ((0, 0), (100, 0), (225, 30), (0, 89))
SUN_AZIMUTH = -50
SUN_ELEVATION = 45
SUN_STRENGTH = 6
SKY_RADIANCE = 0.8
BACKGROUND = 0.85


def toward(azimuth, elevation):
    """Returns a unit vector in ramify's axes."""
    around, up = math.radians(azimuth), math.radians(elevation)
    return numpy.array([math.sin(around) * math.cos(up), math.sin(up),
                        math.cos(around) * math.cos(up)])


def in_blender(vector):
    return vector[0], -vector[2], vector[1]


def framing_of(mesh):
    """Returns the middle of a mesh, in ramify's axes, and a span that shows all of it."""
    start_scene(mesh, PIXELS, PATHS_PER_PIXEL)
    corners = numpy.array([corner[:] for item in bpy.data.objects if item.type == "MESH"
                           for corner in item.bound_box])
    low, high = corners.min(axis=0), corners.max(axis=0)
    x, y, z = (low + high) / 2
    return numpy.array([x, z, -y]), 1.08 * float((high - low).max())


def own_pictures(ramify, scene, middle, span):
    for view in VIEWS:
        picture = scene.with_suffix(".exr")
        camera = {"projection": "orthographic", "view_height": span, "look_at": middle.tolist(),
                  "position": (middle + 2 * span * toward(*view)).tolist()}
        subprocess.run([ramify, "render", scene, "--quiet", "-o", picture,
                        "--set", f"camera={json.dumps(camera)}"], check=True)
        yield pixels_of(picture).reshape(PIXELS, OVERSAMPLING, PIXELS, OVERSAMPLING, 4).mean((1, 3))


def traced_pictures(mesh, middle, span):
    scene = start_scene(mesh, PIXELS, PATHS_PER_PIXEL)
    scene.world.node_tree.nodes["Background"].inputs[0].default_value = (SKY_RADIANCE,) * 3 + (1,)
    add_sun(in_blender(toward(SUN_AZIMUTH, SUN_ELEVATION))).energy = SUN_STRENGTH
    picture = mesh.with_suffix(".exr")
    scene.render.filepath = str(picture)
    scene.cycles.max_bounces = BOUNCES
    for view in VIEWS:
        add_camera(in_blender(middle + 2 * span * toward(*view)), in_blender(toward(*view)), span)
        bpy.ops.render.render(write_still=True)
        yield pixels_of(picture)


def differences(own, traced):
    """Returns the ratio of the covered areas, and the RMS difference in the blocks' coverage."""
    side = PIXELS // BLOCK
    a, b = (picture[..., 3].reshape(side, BLOCK, side, BLOCK).mean(axis=(1, 3))
            for picture in (own, traced))
    return b.sum() / a.sum(), math.sqrt(numpy.mean((a - b)[a + b > 0] ** 2))


def exposed_like(own, traced):
    """Returns a row of pictures with the mean brightness of ramify's, which meters its light."""
    gain = numpy.array(own)[..., :3].sum() / numpy.array(traced)[..., :3].sum()
    return [picture * (gain, gain, gain, 1) for picture in traced]


def save_sheet(rows, file):
    sheet = numpy.vstack([numpy.hstack(row) for row in reversed(rows)])
    sheet[..., :3] = (sheet[..., :3] + BACKGROUND * (1 - sheet[..., 3:])).clip(0, 1) ** (1 / 2.2)
    sheet[..., 3] = 1
    image = bpy.data.images.new("sheet", sheet.shape[1], sheet.shape[0])
    image.pixels = sheet.ravel()
    image.filepath_raw = str(file)
    image.file_format = "PNG"
    image.save()


def compare(ramify, folder, species, season):
    scene = Path(folder) / f"{species}_{season}.json"
    scene.write_text(json.dumps({
        "version": 2, "season": season, "ground": False,
        "image": {"width": OVERSAMPLING * PIXELS, "height": OVERSAMPLING * PIXELS,
                  "background": "transparent", "glare": 0},
        "light": {"elevation": SUN_ELEVATION, "azimuth": SUN_AZIMUTH},
        "objects": [{"type": "tree", "name": species, "genome": species}]}))
    meshes = [scene.with_name(f"{scene.stem}_{budget}.glb") for budget in BUDGETS]
    for budget, mesh in zip(BUDGETS, meshes):
        subprocess.run([ramify, "export", scene, "--triangles", str(budget), "-o", mesh],
                       check=True)
    middle, span = framing_of(meshes[-1])
    rows = [list(own_pictures(ramify, scene, middle, span))]
    for budget, mesh in zip(BUDGETS, meshes):
        rows.append(exposed_like(rows[0], list(traced_pictures(mesh, middle, span))))
        ratios, errors = zip(*map(differences, rows[0], rows[-1]))
        print(f"{species} in {season}, {budget} triangles: "
              f"area {' '.join(f'{ratio:.3f}' for ratio in ratios)}, "
              f"blocks {' '.join(f'{error:.3f}' for error in errors)} RMS", flush=True)
    save_sheet(rows, scene.with_suffix(".png"))


def main(ramify, folder, *trees):
    for tree in trees or TREES:
        compare(ramify, folder, *tree.split(":"))


main(*sys.argv[sys.argv.index("--") + 1:])
