#include "core/recognize/sheet/features/lands.h"

#include "core/proof/sheet/curved.h"
#include "core/recognize/sheet/features/outline.h"

/* Millimetres. A narrower opening is for a fastener, and the ring round it is that one's seat. */
static const double LEAST_LIGHTENING = 20;

/* The opening takes at least this share of the top that it is cut in. */
static const double LEAST_OPEN_SHARE = 0.45;

static int opening_of(const PlSheet *sheet, int face) {
    const PlPart *part = sheet->part;
    int loop = part->faces[face].loops.first + 1;
    return sheet->faces[part->coedges[part->loops[loop].coedges.first].neighbour].cut;
}

bool pl_sheet_is_land(const PlReading *reading, int top) {
    const PlSheet *sheet = reading->sheet;
    int face = pl_piece_face(sheet, top);
    PlSpan loops = sheet->part->faces[face].loops;
    if (!pl_piece_is_flat(sheet, top) || loops.count != 2 ||
        pl_sheet_loop_class(sheet, loops.first + 1) != PL_SHEET_LOOP_CUT ||
        sheet->cuts[opening_of(sheet, face)].kind != PL_CUT_OPENING)
        return false;
    PlOutline opening = pl_outline_of_loop(reading, loops.first + 1);
    return !pl_sheet_exceeds(sheet, LEAST_LIGHTENING, opening.width) &&
           opening.area >= LEAST_OPEN_SHARE * (opening.area + sheet->part->faces[face].area);
}

void pl_sheet_add_land(PlSheetReader *reader, PlFeature *feature, int top) {
    const PlSheet *sheet = reader->sheet;
    if (!pl_sheet_is_land(reader->reading, top))
        return;
    int face = pl_piece_face(sheet, top);
    reader->cut_owners[opening_of(sheet, face)] = feature->id;
    pl_feature_set_number(feature, PL_PARAM_LAND, pl_land_width(sheet->part, face));
}

void pl_bead_set_second_radius(const PlSheet *sheet, PlFeature *bead, int first, int last) {
    g_autoptr(GArray) path = pl_id_list_new();
    pl_sheet_trace_courses(sheet, first, last, path);
    PL_EACH_ID(id, path) {
        const PlSheetPiece *piece = &sheet->pieces[id];
        if (piece->angle != 0 && piece->up != pl_course_lead(sheet, first)->up) {
            pl_feature_set_number(bead, PL_PARAM_BEND_RADIUS_2, piece->inner_radius);
            return;
        }
    }
}
