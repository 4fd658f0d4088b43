#include "core/check/brake/folding.h"

#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/flatten/unfold/unfold.h"
#include "core/model/query.h"

/* A stroke's swing is looked at in so many steps. */
#define SWING_STEPS 6

static bool is_foldable(const PlUnfolding *unfolding, const int *hinge_of, int id) {
    const PlSheetPiece *piece = &unfolding->sheet->pieces[id];
    PlChartKind chart = unfolding->pieces[id].chart->kind;
    if (unfolding->pieces[id].pressed)
        return true;
    if (piece->kind == PL_PIECE_WALL)
        return chart == PL_CHART_PLANE;
    return piece->kind == PL_PIECE_BEND && hinge_of[id] != PL_NONE && piece->straight &&
           piece->entry != PL_NONE && (chart == PL_CHART_CYLINDER || chart == PL_CHART_FOLD);
}

static PlHinge make_hinge(const PlFlat *flat, int id, int stroke) {
    const PlSheet *sheet = flat->reading->sheet;
    const PlSheetPiece *piece = &sheet->pieces[id];
    if (piece->entry == PL_NONE)
        return (PlHinge){id, stroke};
    PlBorder start = pl_border_at(sheet, id, piece->entry, 0.5);
    PlVec3 inward = pl_vec_scale(start.normal, piece->up ? 1 : -1);
    PlHinge hinge = {id,
                     stroke,
                     pl_vec_step(start.point, inward, piece->inner_radius + sheet->thickness / 2),
                     pl_vec_cross(start.normal, start.tangent),
                     inward,
                     piece->angle,
                     piece->inner_radius,
                     piece->angle * (piece->inner_radius + flat->k_factor * sheet->thickness),
                     {-piece->length / 2, piece->length / 2}};
    int face = pl_piece_main_face(sheet, id);
    if (face != PL_NONE) {
        PlRange reach = pl_face_reach(sheet->part, face, pl_hinge_axis(&hinge));
        double middle = pl_vec_dot(hinge.centre, pl_hinge_axis(&hinge));
        hinge.reach = (PlRange){reach.low - middle, reach.high - middle};
    }
    return hinge;
}

static bool needs_own_tool(const PlReading *reading, const PlBendRow *row) {
    PlFeatureType type = pl_reading_feature(reading, row->feature)->type;
    return type != PL_FEATURE_FLANGE && type != PL_FEATURE_LIP && type != PL_FEATURE_HEM;
}

/* Rows of one line share a stroke, and so do all those of a feature that has its own tool. */
static int find_stroke(PlFolding *folding, guint row) {
    const PlBendRow *rows = (PlBendRow *)(gpointer)folding->reading->bends->data;
    bool special = needs_own_tool(folding->reading, &rows[row]);
    for (guint i = 0; i < row; i++)
        if (special ? rows[i].feature == rows[row].feature
                    : rows[i].line == rows[row].line && !needs_own_tool(folding->reading, &rows[i]))
            return pl_folding_hinge(folding, i)->stroke;
    if (special && folding->n_strokes < PL_MOST_STROKES)
        folding->special |= pl_stroke_bit(folding->n_strokes);
    return folding->n_strokes++;
}

static void add_loop(PlPanel *panel, const PlPart *part, int loop, double depth) {
    PL_EACH_COEDGE(coedge, part, loop) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        int step = edge->curve.kind == PL_CURVE_LINE ? edge->samples.count - 1 : 1;
        for (int i = 0; i + step < edge->samples.count; i += step) {
            for (int end = 0; end < 2; end++) {
                PlVec3 point = pl_vec_step(pl_coedge_sample(part, coedge, i + end * step).point,
                                           panel->plane.normal, -depth);
                panel->box = pl_box_add(panel->box, point);
                g_array_append_val(panel->border, point);
            }
        }
    }
}

static void add_panel(PlFolding *folding, int id, double least_window) {
    const PlSheet *sheet = folding->reading->sheet;
    int main = pl_piece_main_face(sheet, id);
    const PlSurface *skin = &sheet->part->faces[main].surface;
    double depth = sheet->thickness / 2;
    PlPanel panel = {id,
                     {pl_vec_step(skin->origin, skin->axis, -depth), skin->axis},
                     g_array_new(FALSE, FALSE, sizeof(PlVec3)),
                     pl_box_empty()};
    PL_EACH_IN_SPAN(member, sheet->pieces[id].members) {
        int face = sheet->members[member];
        PL_EACH_LOOP(loop, sheet->part, face)
            if (sheet->faces[face].skin == sheet->faces[main].skin &&
                (sheet->part->loops[loop].outer || pl_sheet_loop_class(sheet, loop) == PL_SHEET_LOOP_SLIT ||
                 (pl_sheet_loop_class(sheet, loop) == PL_SHEET_LOOP_CUT &&
                  pl_loop_length(sheet->part, loop) >= least_window)))
                add_loop(&panel, sheet->part, loop, depth);
    }
    g_array_append_val(folding->panels, panel);
}

