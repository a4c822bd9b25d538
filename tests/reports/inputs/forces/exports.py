"""Tables of forces as analysis programs lay them out, and a way to read them."""

from clauses.units.reader import read_quantity
from reports.inputs.folder import Folder
from reports.inputs.job import Request, read_job
from reports.inputs.tables.column import DEMANDS

STUDS = {"code": "AISI S100-16 LRFD", "section": "600S162-54", "f_y": "345 MPa", "f_u": "450 MPa", "L": "2.4 m"}

ETABS = """\
TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3
,,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m
"""
SAP2000 = """\
TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3,FrameElem,ElemStation
Text,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m
"""
ROBOT = "Bar/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"
SPACE_GASS = """\
"MEMBER FORCES AND MOMENTS (m,kN,kNm)"
Load Case,Member,Node,Axial Force,Y-Axis Shear,Z-Axis Shear,X-Axis Torsion,Y-Axis Moment,Z-Axis Moment
"""


def joined(export, members="name\n12\n", name=None, **settings):
    """The schedule that the members and the export make."""
    name = name or ("forces.csv" if isinstance(export, str) else "forces.xlsx")
    files = {"members.csv": members.encode(), name: export.encode() if isinstance(export, str) else export}
    columns = settings.pop("force_columns", {})
    request = Request("members.csv", {**STUDS, **settings}, forces=name, force_columns=columns)
    return read_job(request, Folder(None, files)).source.schedule


def forces(schedule):
    """Each row's demands that are not zero, in kN and kN·m."""

    def number(key, text):
        value, unit = read_quantity(text, schedule.style)
        return round(value * unit.factor / (1e6 if key[0] == "M" else 1e3), 9)

    rows = (row.keys.items() for row in schedule.rows())
    return [{key: number(key, text) for key, text in row if key in DEMANDS and text.split()[0] != "0"} for row in rows]
