"""Renders trees with ramify and with Cycles, and compares the light in their crowns.

scripts/compare-cycles runs this inside Blender, with the program and a folder as its arguments.
Both renderers get the same triangles, the same leaf optics and the same light, so what differs is
how they carry the light through the crown.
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

PIXELS = 1024
BLOCK = 8
PATHS_PER_PIXEL = 64
MAX_STOPS = 0.25
# The blocks in this fraction of the picture, from the bottom, hold the bare trunk.
TRUNK = 0.25
SUN_ELEVATION = 40
SUN_AZIMUTH = -60
# That of a blossom, which the leaves are given too.
TRANSLUCENCY = 0.5
# For each species: its season, and the metres that the view spans.
TREES = {"cherry": ("bloom", 8.6), "maple": ("summer", 12.2)}


def scene_of(species, light):
    """Returns a scene of one tree over black ground, under a sun alone or an even sky alone."""
    season, span = TREES[species]
    optics = {"translucency": TRANSLUCENCY, "gloss": 0}
    return {
        "version": 2,
        "season": season,
        "image": {"width": PIXELS, "height": PIXELS, "glare": 0},
        "camera": {"projection": "orthographic", "view_height": span,
                   "position": [0, span / 2, 40], "look_at": [0, span / 2, 0]},
        "light": {"elevation": SUN_ELEVATION, "azimuth": SUN_AZIMUTH, "color": "white",
                  "sun": int(light == "sun"), "sky": int(light == "sky")},
        "sky": {"zenith_color": "#c0c0c0", "horizon_color": "#c0c0c0", "clouds": False},
        "ground": {"shadow_catcher": True, "color": "black"},
        "objects": [{"type": "tree",
                     "genome": {"extends": species, "foliage": {"leaves": optics}}}],
    }


class Nodes:
    """Builds a shader from Blender's nodes."""

    def __init__(self, tree):
        self.tree = tree

    def add(self, kind, *inputs, **settings):
        node = self.tree.nodes.new("ShaderNode" + kind)
        for name, value in settings.items():
            setattr(node, name, value)
        for socket, value in zip(node.inputs, inputs):
            if isinstance(value, bpy.types.NodeSocket):
                self.tree.links.new(value, socket)
            else:
                socket.default_value = value
        return node.outputs

    def math(self, operation, *inputs, clamp=False):
        return self.add("Math", *inputs, operation=operation, use_clamp=clamp)[0]

    def largest(self, values):
        return self.math("MAXIMUM", self.math("MAXIMUM", values[0], values[1]), values[2])

    def thin_surface(self, color):
        """Returns the shader of thin_surface_optics in lib/shading/reflectance-inl.hpp."""
        albedo = list(self.add("SeparateXYZ", color))
        strongest = self.largest(albedo)
        hue = [self.math("DIVIDE", channel, strongest) for channel in albedo]
        excess = self.math("MULTIPLY", self.math("SUBTRACT", hue[1], hue[2]), 2, clamp=True)
        greenness = self.math("MULTIPLY", excess, hue[1])
        darkness = self.math("MULTIPLY_ADD", strongest, -0.5, 0.5)
        passed = []
        for channel, share, tint in zip(albedo, hue, (0.5, 0, -0.4)):
            gain = self.math("MULTIPLY_ADD", greenness, 2 * TRANSLUCENCY * tint, 2 * TRANSLUCENCY)
            depth = self.math("MULTIPLY_ADD", self.math("SUBTRACT", share, 1), darkness, 1)
            deepened = self.math("MULTIPLY", channel, depth)
            passed.append(self.math("MULTIPLY", deepened, gain))
        total = self.largest([self.math("ADD", *pair) for pair in zip(albedo, passed)])
        divisor = self.math("MAXIMUM", total, 1)

        def lobe(kind, channels):
            scaled = [self.math("DIVIDE", channel, divisor) for channel in channels]
            return self.add(kind, self.add("CombineXYZ", *scaled)[0])[0]

        lobes = lobe("BsdfDiffuse", albedo), lobe("BsdfTranslucent", passed)
        return self.add("AddShader", *lobes)[0]


