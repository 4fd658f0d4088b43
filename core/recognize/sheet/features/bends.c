/* The press-brake table. */
#include "core/recognize/sheet/features/reader.h"

/* A row while its stroke is looked for. Stretches of one bend lie at one distance from any point. */
typedef struct {
    int row, piece;
    double distance;
} Entry;

static int compare_entries(const void *a, const void *b) {
    const Entry *first = a, *second = b;
    return first->distance != second->distance ? (first->distance > second->distance ? 1 : -1)
                                               : first->row - second->row;
}

/* A tab with a gap round it is bent on a brake, and so is a channel whose bends run straight across the wall,
 * as in a pipe clamp. */
static bool is_braked_pressing(const PlSheetReader *reader, int id) {
    const PlFeature *owner = pl_piece_owner(reader, id);
    if (pl_feature_param(owner, PL_PARAM_GAP))
        return reader->sheet->pieces[id].straight;
    return owner->type == PL_FEATURE_FORMED && reader->sheet->pieces[id].straight &&
           pl_feature_has_word(owner, PL_PARAM_BOUNDARY, PL_WORD_THROUGH);
}

/* The round of a combined flange's wall is drawn, not bent; so is all of any other pressed feature. */
static bool is_brake_bend(const PlSheetReader *reader, int id) {
    const PlSheet *sheet = reader->sheet;
    const PlSheetPiece *piece = &sheet->pieces[id];
    if (piece->kind != PL_PIECE_BEND || piece->angle == 0 || piece->drawn || reader->owners[id] == PL_NONE ||
        (pl_piece_is_pressed(reader, id) && !is_braked_pressing(reader, id)))
        return false;
    PlFeatureType type = pl_piece_owner(reader, id)->type;
    return pl_course(sheet, sheet->courses->of_piece[id])->kind == PL_COURSE_BENDS ||
           type == PL_FEATURE_JOGGLE || type == PL_FEATURE_TWIN_JOGGLE || type == PL_FEATURE_JOG;
}

/* From a point with no special place in any pose, to a bend's line or the centre of its curve. */
static double distance_of(const PlSheet *sheet, int id) {
    const PlSheetPiece *piece = &sheet->pieces[id];
    PlVec3 from =
        pl_vec_step(sheet->part->box.min, pl_vec(0.137, 0.291, 0.413), pl_box_diagonal(sheet->part->box));
    if (piece->straight)
        return pl_axis_distance(from, piece->axis, piece->origin);
    return pl_vec_distance(
        pl_coedge_edge(sheet->part, pl_link_coedge(sheet, piece->entry, PL_SKIN_TOP))->curve.origin, from);
}

/* Numbers the strokes in the order of their first rows. */
static void number_lines(const PlSheet *sheet, GArray *entries, GArray *rows) {
    g_autofree int *firsts = g_new(int, rows->len);
    g_autofree int *lines = g_new0(int, rows->len);
    double window = PL_SHEET_SLACK(sheet->part->tolerance) +
                    PL_SIZE_SLACK(sheet->part->angle_tolerance) * pl_box_diagonal(sheet->part->box);
    g_array_sort(entries, compare_entries);
    const Entry *all = (const Entry *)entries->data;
    for (int i = 0; i < (int)entries->len; i++) {
        firsts[all[i].row] = all[i].row;
        for (int k = i - 1; k >= 0 && all[i].distance - all[k].distance <= window; k--) {
            if (pl_sheet_same_bend(sheet, all[i].piece, all[k].piece)) {
                firsts[all[i].row] = firsts[all[k].row];
                break;
            }
        }
    }
    for (int row = 0, count = 0; row < (int)rows->len; row++) {
        if (lines[firsts[row]] == 0)
            lines[firsts[row]] = ++count;
        g_array_index(rows, PlBendRow, row).line = lines[firsts[row]];
    }
}

/* How far round its axis a cylindrical face goes. */
static double sweep_of(const PlPart *part, int face) {
    const PlSurface *surface = &part->faces[face].surface;
    PlVec3 last = pl_surface_spoke(surface, pl_coedge_sample(part, part->faces[face].coedges.first, 0).point);
    double angle = 0, low = 0, high = 0;
    PL_EACH_COEDGE(coedge, part, part->faces[face].loops.first) {
        for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlVec3 spoke = pl_surface_spoke(surface, pl_coedge_sample(part, coedge, i).point);
            angle += pl_vec_turn(last, spoke, surface->axis);
            low = fmin(low, angle);
            high = fmax(high, angle);
            last = spoke;
        }
    }
    return high - low;
}

/* A rolled web is one bend, and the first. */
static void add_rolled_web(const PlSheet *sheet, GArray *rows) {
    const PlPart *part = sheet->part;
    const int *faces = sheet->pieces[sheet->web].faces;
    if (!pl_piece_is(sheet, sheet->web, PL_SURFACE_CYLINDER) || faces[PL_SKIN_TOP] == PL_NONE ||
        faces[PL_SKIN_BOTTOM] == PL_NONE)
        return;
    bool up = part->faces[faces[PL_SKIN_TOP]].surface.hollow;
    int inner = faces[up ? PL_SKIN_TOP : PL_SKIN_BOTTOM], outer = faces[up ? PL_SKIN_BOTTOM : PL_SKIN_TOP];
    const PlSurface *surface = &part->faces[inner].surface;
    if (surface->kind != PL_SURFACE_CYLINDER || part->faces[outer].surface.kind != PL_SURFACE_CYLINDER)
        return;
    double low = INFINITY, high = -INFINITY;
    pl_face_extent(part, inner, surface->axis, &low, &high);
    pl_face_extent(part, outer, surface->axis, &low, &high);
    double angle = fmax(sweep_of(part, inner), sweep_of(part, outer));
    PlBendRow row = {surface->radius, high - low, PL_DEGREES(angle), up, 1, 0, {inner, outer}, sheet->web};
    for (guint i = 0; i < rows->len; i++)
        g_array_index(rows, PlBendRow, i).line++;
    g_array_prepend_val(rows, row);
}

void pl_sheet_list_bends(const PlSheetReader *reader) {
    const PlSheet *sheet = reader->sheet;
    GArray *rows = reader->reading->bends;
    g_autoptr(GArray) entries = g_array_new(false, false, sizeof(Entry));
    PL_EACH_LISTED(id, sheet->order, ((PlSpan){0, sheet->n_pieces})) {
        if (!is_brake_bend(reader, id))
            continue;
        const PlSheetPiece *piece = &sheet->pieces[id];
        PlSkin inner = piece->up ? PL_SKIN_TOP : PL_SKIN_BOTTOM;
        PlBendRow row = {piece->inner_radius,
                         piece->length,
                         PL_DEGREES(piece->angle),
                         piece->up,
                         0,
                         reader->owners[id],
                         {piece->faces[inner], piece->faces[pl_skin_other(inner)]},
                         id};
        Entry entry = {(int)rows->len, id, distance_of(sheet, id)};
        g_array_append_val(rows, row);
        g_array_append_val(entries, entry);
    }
    if (rows->len > 0)
        number_lines(sheet, entries, rows);
    if (!pl_sheet_is_duct(sheet) && !sheet->drawn)
        add_rolled_web(sheet, rows);
}