static void clear_panel(gpointer panel) {
    g_array_unref(((PlPanel *)panel)->border);
}

PlFolding *pl_folding_new(const PlFlat *flat, double least_window) {
    const PlSheet *sheet = flat->reading->sheet;
    g_autoptr(PlFolding) folding = g_new(PlFolding, 1);
    *folding =
        (PlFolding){flat->reading, .hinges = g_array_new(FALSE, FALSE, sizeof(PlHinge)),
                    .panels = g_array_new(FALSE, FALSE, sizeof(PlPanel)),
                    .hinge_of = pl_ids_new(sheet->n_pieces), .paths = g_new0(PlStrokes, sheet->n_pieces)};
    g_array_set_clear_func(folding->panels, clear_panel);
    for (guint row = 0; row < flat->reading->bends->len; row++) {
        int piece = g_array_index(flat->reading->bends, PlBendRow, row).piece;
        PlHinge hinge = make_hinge(flat, piece, find_stroke(folding, row));
        folding->hinge_of[piece] = (int)row;
        g_array_append_val(folding->hinges, hinge);
    }
    for (int i = 0; i < sheet->n_pieces && folding->n_strokes <= PL_MOST_STROKES; i++) {
        int id = sheet->order[i], parent = sheet->pieces[id].parent;
        if (!is_foldable(flat->unfolding, folding->hinge_of, id))
            return NULL;
        if (parent != PL_NONE)
            folding->paths[id] = folding->paths[parent];
        if (parent != PL_NONE && folding->hinge_of[parent] != PL_NONE)
            folding->paths[id] |= pl_stroke_bit(pl_folding_hinge(folding, folding->hinge_of[parent])->stroke);
        if (sheet->pieces[id].kind == PL_PIECE_WALL && !flat->unfolding->pieces[id].pressed)
            add_panel(folding, id, least_window);
    }
    return g_steal_pointer(&folding);
}

void pl_folding_free(PlFolding *folding) {
    g_array_unref(folding->hinges);
    g_array_unref(folding->panels);
    g_free(folding->hinge_of);
    g_free(folding->paths);
    g_free(folding);
}

/* Moves what lies beyond a hinge to where it is when the hinge is bent through `angle` only. The rest of the
 * bend lies straight. */
static PlTransform open_hinge(const PlHinge *hinge, double angle) {
    PlVec3 axis = pl_hinge_axis(hinge);
    PlVec3 shift = pl_vec_sub(hinge->centre, pl_vec_rotate(hinge->centre, axis, angle - hinge->angle));
    shift = pl_vec_step(shift, pl_vec_rotate(hinge->forward, axis, angle),
                        hinge->allowance * (1 - angle / hinge->angle));
    return pl_transform_turn(axis, angle - hinge->angle, shift);
}

PlTransform *pl_folding_pose(const PlFolding *folding, PlStrokes made, int stroke, double angle) {
    const PlSheet *sheet = folding->reading->sheet;
    PlTransform *poses = g_new(PlTransform, sheet->n_pieces);
    for (int i = 0; i < sheet->n_pieces; i++) {
        int id = sheet->order[i], parent = sheet->pieces[id].parent;
        poses[id] = parent == PL_NONE ? pl_transform_identity() : poses[parent];
        if (parent == PL_NONE || folding->hinge_of[parent] == PL_NONE)
            continue;
        const PlHinge *hinge = pl_folding_hinge(folding, folding->hinge_of[parent]);
        double bent = hinge->stroke == stroke               ? angle
                      : made & pl_stroke_bit(hinge->stroke) ? hinge->angle
                                                            : 0;
        if (bent < hinge->angle) {
            PlTransform opening = open_hinge(hinge, bent);
            poses[id] = pl_transform_then(&opening, &poses[parent]);
        }
    }
    return poses;
}

typedef struct {
    double along; /* first, to sort by */
    PlVec2 point;
} Cut;

