"""Writes meshes and solids in the formats of other programs, from the formats' own descriptions."""

import zipfile

import numpy as np

from pitchcone.exports.mesh import tessellate

_CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
_PRODUCTION = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06"
_MODEL = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"


def mesh_of(solid, chord=0.02):
    return tessellate(solid, chord)


def rows(array, before="", digits=".9g"):
    return "".join(before + " ".join(f"{value:{digits}}" for value in row) + "\n" for row in array.tolist())


def obj_text(meshes):
    """`meshes` by name. The indices count back, as they do in files that are strung together."""
    return "".join(
        f"o {name}\n{rows(mesh.vertices, 'v ')}{rows(mesh.triangles - len(mesh.vertices), 'f ')}"
        for name, mesh in meshes.items()
    )


def ply_bytes(points, faces=(), form="ascii", comment="made by a test"):
    header = f"ply\nformat {form} 1.0\ncomment {comment}\nelement vertex {len(points)}\n"
    header += "property uchar quality\nproperty float x\nproperty float y\nproperty float z\n"
    header += f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    if form == "ascii":
        return (header + rows(points, "7 ") + "".join(f"{len(f)} {' '.join(map(str, f))}\n" for f in faces)).encode()
    order = ">" if "big" in form else "<"
    body = [b"\7" + point.astype(f"{order}f4").tobytes() for point in points]
    body += [bytes([len(face)]) + np.array(face, f"{order}i4").tobytes() for face in faces]
    return header.encode() + b"".join(body)


def transform(pose):
    return f'transform="{" ".join(f"{value:.6f}" for value in np.asarray(pose)[:3].T.ravel())}"'


def mesh_object(number, mesh, name="", pose=None):
    """Its corners are stored so that `pose` brings them back to their place."""
    back = np.linalg.inv(np.eye(4) if pose is None else pose)
    points = mesh.vertices @ back[:3, :3].T + back[:3, 3]
    faces = mesh.triangles[:, ::-1] if np.linalg.det(back) < 0 else mesh.triangles
    vertices = "".join(f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>' for x, y, z in points.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in faces.tolist())
    mesh_xml = f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>"
    return f'<object id="{number}" name="{name}" type="model">{mesh_xml}</object>'


def group_object(number, poses, name="", attributes=""):
    """`poses` by the id of each component."""
    components = "".join(f'<component objectid="{key}" {attributes} {transform(pose)}/>' for key, pose in poses.items())
    return f'<object id="{number}" name="{name}" type="model"><components>{components}</components></object>'


def three_mf_file(path, objects, items, unit="millimeter", other_part=""):
    """`items` are poses by id. `other_part` holds the objects of /3D/other.model."""

    def model(resources, build):
        start = f'<?xml version="1.0" encoding="UTF-8"?><model unit="{unit}" xmlns="{_CORE}" xmlns:p="{_PRODUCTION}">'
        return f"{start}<resources>{resources}</resources><build>{build}</build></model>"

    def relation(target):
        entry = f'<Relationship Id="r" Target="{target}" Type="{_MODEL}"/>'
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{entry}</Relationships>'

    types = '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    types += '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    build = "".join(f'<item objectid="{key}" {transform(pose)}/>' for key, pose in items.items())
    with zipfile.ZipFile(path, "w") as package:
        package.writestr("[Content_Types].xml", f'<Types xmlns="{_PACKAGE}/content-types">{types}</Types>')
        package.writestr("_rels/.rels", relation("/3D/3dmodel.model"))
        package.writestr("3D/3dmodel.model", model("".join(objects), build))
        if other_part:
            package.writestr("3D/_rels/3dmodel.model.rels", relation("/3D/other.model"))
            package.writestr("3D/other.model", model(other_part, ""))
    return path


def tessellated_step(mesh, prefix=".MILLI."):
    """An AP242 file with one tessellated solid and no exact face."""
    points = ",".join(f"({x:.9E},{y:.9E},{z:.9E})" for x, y, z in mesh.vertices.tolist())
    triangles = ",".join(f"({a},{b},{c})" for a, b, c in (mesh.triangles + 1).tolist())
    return f"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {{ 1 0 10303 442 1 1 4 }}'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('managed model based 3d engineering');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT('part','part','',(#2));
#4=PRODUCT_DEFINITION_FORMATION('','',#3);
#5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#6=PRODUCT_DEFINITION('design','',#4,#5);
#7=PRODUCT_DEFINITION_SHAPE('','',#6);
#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);
#9=TESSELLATED_SHAPE_REPRESENTATION('',(#10),#13);
#10=TESSELLATED_SOLID('',(#11),$);
#11=TRIANGULATED_FACE('',#12,{len(mesh.vertices)},(),$,(),({triangles}));
#12=COORDINATES_LIST('',{len(mesh.vertices)},({points}));
#13=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#14,#15,#16)) REPRESENTATION_CONTEXT('',''));
#14=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({prefix},.METRE.));
#15=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
#16=(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT());
ENDSEC;
END-ISO-10303-21;
"""
