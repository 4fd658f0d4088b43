/* Extruded holes, and the nuts, standoffs and studs that are merged into a solid, with their bores. */
#include "core/proof/proof.h"
#include "core/recognize/machined/bore.h"
#include "core/recognize/sheet/features/reader.h"

/* A piece with a bore is a nut when it is no higher than this share of its size, else a standoff. */
static const double HIGHEST_NUT = 0.75;

static PlWord side_of(const PlSheet *sheet, const PlStand *stand) {
    return sheet->faces[sheet->part->coedges[stand->rim].face].skin == PL_SKIN_TOP ? PL_WORD_UP
                                                                                   : PL_WORD_DOWN;
}

static PlFeature *add_through_hole(const PlSheetReader *reader, const PlStand *stand, int parent) {
    PlVec3 up = pl_vec_scale(stand->axis, side_of(reader->sheet, stand) == PL_WORD_UP ? 1 : -1);
    return pl_sheet_add_plain_hole(reader, parent, stand->bore,
                                   pl_sheet_middle(reader->sheet, stand->foot, stand->axis), up);
}

static void add_extrusion(const PlSheetReader *reader, int cut, const PlStand *stand, int parent) {
    PlFeature *hole = add_through_hole(reader, stand, parent);
    pl_feature_set_span(hole, PL_PARAM_COLLAR_HEIGHT, stand->height,
                        pl_vec_step(stand->foot, stand->spoke, stand->diameter / 2), stand->axis);
    pl_feature_set_diameter(hole, PL_PARAM_COLLAR_DIAMETER, stand->diameter,
                            pl_vec_step(stand->foot, stand->axis, stand->height), stand->spoke);
    pl_feature_set_word(hole, PL_PARAM_DIRECTION, side_of(reader->sheet, stand));
    pl_sheet_claim_cut(reader, cut, hole->id, PL_CLASS_TRIM);
}

/* Whether a face looks toward the axis, or away from it, anywhere. */
static bool faces_sideways(const PlPart *part, int face, const PlStand *stand, double way) {
    PL_EACH_IN_SPAN(id, part->faces[face].nodes) {
        PlVec3 spoke = pl_vec_unit(pl_axis_spoke(stand->foot, stand->axis, part->nodes[id].point));
        if (way * pl_vec_dot(spoke, part->nodes[id].normal) > PL_ROUGH_EDGE)
            return true;
    }
    return false;
}

/* The faces of the bore: those that look inward, and the rings and the floor that only they border. A floor
 * that is level with the skin is part of that. */
static GArray *list_bore(const PlSheet *sheet, int cut, const PlStand *stand) {
    const PlPart *part = sheet->part;
    GArray *faces = pl_id_list_new();
    g_autoptr(GHashTable) inside = g_hash_table_new(NULL, NULL);
    PL_EACH_CUT_FACE(face, sheet, cut)
        if (faces_sideways(part, face, stand, -1) && !faces_sideways(part, face, stand, 1) &&
            g_hash_table_add(inside, GINT_TO_POINTER(face)))
            pl_ids_add(faces, face);
    for (guint i = 0, count = faces->len; i < count; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, pl_ids_get(faces, i)) {
            int next = part->coedges[coedge].neighbour;
            if (g_hash_table_contains(inside, GINT_TO_POINTER(next)) ||
                !part->loops[part->coedges[pl_coedge_twin(part, coedge)].loop].outer)
                continue;
            g_hash_table_add(inside, GINT_TO_POINTER(next));
            if (!faces_sideways(part, next, stand, 1))
                pl_ids_add(faces, next);
        }
    }
    return faces;
}

/* A bore that fails its proof is left to the hardware. */
static void add_bore(const PlSheetReader *reader, int cut, const PlStand *stand, const PlFeature *hardware) {
    PlReading *reading = reader->reading;
    g_autoptr(GArray) faces = list_bore(reader->sheet, cut, stand);
    int proposal = pl_proposal_begin(reading);
    PlVec3 toward = pl_vec_scale(stand->axis, reader->sheet->cuts[cut].hardware ? 1 : -1);
    const PlFeature *hole =
        reader->sheet->cuts[cut].kind == PL_CUT_BLIND
            ? pl_bore_add(reading, (const int *)faces->data, (int)faces->len, toward, hardware->id)
            : add_through_hole(reader, stand, hardware->id);
    if (!hole)
        return;
    PL_EACH_ID(face, faces) {
        int owner = reading->faces[face].feature;
        pl_reading_claim(reading, owner > hole->id ? pl_reading_feature(reading, owner) : hole, face,
                         PL_CLASS_TRIM);
    }
    if (!pl_proposal_prove(reading, proposal))
        PL_EACH_ID(face, faces)
            pl_reading_claim(reading, hardware, face, PL_CLASS_INTERNAL);
}

static void add_hardware(const PlSheetReader *reader, int cut, const PlStand *stand, int parent) {
    PlFeature *hardware = pl_reading_add(reader->reading, PL_FEATURE_HARDWARE, parent);
    int behind = reader->sheet->cuts[cut].partner;
    double size = fmax(stand->across, stand->diameter);
    PlVec3 top = pl_vec_step(stand->foot, stand->axis, stand->height);
    pl_feature_set_word(hardware, PL_PARAM_STYLE,
                        stand->bore == 0 && behind == PL_NONE ? PL_WORD_STUD
                        : stand->height <= HIGHEST_NUT * size ? PL_WORD_NUT
                                                              : PL_WORD_STANDOFF);
    if (stand->across > 0)
        pl_feature_set_span(hardware, PL_PARAM_ACROSS, size, pl_vec_step(top, stand->spoke, -size / 2),
                            stand->spoke);
    else
        pl_feature_set_diameter(hardware, PL_PARAM_DIAMETER, size, top, stand->spoke);
    pl_feature_set_span(hardware, PL_PARAM_HEIGHT, stand->height,
                        pl_vec_step(stand->foot, stand->spoke, size / 2), stand->axis);
    pl_feature_set_word(hardware, PL_PARAM_DIRECTION, side_of(reader->sheet, stand));
    pl_feature_place(hardware, stand->foot, stand->axis);
    pl_sheet_claim_cut(reader, cut, hardware->id, PL_CLASS_INTERNAL);
    if (stand->bore > 0)
        add_bore(reader, cut, stand, hardware);
    if (behind != PL_NONE) {
        pl_sheet_claim_cut(reader, behind, hardware->id, PL_CLASS_INTERNAL);
        add_bore(reader, behind, stand, hardware);
    }
}

bool pl_sheet_read_stand(const PlSheetReader *reader, int cut, int parent) {
    const PlSheetCut *own = &reader->sheet->cuts[cut];
    PlStand stand;
    if (!pl_sheet_find_stand(reader->sheet, cut, &stand))
        return false;
    if (own->hardware)
        add_hardware(reader, cut, &stand, parent);
    else if (own->kind == PL_CUT_OPENING && stand.diameter > 0)
        add_extrusion(reader, cut, &stand, parent);
    else
        return false;
    return true;
}
