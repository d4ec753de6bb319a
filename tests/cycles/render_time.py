"""Times ramify and Cycles on one tree in leaf, from the same camera.

scripts/time-cycles runs this inside Blender, with the program, a folder and a species as its
arguments. Cycles gets the export of high detail, with the materials as Blender imports them. The
tree is not that of scenes/bench_shaded.json, whose 15 million triangles Blender 3.4 cannot render
in 20 GB.
"""

import json
import math
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Callable

import bpy

sys.path.append(str(Path(__file__).parent))
sys.dont_write_bytecode = True
from blender_scene import add_sun, start_scene  # noqa: E402

PATHS_PER_PIXEL = 16
BOUNCES = 2
OWN_RUNS = 5
SUN_STRENGTH = 12
BACKGROUND = "#80b3ff"
# The same colour, in linear light.
SKY_COLOR = (0.22, 0.45, 1, 1)


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def time_ramify(ramify: str, scene: Path, picture: Path) -> dict[str, Any]:
    """Prints the median time of the whole process, and returns the picture's statistics."""
    command = [ramify, "render", scene, "--quiet", "-o", picture]
    # Counting the segments takes time, so this run is not one of those that are timed.
    stats = json.loads(subprocess.check_output([*command, "--stats", "-"]))
    seconds = statistics.median(seconds_of(lambda: subprocess.run(command, check=True))
                                for _ in range(OWN_RUNS))
    print(f"ramify, {stats['segments']} segments at {stats['width']}x{stats['height']}, "
          f"{stats['threads']} threads, {stats['simd']}: {seconds:.2f} s for the whole process, "
          f"{stats['peak_memory_bytes'] / 1e6:.0f} MB", flush=True)
    return stats


def match_view(stats: dict[str, Any]) -> None:
    """Gives Blender's scene the size, the camera and the sun of ramify's picture, and a sky."""
    scene = bpy.context.scene
    scene.render.resolution_x, scene.render.resolution_y = stats["width"], stats["height"]
    scene.camera = bpy.data.objects["camera"]
    up, around = (math.radians(stats["sun"][angle]) for angle in ("elevation", "azimuth"))
    add_sun((math.sin(around), -math.cos(around), math.tan(up))).energy = SUN_STRENGTH
    scene.world.node_tree.nodes["Background"].inputs[0].default_value = SKY_COLOR
    scene.render.film_transparent = False
    scene.view_settings.view_transform = "Standard"


def recorded(picture: Path, key: str) -> str:
    """Returns one of the texts that Cycles records in a PNG, each of which follows its length."""
    data = picture.read_bytes()
    start = data.index(f"tEXtcycles.ViewLayer.{key}\0".encode())
    length = int.from_bytes(data[start - 4:start], "big")
    return data[start + 4:start + 4 + length].split(b"\0")[1].decode()


def time_cycles(picture: Path) -> None:
    """Prints the time of a render, and the part of it that is not spent building the scene."""
    scene = bpy.context.scene
    scene.cycles.device = "CPU"
    scene.cycles.max_bounces = BOUNCES
    scene.render.image_settings.file_format = "PNG"
    seconds = seconds_of(bpy.ops.render.render)
    bpy.data.images["Render Result"].save_render(str(picture))
    clock = recorded(picture, "render_time").split(":")
    tracing = sum(float(part) * 60 ** place for place, part in enumerate(reversed(clock)))
    print(f"Cycles, {recorded(picture, 'samples')} paths per pixel, {BOUNCES} bounces, "
          f"{scene.render.threads} threads: {seconds:.1f} s, of which tracing is {tracing:.1f} s",
          flush=True)


def main(ramify: str, folder: str, species: str) -> None:
    scene, own, traced, mesh = (Path(folder) / f"{species}_timed{end}"
                                for end in (".json", ".png", "_cycles.png", ".glb"))
    scene.write_text(json.dumps({
        "version": 2, "season": "summer", "ground": False,
        "image": {"width": 2048, "height": 1920, "background": BACKGROUND},
        "objects": [{"type": "tree", "name": species, "genome": species}]}))
    stats = time_ramify(ramify, scene, own)
    export = json.loads(subprocess.check_output(
        [ramify, "export", scene, "--detail", "high", "--json", "--quiet", "-o", mesh]))
    seconds = seconds_of(lambda: start_scene(mesh, stats["width"], PATHS_PER_PIXEL))
    # The file has hundreds of megabytes.
    mesh.unlink()
    print(f"Blender {bpy.app.version_string}, importing {export['triangles']} triangles: "
          f"{seconds:.1f} s", flush=True)
    match_view(stats)
    time_cycles(traced)
    peak_bytes = 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(f"Blender, peak memory: {peak_bytes / 1e6:.0f} MB", flush=True)


main(*sys.argv[sys.argv.index("--") + 1:])
