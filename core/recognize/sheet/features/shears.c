/* Half-shears and offset panels, which have no bends: a dimple or an emboss in a wall, or a step at its edge.
 */
#include "core/recognize/sheet/features/outline.h"
#include "core/recognize/sheet/features/reader.h"

/* Claims one side of a panel. Returns a coedge of the face that it is pushed out of. */
static int claim_side(const PlSheetReader *reader, int panel, const PlFeature *feature) {
    const PlPart *part = reader->part;
    const PlSheet *sheet = reader->sheet;
    g_autoptr(GArray) faces = pl_id_list_new();
    int foot = PL_NONE;
    pl_ids_add(faces, panel);
    pl_reading_claim(reader->reading, feature, panel, PL_CLASS_INTERNAL);
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (next == sheet->faces[panel].host)
                foot = pl_coedge_twin(part, coedge);
            if (sheet->faces[next].displaced && reader->reading->faces[next].feature != feature->id) {
                pl_reading_claim(reader->reading, feature, next, PL_CLASS_INTERNAL);
                pl_ids_add(faces, next);
            }
        }
    }
    return foot;
}

static void add_shear(const PlSheetReader *reader, int panel) {
    const PlPart *part = reader->part;
    const PlSheet *sheet = reader->sheet;
    const PlSurface *wall = &part->faces[sheet->faces[panel].host].surface;
    PlFeature *feature = pl_reading_add(reader->reading, PL_FEATURE_FORMED, pl_face_owner(reader, panel));
    int foot = claim_side(reader, panel, feature);
    claim_side(reader, sheet->faces[panel].opposite, feature);
    PlVec3 base = pl_surface_project(wall, part->faces[panel].centroid);
    pl_feature_set_word(feature, PL_PARAM_STYLE, PL_WORD_HALF_SHEAR);
    pl_feature_place(feature, pl_sheet_middle(sheet, base, wall->axis), wall->axis);
    bool interior = foot != PL_NONE && !pl_coedge_is_outer(part, foot);
    if (interior) {
        g_autoptr(GArray) coedges = pl_id_list_new();
        PL_EACH_COEDGE(coedge, part, part->coedges[foot].loop)
            if (reader->reading->faces[part->coedges[coedge].neighbour].feature == feature->id)
                pl_ids_add(coedges, coedge);
        PlOutline outline = pl_outline_of_footprint(reader->reading, coedges);
        feature->type = outline.shape == PL_OUTLINE_ROUND ? PL_FEATURE_DIMPLE : PL_FEATURE_EMBOSS;
        if (outline.shape == PL_OUTLINE_ROUND)
            pl_feature_set_diameter(feature, PL_PARAM_DIAMETER, outline.perimeter / PL_PI, outline.centre,
                                    outline.along);
        else
            pl_outline_set_size(&outline, feature);
        pl_outline_place(&outline, sheet, feature);
    }
    double height = 0;
    PL_EACH_ID(face, feature->faces)
        if (sheet->faces[face].opposite != PL_NONE)
            height = fmax(height, pl_surface_distance(wall, part->faces[face].centroid));
    pl_feature_set_span(feature, PL_PARAM_HEIGHT, height, base, wall->axis);
    pl_feature_set_word(feature, PL_PARAM_DIRECTION,
                        sheet->faces[panel].skin == PL_SKIN_TOP ? PL_WORD_UP : PL_WORD_DOWN);
    pl_feature_set_word(feature, PL_PARAM_BOUNDARY, interior ? PL_WORD_INTERIOR : PL_WORD_ONE_SIDE);
    pl_feature_set_word(feature, PL_PARAM_CUT, PL_WORD_NONE);
}

/* Each is read from its raised side. */
void pl_sheet_read_shears(const PlSheetReader *reader) {
    const PlPart *part = reader->part;
    PL_EACH_FACE(face, part) {
        const PlSheetFace *own = &reader->sheet->faces[face];
        if (own->displaced && own->opposite != PL_NONE && pl_face_owner(reader, face) != PL_NONE &&
            reader->reading->faces[face].feature == pl_face_owner(reader, face) &&
            pl_surface_distance(&part->faces[own->host].surface, part->faces[face].centroid) > 0)
            add_shear(reader, face);
    }
}
