#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/feature/likeness.h"
#include "core/report/figure/view.h"
#include "core/report/shop/callout.h"
#include "core/report/shop/front.h"

/* In points: the height of the views, alone and among many; the room for a caption and balloons over a view;
 * and the least that is left for the isometric one. */
#define HEIGHT 340.0
#define HEIGHT_COMPACT 230.0
#define HEADROOM 26.0
#define LEAST_ISOMETRIC 0.3

/* So many faces of a row's features are tried for a place that is in sight. */
#define MOST_TRIES 12

/* The first three are seen in the first figure. The next three are where those were, once the part is turned
 * over. */
typedef enum {
    TOP,
    FRONT,
    RIGHT,
    BOTTOM,
    LEFT,
    BACK,
    OBLIQUE,
    ANY, /* blends and chamfers follow their edges */
    N_SIDES
} Side;

static const char *side_label(Side side) {
    static const char *const labels[N_SIDES] = {
        NC_("side of a part", "Top"),     NC_("side of a part", "Front"), NC_("side of a part", "Right"),
        NC_("side of a part", "Bottom"),  NC_("side of a part", "Left"),  NC_("side of a part", "Back"),
        NC_("side of a part", "Oblique"), NC_("side of a part", "Edges")};
    return g_dpgettext2(GETTEXT_PACKAGE, "side of a part", labels[side]);
}

/* Like features that are cut from one side. */
typedef struct {
    Side side;
    const PlFeature *first;
    GArray *features; /* of int */
    bool shown;       /* it has a balloon */
} Group;

typedef struct {
    PlPageFigure *figure;
    Side first;
    PlView views[4]; /* from three sides, and the isometric one */
} Sheet;

static PlVec3 toward(const PlTransform *frame, Side side) {
    static const PlVec3 directions[] = {{0, 0, 1}, {0, -1, 0}, {1, 0, 0}, {0, 0, -1}, {-1, 0, 0}, {0, 1, 0}};
    return pl_transform_direction(frame, directions[side]);
}

static bool is_listed(const PlFeature *feature) {
    return !(pl_type_info(feature->type)->flags & PL_TYPE_GROUPING);
}

static Side side_of(const PlFeature *feature, const PlTransform *frame) {
    if (pl_type_info(feature->type)->flags & PL_TYPE_BLEND || feature->type == PL_FEATURE_CHAMFER)
        return ANY;
    Side side = TOP;
    while (side < OBLIQUE && pl_vec_dot(pl_feature_vector(feature, PL_PARAM_AXIS), toward(frame, side)) <
                                 cos(PL_SQUARE_AS_BENT))
        side++;
    return side;
}

/* Turns the part over, or round, so that the most of its features face the first figure. */
static PlTransform choose_frame(const PlFront *front) {
    PlTransform best = front->summary->frame;
    for (int turns = 0, most = -1; turns < 4; turns++) {
        PlTransform frame = front->summary->frame;
        frame.z = pl_vec_scale(frame.z, turns & 2 ? -1 : 1);
        frame.x = pl_vec_scale(frame.x, turns & 1 ? -1 : 1);
        frame.y = pl_vec_cross(frame.z, frame.x);
        int count = 0;
        PL_EACH_FEATURE(id, front->reading)
            count += is_listed(pl_reading_feature(front->reading, id)) &&
                     side_of(pl_reading_feature(front->reading, id), &frame) < BOTTOM;
        if (count > most) {
            most = count;
            best = frame;
        }
    }
    return best;
}

static void clear_group(gpointer group) {
    g_array_unref(((Group *)group)->features);
}

/* By side; and there large cuts first, then holes by size, as they are made. */
static int in_order(gconstpointer first, gconstpointer second) {
    const Group *a = first, *b = second;
    bool a_hole = pl_type_info(a->first->type)->flags & PL_TYPE_HOLE,
         b_hole = pl_type_info(b->first->type)->flags & PL_TYPE_HOLE;
    double wider =
        pl_feature_number(a->first, PL_PARAM_DIAMETER) - pl_feature_number(b->first, PL_PARAM_DIAMETER);
    return a->side != b->side ? PL_ORDER(a->side, b->side)
           : a_hole != b_hole ? PL_ORDER(a_hole, b_hole)
           : a_hole           ? (wider > PL_LENGTH_TOLERANCE) - (wider < -PL_LENGTH_TOLERANCE)
                              : PL_ORDER(a->first->type, b->first->type);
}