def replace_material(material):
    """Makes wood diffuse, and foliage diffuse and translucent."""
    nodes = Nodes(material.node_tree)
    imported = material.node_tree.nodes["Principled BSDF"].inputs
    color = imported["Base Color"].links[0].from_socket
    if imported["Alpha"].links:
        is_leaf = nodes.math("GREATER_THAN", imported["Alpha"].links[0].from_socket, 0.5)
        shader = nodes.add("MixShader", is_leaf, nodes.add("BsdfTransparent")[0],
                           nodes.thin_surface(color))[0]
    else:
        shader = nodes.add("BsdfDiffuse", color)[0]
    material.node_tree.links.new(shader, material.node_tree.nodes["Material Output"].inputs[0])


def add_light(light):
    world = bpy.context.scene.world
    nodes = Nodes(world.node_tree)
    height = nodes.add("SeparateXYZ", nodes.add("TexCoord")["Generated"])[2]
    radiance = nodes.math("MULTIPLY", nodes.math("GREATER_THAN", height, 0), int(light == "sky"))
    world.node_tree.links.new(radiance, world.node_tree.nodes["Background"].inputs[0])
    if light == "sun":
        up, around = math.radians(SUN_ELEVATION), math.radians(SUN_AZIMUTH)
        add_sun((math.sin(around), -math.cos(around), math.tan(up)))


def path_trace(mesh, span, light, picture):
    scene = start_scene(mesh, PIXELS, PATHS_PER_PIXEL)
    for material in bpy.data.materials:
        replace_material(material)
    add_light(light)
    add_camera((0, -40, span / 2), (0, -1, 0), span)
    scene.render.filepath = str(picture)
    cycles = scene.cycles
    cycles.max_bounces = cycles.diffuse_bounces = cycles.transmission_bounces = 32
    cycles.sample_clamp_indirect = 0
    bpy.ops.render.render(write_still=True)


def blocks_of(picture):
    """Returns the luminance and the alpha of each block."""
    side = PIXELS // BLOCK
    blocks = pixels_of(picture).reshape(side, BLOCK, side, BLOCK, 4).mean(axis=(1, 3))
    return blocks[..., :3] @ (0.2126, 0.7152, 0.0722), blocks[..., 3]


def stops_apart(first, second):
    """Returns the RMS difference over the blocks that the crown fills, in stops."""
    (light_a, alpha_a), (light_b, alpha_b) = blocks_of(first), blocks_of(second)
    filled = (alpha_a > 0.95) & (alpha_b > 0.95)
    filled[:int(TRUNK * len(filled))] = False
    a, b = light_a[filled], light_b[filled]
    return math.sqrt(numpy.mean(numpy.log2((a / a.mean()) / (b / b.mean())) ** 2))


def main(ramify, folder):
    worst = 0
    for species, (_, span) in TREES.items():
        for light in ("sun", "sky"):
            scene, own, traced, mesh = (Path(folder) / f"{species}_{light}{end}"
                                        for end in (".json", ".exr", "_cycles.exr", ".glb"))
            scene.write_text(json.dumps(scene_of(species, light)))
            subprocess.run([ramify, "render", scene, "--quiet", "-o", own], check=True)
            if not traced.exists():
                subprocess.run([ramify, "export", scene, "--detail", "high", "-o", mesh],
                               check=True)
                path_trace(mesh, span, light, traced)
            stops = stops_apart(own, traced)
            print(f"{species} under the {light}: {stops:.3f} stops", flush=True)
            worst = max(worst, stops)
    if not worst <= MAX_STOPS:
        sys.exit(1)


main(*sys.argv[sys.argv.index("--") + 1:])
