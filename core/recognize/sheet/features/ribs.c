/* Describes a dart across a bend. */
#include "core/model/query.h"
#include "core/recognize/sheet/features/reader.h"

/* The extent of the pieces' faces on one skin. */
static void find_extent(const PlSheet *sheet, const GArray *pieces, PlSkin skin, PlVec3 direction,
                        double *low, double *high) {
    *low = INFINITY;
    *high = -INFINITY;
    PL_EACH_ID(piece, pieces)
        if (sheet->pieces[piece].faces[skin] != PL_NONE)
            pl_face_extent(sheet->part, sheet->pieces[piece].faces[skin], direction, low, high);
}

/* Measures on the inside of the bend: the height on the line that halves it, from its skin to the dart's. */
static void set_sizes(const PlSheet *sheet, const GArray *pieces, int crossed, PlFeature *rib) {
    const PlSheetPiece *bend = &sheet->pieces[crossed];
    PlSkin inner = bend->up ? PL_SKIN_TOP : PL_SKIN_BOTTOM;
    PlBendStart start = pl_bend_start(sheet, crossed);
    PlVec3 inward = pl_vec_negate(
        pl_vec_rotate(start.normal, pl_vec_cross(start.normal, start.heading), bend->angle / 2));
    PlVec3 across = pl_vec_cross(inward, bend->axis);
    double low, high;
    find_extent(sheet, pieces, inner, bend->axis, &low, &high);
    if (low > high)
        return;
    PlVec3 root = pl_vec_step(pl_vec_step(bend->origin, inward, -bend->inner_radius), bend->axis,
                              (low + high) / 2 - pl_vec_dot(bend->origin, bend->axis));
    pl_feature_place(rib, root, inward);
    pl_feature_set_span(rib, PL_PARAM_WIDTH, high - low, pl_vec_step(root, bend->axis, (low - high) / 2),
                        bend->axis);

    find_extent(sheet, pieces, inner, inward, &low, &high);
    PlVec3 above = pl_vec_step(root, inward, high - pl_vec_dot(root, inward) + sheet->thickness);
    PlHit crest;
    if (!pl_part_cast_ray(sheet->part, above, pl_vec_negate(inward), 0, INFINITY, PL_NONE, &crest))
        return;
    pl_feature_set_span(rib, PL_PARAM_HEIGHT, pl_vec_distance(crest.point, root), root,
                        pl_vec_unit(pl_vec_sub(crest.point, root)));

    find_extent(sheet, pieces, inner, across, &low, &high);
    pl_feature_set_span(rib, PL_PARAM_LENGTH, high - low,
                        pl_vec_step(crest.point, across, low - pl_vec_dot(crest.point, across)), across);
}

void pl_sheet_read_rib(PlSheetReader *reader, int course) {
    const PlSheet *sheet = reader->sheet;
    g_autoptr(GArray) pieces = pl_id_list_new();
    pl_sheet_list_course(sheet, course, pieces);
    int crossed = sheet->pieces[pl_ids_get(pieces, 0)].parent;
    PlFeature *rib = pl_reading_add(reader->reading, PL_FEATURE_RIB, reader->owners[crossed]);
    pl_sheet_own_course(reader, course, rib->id);
    set_sizes(sheet, pieces, crossed, rib);

    /* Its graph runs from the bend to its farthest piece. */
    g_autoptr(GArray) path = pl_id_list_new();
    for (int piece = pl_ids_get(pieces, (int)pieces->len - 1); piece != crossed;
         piece = sheet->pieces[piece].parent)
        g_array_prepend_val(path, piece);
    pl_sheet_set_graph(reader, rib, crossed, path);
    pl_sheet_set_class(reader, rib, pieces, 0);
}