/* Blends of one radius are one row, whatever their lengths. */
static const PlFeature *find_like(PlLikeness *likeness, GPtrArray *blends, const PlFeature *feature,
                                  double tolerance) {
    if (!(pl_type_info(feature->type)->flags & PL_TYPE_BLEND))
        return pl_likeness_first(likeness, feature);
    for (guint i = 0; i < blends->len; i++)
        if (pl_param_equal(pl_feature_param(blends->pdata[i], PL_PARAM_RADIUS),
                           pl_feature_param(feature, PL_PARAM_RADIUS), tolerance, 0))
            return blends->pdata[i];
    g_ptr_array_add(blends, (gpointer)feature);
    return feature;
}

static GArray *list_groups(const PlReading *reading, const PlTransform *frame) {
    GArray *groups = g_array_new(FALSE, FALSE, sizeof(Group));
    g_array_set_clear_func(groups, clear_group);
    g_autoptr(PlLikeness) likeness = pl_likeness_new(reading);
    g_autoptr(GPtrArray) blends = g_ptr_array_new();
    g_autofree int *group_of = pl_ids_new((gsize)reading->features->len * N_SIDES);
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        if (!is_listed(feature) || feature->type == PL_FEATURE_VERTEX_BLEND)
            continue;
        Side side = side_of(feature, frame);
        int *group =
            &group_of[find_like(likeness, blends, feature, PL_PAIR_SLACK(reading->part->tolerance))->id *
                          N_SIDES +
                      side];
        if (*group == PL_NONE) {
            *group = (int)groups->len;
            g_array_append_vals(groups, &(Group){side, feature, pl_id_list_new()}, 1);
        }
        pl_ids_add(g_array_index(groups, Group, *group).features, id);
    }
    g_array_sort(groups, in_order);
    return groups;
}

static void annotate(PlPageFigure *figure, const PlView *view, Side side, const PlUnits *units) {
    PlVec2 half = pl_vec2_scale(view->extent, view->scale / 2);
    g_autofree char *width = pl_length_text(view->extent.x, units),
                    *height = pl_length_text(view->extent.y, units);
    pl_figure_dimension(figure, pl_vec2_sub(view->middle, half), pl_vec2_add(view->middle, half), width,
                        height);
    pl_figure_write(figure, side_label(side),
                    pl_vec2(view->middle.x, view->middle.y + half.y + PL_FIGURE_TEXT), false, pl_vec2(0, 1));
}

/* In third-angle projection: the first side over the second, and the third beside that. */
static Sheet draw_views(const PlFront *front, const PlTransform *frame, Side first) {
    const PlPart *part = front->reading->part;
    PlTransform axes = {toward(frame, first + RIGHT), pl_vec_negate(toward(frame, first + FRONT)),
                        toward(frame, first)};
    Sheet sheet = {NULL,
                   first,
                   {pl_view_new(part, axes.z, axes.x), pl_view_new(part, pl_vec_negate(axes.y), axes.x),
                    pl_view_new(part, axes.x, axes.y), pl_view_new_isometric(part, &axes)}};
    PlView *views = sheet.views;
    PlVec3 size = {views[TOP].extent.x, views[TOP].extent.y, views[FRONT].extent.y};
    const double room = PL_FIGURE_DIMENSION_ROOM, gap = room + HEADROOM;
    double across = PL_FIGURE_WIDTH - 2 * gap, up = (front->compact ? HEIGHT_COMPACT : HEIGHT) - 2 * gap;
    double scale = fmin(fmin(across / (size.x + size.y), (1 - LEAST_ISOMETRIC) * across / size.x),
                        up / (size.y + size.z));
    double left = fmax(scale * size.x, across / 2), right = across - left;
    PlVec2 upper = {room + left / 2,
                    room + gap + scale * size.z + fmax(scale * size.y, LEAST_ISOMETRIC * up) / 2};
    sheet.figure =
        pl_figure_new(pl_vec2(PL_FIGURE_WIDTH, 2 * upper.y - room - gap - scale * size.z + HEADROOM),
                      _("Views of the part"));
    views[TOP].middle = upper;
    views[FRONT].middle = pl_vec2(upper.x, room + scale * size.z / 2);
    views[RIGHT].middle = pl_vec2(room + left + gap + right / 2, views[FRONT].middle.y);
    views[TOP].scale = views[FRONT].scale = views[RIGHT].scale = scale;
    pl_view_fit(&views[3], pl_vec2(left + gap + room / 2, gap + scale * size.z),
                pl_vec2(PL_FIGURE_WIDTH - room / 2, sheet.figure->size.y - HEADROOM / 2));
    for (int i = 0; i < 4; i++)
        pl_figure_add_view(sheet.figure, &views[i]);
    for (int i = 0; i < 3; i++)
        annotate(sheet.figure, &views[i], first + i, front->units);
    return sheet;
}

