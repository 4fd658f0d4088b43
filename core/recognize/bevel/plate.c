#include "core/recognize/bevel/plate.h"

#include "core/base/ids.h"

/* A weld preparation takes at least this share of the thickness. A chamfer leaves more of the edge standing.
 */
static const double LEAST_SLOPING_SHARE = PL_JUST_UNDER(0.6);

/* It leans this far from square. Less is draft, and more a taper or a knife's edge. */
static const double LEAST_LEAN = PL_RADIANS(7.5), MOST_LEAN = PL_RADIANS(60.5);

/* Millimetres: the thinnest wall that is prepared for welding. */
static const double THINNEST = PL_JUST_UNDER(3);

/* Millimetres. A part with no edge as long as this is printed or moulded, and not welded. */
static const double SHORTEST_WELD = 60;

/* In thicknesses: the least that the skins of a plate or pipe measure, as their area over half their outline.
 */
static const double LEAST_BREADTH = 2;

/* The skins face each other over at least this share of the volume. Ribs and bosses are the rest. */
static const double LEAST_PLATE_SHARE = 0.8;

static bool is_plate(const PlSheet *sheet) {
    const PlPart *part = sheet->part;
    double area = 0, outline = 0;
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].skin == PL_SKIN_NONE)
            continue;
        area += part->faces[face].area;
        PL_EACH_FACE_COEDGE(coedge, part, face)
            if (part->loops[part->coedges[coedge].loop].outer && pl_sheet_across(sheet, coedge) == PL_NONE)
                outline += pl_coedge_edge(part, coedge)->length;
    }
    return sheet->thickness >= THINNEST && 2 * area >= LEAST_BREADTH * sheet->thickness * outline &&
           area / 2 * sheet->thickness >= LEAST_PLATE_SHARE * part->volume;
}

/* Its section is one of the named ones, or a J. */
static bool is_weld(const PlSheet *sheet, const PlBevel *bevel) {
    double sloping = 0;
    bool leans = false;
    for (int i = 0; i < bevel->section.n_levels; i++) {
        const PlLevel *level = &bevel->section.levels[i];
        double lean = fabs(level->angle - PL_PI / 2);
        sloping += pl_level_slopes(level) ? level->to.y - level->from.y : 0;
        leans |= pl_level_slopes(level) && level->radius == 0 && lean >= LEAST_LEAN && lean <= MOST_LEAN;
    }
    bool prepared =
        bevel->section.plain || bevel->section.levels[MIN(1, bevel->section.n_levels - 1)].radius < 0;
    return !bevel->at_vertex && prepared && leans && sloping >= LEAST_SLOPING_SHARE * sheet->thickness;
}

void pl_plate_keep_welds(const PlSheet *sheet, GArray *bevels) {
    g_autofree int *new_ids = pl_ids_new(bevels->len);
    int count = 0, n_all = (int)bevels->len;
    bool welded = false;
    for (int id = 0; id < n_all; id++)
        welded |= g_array_index(bevels, PlBevel, id).rim.length >= SHORTEST_WELD &&
                  is_weld(sheet, &g_array_index(bevels, PlBevel, id));
    welded = welded && is_plate(sheet);
    for (int id = 0; id < n_all && welded; id++) {
        const PlBevel *bevel = &g_array_index(bevels, PlBevel, id);
        if (bevel->at_vertex || is_weld(sheet, bevel))
            new_ids[id] = count++;
    }
    for (int id = n_all - 1; id >= 0; id--) {
        PlBevelEnd *ends = g_array_index(bevels, PlBevel, id).ends;
        for (int end = 0; end < 2; end++) {
            if (ends[end].neighbour != PL_NONE && new_ids[ends[end].neighbour] == PL_NONE)
                ends[end] = (PlBevelEnd){PL_END_ISOLATED, ends[end].turn, PL_NONE};
            else if (ends[end].neighbour != PL_NONE)
                ends[end].neighbour = new_ids[ends[end].neighbour];
        }
        if (new_ids[id] == PL_NONE)
            g_array_remove_index(bevels, id);
    }
}

/* To the features round it the face is still a chamfer, which their proofs look past. */
void pl_plate_take_face(PlReading *reading, const PlFeature *bevel, int face) {
    int before = reading->faces[face].feature;
    pl_reading_claim(reading, bevel, face, PL_CLASS_CHAMFER);
    if (before != PL_NONE && before != bevel->id && pl_reading_feature(reading, before)->faces->len == 0 &&
        !(pl_type_info(pl_reading_feature(reading, before)->type)->flags & PL_TYPE_BEVEL))
        pl_reading_remove(reading, before);
}
