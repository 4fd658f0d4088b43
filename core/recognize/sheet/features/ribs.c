/* Describes a dart across a bend. */
#include "core/recognize/sheet/features/reader.h"

void pl_sheet_read_rib(PlSheetReader *reader, int course) {
    const PlSheet *sheet = reader->sheet;
    const PlPart *part = sheet->part;
    g_autoptr(GArray) pieces = pl_ids_new();
    pl_sheet_list_course(sheet, course, pieces);
    int crossed = sheet->pieces[pl_ids_get(pieces, 0)].parent;
    const PlSheetPiece *bend = &sheet->pieces[crossed];
    PlFeature *rib = pl_reading_add(reader->reading, PL_FEATURE_RIB, reader->owners[crossed]);
    pl_sheet_own_course(reader, course, rib->id);

    /* Its height is taken on the line that halves the bend, from the bend's inner skin to its own. */
    PlBendStart start = pl_bend_start(sheet, crossed);
    PlVec3 inward = pl_vec_negate(
        pl_vec_rotate(start.normal, pl_vec_cross(start.normal, start.heading), bend->angle / 2));
    const PlVec3 directions[] = {inward, bend->axis, pl_vec_cross(inward, bend->axis)};
    double low[] = {INFINITY, INFINITY, INFINITY}, high[] = {-INFINITY, -INFINITY, -INFINITY};
    PL_EACH_ID(piece, pieces) {
        int face = sheet->pieces[piece].faces[bend->up ? PL_SKIN_TOP : PL_SKIN_BOTTOM];
        for (int i = 0; i < 3 && face != PL_NONE; i++)
            pl_face_extent(part, face, directions[i], &low[i], &high[i]);
    }
    PlVec3 root = pl_vec_step(pl_vec_step(bend->origin, inward, -bend->inner_radius), bend->axis,
                              (low[1] + high[1]) / 2 - pl_vec_dot(bend->origin, bend->axis));
    if (high[0] >= low[0]) {
        double height = high[0] - pl_vec_dot(root, inward);
        pl_feature_set_span(rib, PL_PARAM_HEIGHT, height, root, inward);
        pl_feature_set_span(rib, PL_PARAM_LENGTH, high[2] - low[2],
                            pl_vec_step(pl_vec_step(root, inward, height), directions[2],
                                        low[2] - pl_vec_dot(root, directions[2])),
                            directions[2]);
        pl_feature_set_span(rib, PL_PARAM_WIDTH, high[1] - low[1],
                            pl_vec_step(root, bend->axis, (low[1] - high[1]) / 2), bend->axis);
        pl_feature_place(rib, root, inward);
    }

    /* Its graph runs from the bend to its farthest piece. */
    g_autoptr(GArray) path = pl_ids_new();
    for (int piece = pl_ids_get(pieces, (int)pieces->len - 1); piece != crossed;
         piece = sheet->pieces[piece].parent)
        g_array_prepend_val(path, piece);
    pl_sheet_set_graph(reader, rib, crossed, path);
    pl_sheet_set_class(reader, rib, pieces, 0);
}
