/* Broken edges: small chamfers along the outline or a cutout, which are milled on plate and coined on strip.
 */
#include "core/recognize/sheet/features/reader.h"

/* Millimetres. No cutter breaks the edge of thinner stock. */
static const double THICKEST_COINED_EDGE = 1;

typedef struct {
    int rim; /* its longest coedge along a skin */
    double angle, width;
} Break;

static Break measure_break(const PlSheet *sheet, int face) {
    const PlPart *part = sheet->part;
    Break own = {PL_NONE, 0, 0};
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (pl_sheet_skin_across(sheet, coedge) != PL_SKIN_NONE &&
            (own.rim == PL_NONE ||
             pl_coedge_edge(part, coedge)->length > pl_coedge_edge(part, own.rim)->length))
            own.rim = coedge;
    own.angle = pl_coedge_edge(part, own.rim)->angle;
    const PlSurface *skin = &part->faces[part->coedges[own.rim].neighbour].surface;
    PL_EACH_IN_SPAN(node, part->faces[face].nodes)
        own.width = fmax(own.width, -pl_surface_distance(skin, part->nodes[node].point) / tan(own.angle));
    return own;
}

/* A round hole's chamfer is its countersink, and the edge of a pressing belongs to that. */
static bool is_free(const PlSheetReader *reader, int face) {
    int owner = face == PL_NONE ? PL_NONE : reader->reading->faces[face].feature;
    if (owner == PL_NONE || reader->reading->faces[face].face_class != PL_CLASS_TRIM)
        return false;
    const PlFeature *feature = pl_reading_feature(reader->reading, owner);
    PlProofForm form = pl_type_info(feature->type)->form;
    bool plain_hole = feature->type == PL_FEATURE_HOLE && !pl_feature_param(feature, PL_PARAM_DEPTH) &&
                      !pl_feature_param(feature, PL_PARAM_COLLAR_HEIGHT) &&
                      pl_feature_number(feature, PL_PARAM_DIAMETER) > PL_WIDEST_COUNTERSUNK_HOLE;
    return (plain_hole || form == PL_PROOF_WEB || form == PL_PROOF_WALL || form == PL_PROOF_OFFSET ||
            form == PL_PROOF_LEVEL || form == PL_PROOF_OPENING) &&
           pl_sheet_is_edge_break(reader->sheet, face);
}

/* One chamfer takes all the like faces that follow each other along a skin. */
static void add_chamfer(const PlSheetReader *reader, int seed, bool *tried) {
    const PlPart *part = reader->part;
    const PlSheet *sheet = reader->sheet;
    Break first = measure_break(sheet, seed);
    g_autoptr(GArray) faces = pl_id_list_new();
    int parent = reader->reading->faces[seed].feature, longest = first.rim;
    pl_ids_add(faces, seed);
    tried[seed] = true;
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (tried[next] || !is_free(reader, next))
                continue;
            Break other = measure_break(sheet, next);
            if (pl_sheet_skin_across(sheet, other.rim) != pl_sheet_skin_across(sheet, first.rim) ||
                fabs(other.angle - first.angle) > PL_SIZE_SLACK(part->angle_tolerance) ||
                fabs(other.width - first.width) > PL_SIZE_SLACK(part->tolerance))
                continue;
            tried[next] = true;
            pl_ids_add(faces, next);
            parent = MIN(parent, reader->reading->faces[next].feature);
            longest = pl_coedge_edge(part, other.rim)->length > pl_coedge_edge(part, longest)->length
                          ? other.rim
                          : longest;
        }
    }
    PlFeature *chamfer = pl_reading_add(reader->reading, PL_FEATURE_CHAMFER, parent);
    PL_EACH_ID(face, faces)
        pl_reading_claim(reader->reading, chamfer, face, PL_CLASS_TRIM);
    PlSample rim = pl_coedge_sample_at(part, pl_coedge_twin(part, longest), 0.5);
    pl_feature_set_span(chamfer, PL_PARAM_WIDTH, first.width, rim.point,
                        pl_vec_negate(pl_sample_inward(rim)));
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE, PL_DEGREES(first.angle));
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, true);
    pl_feature_set_word(chamfer, PL_PARAM_DIRECTION,
                        pl_sheet_skin_across(sheet, longest) == PL_SKIN_TOP ? PL_WORD_UP : PL_WORD_DOWN);
    if (!pl_sheet_exceeds(sheet, sheet->thickness, THICKEST_COINED_EDGE))
        pl_feature_set_word(chamfer, PL_PARAM_STYLE, PL_WORD_COINED);
    pl_sheet_prove_trim(reader, chamfer);
}

void pl_sheet_read_edge_breaks(const PlSheetReader *reader) {
    g_autofree bool *tried = g_new0(bool, reader->part->n_faces);
    PL_EACH_FACE(face, reader->part)
        if (!tried[face] && is_free(reader, face))
            add_chamfer(reader, face, tried);
}
