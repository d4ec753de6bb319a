"""Sets up Blender to path-trace an exported mesh. Blender's Y is ramify's -Z."""

import math

import bpy
import numpy
from mathutils import Vector

# The glTF importer of Blender 3.4 uses a name that NumPy 1.24 removed.
numpy.bool = bool


def start_scene(mesh, pixels, paths_per_pixel):
    """Returns a new scene with only the mesh, which renders a square EXR with alpha."""
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=str(mesh))
    scene = bpy.context.scene
    scene.world = bpy.data.worlds.new("sky")
    scene.world.use_nodes = True
    scene.render.engine = "CYCLES"
    scene.render.resolution_x = scene.render.resolution_y = pixels
    scene.render.film_transparent = True
    scene.render.image_settings.file_format = "OPEN_EXR"
    cycles = scene.cycles
    cycles.samples = paths_per_pixel
    cycles.use_denoising = cycles.use_adaptive_sampling = False
    cycles.transparent_max_bounces = 256
    cycles.pixel_filter_type = "BOX"
    return scene


def add_object(data, location, toward):
    """Adds a camera or a lamp whose back faces `toward`."""
    item = bpy.data.objects.new(data.name, data)
    item.location = location
    item.rotation_euler = Vector(toward).to_track_quat("Z", "Y").to_euler()
    bpy.context.scene.collection.objects.link(item)
    return item


def add_camera(location, toward, span):
    """Gives the scene an orthographic camera whose view is `span` metres wide."""
    camera = bpy.data.cameras.new("camera")
    camera.type = "ORTHO"
    camera.ortho_scale = span
    bpy.context.scene.camera = add_object(camera, location, toward)


def add_sun(toward):
    sun = bpy.data.lights.new("sun", "SUN")
    sun.angle = math.radians(0.53)
    add_object(sun, (0, 0, 0), toward)
    return sun


def pixels_of(picture):
    """Returns the rows of an image file from the bottom up, as RGBA."""
    image = bpy.data.images.load(str(picture))
    return numpy.array(image.pixels[:]).reshape(image.size[1], image.size[0], 4)