GArray *pl_panel_section(const PlPanel *panel, const PlTransform *motion, double level) {
    PlVec3 normal = pl_transform_direction(motion, panel->plane.normal);
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(Cut));
    for (guint i = 0; i < panel->border->len; i += 2) {
        PlVec3 a = pl_transform_point(motion, g_array_index(panel->border, PlVec3, i)),
               b = pl_transform_point(motion, g_array_index(panel->border, PlVec3, i + 1));
        if ((a.z < level) == (b.z < level))
            continue;
        PlVec3 at = pl_vec_lerp(a, b, (level - a.z) / (b.z - a.z));
        g_array_append_vals(cuts, &(Cut){at.x * normal.y - at.y * normal.x, {at.x, at.y}}, 1);
    }
    g_array_sort(cuts, pl_order_doubles);
    GArray *section = g_array_new(FALSE, FALSE, sizeof(PlVec2));
    for (guint i = 0; i < cuts->len - cuts->len % 2; i++)
        g_array_append_val(section, g_array_index(cuts, Cut, i).point);
    return section;
}

/* Whether `panel` passes through `other` by more than `margin` each way: both have metal on the line that
 * their planes share. */
static bool passes_through(const PlPanel *panel, const PlTransform *pose, const PlPanel *other,
                           const PlTransform *other_pose, double margin) {
    PlVec3 normal = pl_transform_direction(pose, panel->plane.normal),
           other_normal = pl_transform_direction(other_pose, other->plane.normal);
    if (pl_vec_parallel(normal, other_normal, PL_CHORD_ANGLE))
        return false;
    const PlPanel *panels[2] = {panel, other};
    const PlTransform *poses[2] = {pose, other_pose};
    PlVec3 normals[2] = {normal, other_normal}, line = pl_vec_cross(normal, other_normal);
    g_autoptr(GPtrArray) sections = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (int i = 0; i < 2; i++) {
        PlTransform frame =
            pl_transform_frame(pl_transform_point(poses[!i], panels[!i]->plane.point), normals[!i], line);
        double origin = pl_vec_dot(frame.origin, frame.x);
        frame = pl_transform_invert(&frame);
        frame = pl_transform_then(poses[i], &frame);
        frame.origin.x += origin;
        for (int side = -1; side <= 1; side += 2)
            g_ptr_array_add(sections, pl_panel_section(panels[i], &frame, side * margin));
    }

    /* Their stretches along that line have one in common if some stretch starts within one of each. */
    for (guint s = 0; s < sections->len; s++) {
        const GArray *own = sections->pdata[s];
        for (guint i = 0; i < own->len; i += 2) {
            double x = MIN(g_array_index(own, PlVec2, i).x, g_array_index(own, PlVec2, i + 1).x) + margin;
            guint holding = 0;
            for (guint t = 0; t < sections->len; t++) {
                const GArray *section = sections->pdata[t];
                for (guint k = 0; k < section->len; k += 2)
                    holding += (g_array_index(section, PlVec2, k).x < x) !=
                               (g_array_index(section, PlVec2, k + 1).x < x);
            }
            if (holding >= sections->len)
                return true;
        }
    }
    return false;
}

static bool may_meet(const PlPanel *a, const PlTransform *a_pose, const PlPanel *b,
                     const PlTransform *b_pose) {
    return pl_vec_distance(pl_transform_point(a_pose, pl_box_centre(a->box)),
                           pl_transform_point(b_pose, pl_box_centre(b->box))) <
           (pl_box_diagonal(a->box) + pl_box_diagonal(b->box)) / 2;
}

bool pl_folding_crosses(const PlFolding *folding, PlStrokes made, int stroke, PlStrokes *involved) {
    double angle = 0;
    for (guint row = 0; row < folding->hinges->len; row++)
        if (pl_folding_hinge(folding, row)->stroke == stroke)
            angle = MAX(angle, pl_folding_hinge(folding, row)->angle);
    for (int step = 0; step < SWING_STEPS; step++) {
        g_autofree PlTransform *poses = pl_folding_pose(folding, made, stroke, angle * step / SWING_STEPS);
        for (guint i = 0; i < folding->panels->len; i++) {
            for (guint k = 0; k < i; k++) {
                const PlPanel *a = pl_folding_panel(folding, i), *b = pl_folding_panel(folding, k);
                *involved = folding->paths[a->piece] ^ folding->paths[b->piece];
                if (*involved & pl_stroke_bit(stroke) && may_meet(a, &poses[a->piece], b, &poses[b->piece]) &&
                    passes_through(a, &poses[a->piece], b, &poses[b->piece], folding->reading->thickness / 2))
                    return true;
            }
        }
    }
    return false;
}