/* A point of one of its faces that the view shows. */
static bool find_in_sight(const PlReading *reading, const Group *group, const PlView *view, PlVec3 *point) {
    int tries = 0;
    PL_EACH_ID(id, group->features) {
        PL_EACH_ID(face, pl_reading_feature(reading, id)->faces) {
            if (tries++ == MOST_TRIES)
                return false;
            PlNode node = pl_face_interior(reading->part, face);
            *point = node.point;
            if (pl_vec_dot(node.normal, view->frame.z) > sin(PL_CHORD_ANGLE) &&
                pl_view_sees(view, node.point, node.normal))
                return true;
        }
    }
    return false;
}

/* In the view from its own side, where its wall is seen edge on if nothing else is. */
static bool find_place(const PlReading *reading, const Group *group, const Sheet *sheet, int view,
                       PlVec3 *point) {
    const PlView *seen = &sheet->views[view];
    if (find_in_sight(reading, group, seen, point))
        return true;
    if (view == 3 || group->side != sheet->first + view || group->first->faces->len == 0)
        return false;
    PlNode wall = pl_face_interior(reading->part, pl_ids_get(group->first->faces, 0));
    *point = wall.point;
    return pl_view_sees(seen, wall.point, wall.normal);
}

/* A group is looked for from its own side, or else in the isometric view and then the others. */
static void add_balloons(const PlReading *reading, GArray *groups, const Sheet *sheet) {
    for (guint i = 0; i < groups->len; i++) {
        Group *group = &g_array_index(groups, Group, i);
        bool own = group->side >= sheet->first && group->side < sheet->first + 3;
        if (!own && group->side < OBLIQUE && sheet->first == TOP)
            continue;
        g_autofree char *number = g_strdup_printf("%u", i + 1);
        for (int k = 0; k < 4 && !group->shown; k++) {
            int view = ((own ? (int)(group->side - sheet->first) : 3) + k) % 4;
            PlVec3 point;
            group->shown = find_place(reading, group, sheet, view, &point) &&
                           pl_figure_add_balloon(sheet->figure, PL_BALLOON_ROUND, number,
                                                 pl_view_project(&sheet->views[view], point));
        }
    }
}

static PlTable *list_features(const PlFront *front, const GArray *groups) {
    PlTable *table = pl_table_new(_("Features, by the side that they are cut from"));
    pl_table_add_column(table, _("Side"), NULL, false);
    pl_table_add_column(table, _("No."), NULL, true);
    pl_table_add_column(table, _("Feature"), NULL, false);
    pl_table_add_column(table, _("Details"), NULL, false);
    for (guint i = 0; i < groups->len; i++) {
        const Group *group = &g_array_index(groups, Group, i);
        PlRow *row = pl_table_add_row(table);
        pl_row_add(row, i > 0 && group[-1].side == group->side ? "" : side_label(group->side));
        pl_row_take(row, g_strdup_printf(group->shown ? "%u" : "(%u)", i + 1));
        pl_row_take(row,
                    pl_feature_callout(front->reading, group->first, group->features->len, front->units));
        pl_row_take(row, pl_type_info(group->first->type)->flags & PL_TYPE_BLEND
                             ? g_strdup("")
                             : pl_feature_particulars(group->first, front->units));
        if (!group->shown)
            table->note =
                _("A number in brackets has no balloon, since the feature is hidden or there is no room.");
    }
    return table;
}

static bool any_unshown(const GArray *groups) {
    for (guint i = 0; i < groups->len; i++)
        if (!g_array_index(groups, Group, i).shown && g_array_index(groups, Group, i).side != ANY)
            return true;
    return false;
}

void pl_page_add_machined_front(PlPage *page, const PlFront *front) {
    pl_page_add_title_block(page, front);
    PlTransform frame = choose_frame(front);
    g_autoptr(GArray) groups = list_groups(front->reading, &frame);
    PlPageFigure *figures[2] = {NULL};
    for (int i = 0;
         i < 2 && !pl_part_is_too_intricate(front->reading->part) && (i == 0 || any_unshown(groups)); i++) {
        Sheet sheet = draw_views(front, &frame, i ? BOTTOM : TOP);
        add_balloons(front->reading, groups, &sheet);
        figures[i] = sheet.figure;
    }
    pl_page_add_figure(page, NULL, figures[0]);
    pl_page_add_table(page, PL_BLOCK_TABLE, list_features(front, groups));
    pl_page_add_figure(page, NULL, figures[1]);
}
