#include "core/compare/register/function.h"

/* Scenarios are made from no more attachment flanges than this, on each side. */
#define MAX_FLANGES 8

/* The sine below which two walls are too nearly parallel to fix a turn or a slide. */
#define CROSSING 0.1

/* The largest face of each skin of a wall, or NULL. */
typedef struct {
    const PlFace *skins[2];
} Wall;

typedef struct {
    Wall web;
    GArray *flanges; /* of Wall */
    GArray *holes;   /* of PlPin, whose kind is whether it is in the web */
    PlBoxTree *hole_tree;
} Mounting;

struct PlFunction {
    const PlPair *pair;
    Mounting sides[2];
};

static Wall find_wall(const PlReading *reading, const PlFeature *feature, PlFaceClass face_class) {
    Wall wall = {{NULL, NULL}};
    for (guint i = 0; i < feature->faces->len; i++) {
        int id = g_array_index(feature->faces, int, i);
        const PlFaceLabel *label = &reading->faces[id];
        const PlFace *face = &reading->part->faces[id], **skin = &wall.skins[label->side == PL_SIDE_BOTTOM];
        if (label->face_class == face_class && label->side != PL_SIDE_NONE &&
            (!*skin || face->area > (*skin)->area))
            *skin = face;
    }
    return wall;
}

static bool is_flat(const Wall *wall) {
    return wall->skins[0] && wall->skins[1] && wall->skins[0]->surface.kind == PL_SURFACE_PLANE &&
           wall->skins[1]->surface.kind == PL_SURFACE_PLANE;
}

/* A hole attaches unless it has another role, and anything else only if it has that one. */
static void note_feature(Mounting *mounting, const PlGauge *gauge, const PlFeature *feature) {
    PlWord role = pl_feature_word(feature, PL_PARAM_ROLE);
    bool hole = pl_type_info(feature->type)->flags & PL_TYPE_HOLE;
    if (role ? role != PL_WORD_ATTACHMENT : !hole)
        return;
    if (!hole) {
        Wall wall = find_wall(gauge->reading, feature, PL_CLASS_WALL);
        if (wall.skins[0] && wall.skins[1])
            g_array_append_val(mounting->flanges, wall);
        return;
    }
    const PlParam *position = pl_feature_param(feature, PL_PARAM_POSITION);
    const PlParam *axis = pl_feature_param(feature, PL_PARAM_AXIS);
    int parent = feature->parent;
    while (parent != PL_NONE &&
           pl_type_info(pl_reading_feature(gauge->reading, parent)->type)->flags & PL_TYPE_GROUPING)
        parent = pl_reading_feature(gauge->reading, parent)->parent;
    if (position && axis) {
        PlPin pin = {position->vector, axis->vector, parent == gauge->web};
        g_array_append_val(mounting->holes, pin);
    }
}

PlFunction *pl_function_new(const PlPair *pair) {
    Wall webs[2];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const PlGauge *gauge = pair->sides[side];
        if (gauge->web == PL_NONE)
            return NULL;
        webs[side] = find_wall(gauge->reading, pl_reading_feature(gauge->reading, gauge->web), PL_CLASS_WEB);
        if (!is_flat(&webs[side]))
            return NULL;
    }

    PlFunction *function = g_new(PlFunction, 1);
    function->pair = pair;
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const PlGauge *gauge = pair->sides[side];
        Mounting *mounting = &function->sides[side];
        *mounting = (Mounting){webs[side], g_array_new(false, false, sizeof(Wall)),
                               g_array_new(false, false, sizeof(PlPin))};
        PL_EACH_FEATURE(id, gauge->reading)
            note_feature(mounting, gauge, pl_reading_feature(gauge->reading, id));
        g_autofree PlBox *boxes = g_new(PlBox, mounting->holes->len);
        for (guint i = 0; i < mounting->holes->len; i++)
            boxes[i] = pl_box_add(pl_box_empty(), g_array_index(mounting->holes, PlPin, i).point);
        mounting->hole_tree = pl_box_tree_new(boxes, (int)mounting->holes->len);
    }
    return function;
}

void pl_function_free(PlFunction *function) {
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        g_array_unref(function->sides[side].flanges);
        g_array_unref(function->sides[side].holes);
        pl_box_tree_free(function->sides[side].hole_tree);
    }
    g_free(function);
}

/* The web's holes as seen on one of its skins. */
static GArray *list_web_pins(const Mounting *mounting, const PlSurface *skin) {
    GArray *pins = g_array_new(false, false, sizeof(PlPin));
    for (guint i = 0; i < mounting->holes->len; i++) {
        PlPin hole = g_array_index(mounting->holes, PlPin, i);
        PlPin pin = {pl_surface_project(skin, hole.point), skin->axis, 0};
        if (hole.kind)
            g_array_append_val(pins, pin);
    }
    return pins;
}

static void propose_by_holes(const PlFunction *function, PlPoses *poses, const PlSurface *const webs[2]) {
    g_autoptr(GArray) olds = list_web_pins(&function->sides[PL_OLD], webs[PL_OLD]);
    g_autoptr(GArray) news = list_web_pins(&function->sides[PL_NEW], webs[PL_NEW]);
    GArray *const pins[2] = {olds, news};
    pl_pins_keep_outlying(pins);
    for (guint i = 0; i < olds->len; i++) {
        for (guint j = 0; j < news->len; j++)
            pl_poses_add_pinned(poses, &g_array_index(olds, PlPin, i), &g_array_index(news, PlPin, j), pins);
    }
}

/* On the line where a web's skin meets a flange's: z is the web's normal, and y runs along the line. */
static PlTransform hinge_frame(const PlSurface *web, const PlSurface *flange) {
    PlTransform frame = pl_transform_frame(web->origin, web->axis, flange->axis);
    frame.origin =
        pl_vec_step(frame.origin, frame.x,
                    -pl_surface_distance(flange, frame.origin) / pl_vec_dot(flange->axis, frame.x));
    return frame;
}

/* What can stop the slide along a hinge, in the hinge's frame: holes, and the flanges that cross it. */
static GArray *list_stops(const Mounting *mounting, const GArray *holes, const PlTransform *frame) {
    GArray *stops = g_array_new(false, false, sizeof(PlPin));
    PlTransform into = pl_transform_invert(frame);
    for (guint i = 0; i < holes->len; i++) {
        PlPin stop = {.point = pl_transform_point(&into, g_array_index(holes, PlPin, i).point)};
        g_array_append_val(stops, stop);
    }
    for (guint i = 0; i < 2 * MIN(mounting->flanges->len, MAX_FLANGES); i++) {
        const PlSurface *skin = &g_array_index(mounting->flanges, Wall, i / 2).skins[i % 2]->surface;
        double slope = pl_vec_dot(skin->axis, frame->y);
        if (skin->kind == PL_SURFACE_PLANE && fabs(slope) > CROSSING) {
            PlPin stop = {.point = {0, -pl_surface_distance(skin, frame->origin) / slope, 0},
                          .kind = slope > 0 ? 1 : 2};
            g_array_append_val(stops, stop);
        }
    }
    return stops;
}

/* With webs and one pair of flanges together only a slide is left: each pair of stops is a sub-scenario. */
static void propose_by_hinge(const PlFunction *function, PlPoses *poses, GArray *const holes[2],
                             const PlTransform frames[2], double leeway) {
    g_autoptr(GArray) olds = list_stops(&function->sides[PL_OLD], holes[PL_OLD], &frames[PL_OLD]);
    g_autoptr(GArray) news = list_stops(&function->sides[PL_NEW], holes[PL_NEW], &frames[PL_NEW]);
    for (guint i = 0; i < olds->len; i++) {
        for (guint j = 0; j < news->len; j++) {
            const PlPin *a = &g_array_index(olds, PlPin, i), *b = &g_array_index(news, PlPin, j);
            if (a->kind != b->kind || hypot(a->point.x - b->point.x, a->point.z - b->point.z) > leeway)
                continue;
            PlTransform slid = frames[PL_NEW];
            slid.origin = pl_vec_step(slid.origin, slid.y, b->point.y - a->point.y);
            pl_poses_add(poses, frames[PL_OLD], slid, 1);
        }
    }
}

static double thickening(const PlFunction *function) {
    return fabs(function->pair->sides[PL_OLD]->reading->thickness -
                function->pair->sides[PL_NEW]->reading->thickness);
}

static void propose_by_flanges(const PlFunction *function, PlPoses *poses, const PlSurface *const webs[2],
                               GArray *const holes[2]) {
    const GArray *olds = function->sides[PL_OLD].flanges, *news = function->sides[PL_NEW].flanges;
    for (guint i = 0; i < 2 * MIN(olds->len, MAX_FLANGES); i++) {
        for (guint j = 0; j < 2 * MIN(news->len, MAX_FLANGES); j++) {
            const PlSurface *a = &g_array_index(olds, Wall, i / 2).skins[i % 2]->surface;
            const PlSurface *b = &g_array_index(news, Wall, j / 2).skins[j % 2]->surface;
            double angle = pl_vec_angle(a->axis, webs[PL_OLD]->axis);
            if (a->kind != PL_SURFACE_PLANE || b->kind != PL_SURFACE_PLANE || sin(angle) < CROSSING ||
                fabs(angle - pl_vec_angle(b->axis, webs[PL_NEW]->axis)) > PL_SMOOTH_ANGLE)
                continue;
            PlTransform frames[2] = {hinge_frame(webs[PL_OLD], a), hinge_frame(webs[PL_NEW], b)};
            propose_by_hinge(function, poses, holes, frames, poses->coarse + thickening(function));
        }
    }
}

void pl_function_propose(const PlFunction *function, PlPoses *poses) {
    g_autoptr(GArray) old_holes = g_array_copy(function->sides[PL_OLD].holes);
    g_autoptr(GArray) new_holes = g_array_copy(function->sides[PL_NEW].holes);
    GArray *const holes[2] = {old_holes, new_holes};
    pl_pins_keep_outlying(holes);

    /* At one thickness, two skins that coincide bring the other two together as well. */
    int old_skins = thickening(function) > function->pair->tolerance ? 2 : 1;
    poses->functional = true;
    for (int skins = 0; skins < 2 * old_skins; skins++) {
        const PlSurface *const webs[2] = {&function->sides[PL_OLD].web.skins[skins / 2]->surface,
                                          &function->sides[PL_NEW].web.skins[skins % 2]->surface};
        propose_by_flanges(function, poses, webs, holes);
        propose_by_holes(function, poses, webs);
    }
    poses->functional = false;
}

static bool walls_coincide(const Wall *old_wall, const Wall *new_wall, const PlTransform *motion,
                           double tolerance) {
    for (int skins = 0; skins < 4; skins++) {
        const PlFace *a = old_wall->skins[skins / 2];
        PlSurface moved = pl_surface_transform(&new_wall->skins[skins % 2]->surface, motion);
        if (pl_surface_same(&a->surface, &moved, a->centroid, tolerance, tolerance / sqrt(a->area)))
            return true;
    }
    return false;
}

typedef struct {
    const GArray *holes;
    PlPin sought;
    double tolerance, reach;
} HoleSearch;

static void try_hole(int id, gpointer data) {
    HoleSearch *search = data;
    const PlPin *hole = &g_array_index(search->holes, PlPin, id);
    PlVec3 aside = pl_axis_spoke(search->sought.point, hole->axis, hole->point);
    if (hole->kind == search->sought.kind && pl_vec_length(aside) <= search->tolerance &&
        pl_vec_parallel(hole->axis, search->sought.axis, CROSSING))
        search->reach = -1;
}

PlRank pl_function_rank(const PlFunction *function, const PlTransform *motion, double tolerance) {
    const Mounting *olds = &function->sides[PL_OLD], *news = &function->sides[PL_NEW];
    PlRank rank = {0};
    if (!walls_coincide(&olds->web, &news->web, motion, tolerance))
        return rank;

    /* Each flange is used once, and only the first few are searched among. */
    const Wall *first = NULL;
    bool used[4 * MAX_FLANGES] = {false};
    for (guint i = 0; i < MIN(olds->flanges->len, G_N_ELEMENTS(used)); i++) {
        const Wall *flange = &g_array_index(olds->flanges, Wall, i);
        for (guint j = 0; j < MIN(news->flanges->len, G_N_ELEMENTS(used)); j++) {
            if (used[j] || !walls_coincide(flange, &g_array_index(news->flanges, Wall, j), motion, tolerance))
                continue;
            used[j] = true;
            first = first ? first : flange;
            rank.flanges++;
            rank.crossed |=
                is_flat(first) != is_flat(flange) ||
                !pl_vec_parallel(first->skins[0]->surface.axis, flange->skins[0]->surface.axis, CROSSING);
            break;
        }
    }

    for (guint i = 0; i < news->holes->len; i++) {
        PlPin hole = g_array_index(news->holes, PlPin, i);
        HoleSearch search = {
            olds->holes,
            {pl_transform_point(motion, hole.point), pl_transform_direction(motion, hole.axis), hole.kind},
            tolerance,
            tolerance + thickening(function)};
        pl_box_tree_walk_near(olds->hole_tree, search.sought.point, &search.reach, try_hole, &search);
        *(hole.kind ? &rank.web_holes : &rank.other_holes) += search.reach < 0;
    }
    return rank;
}

PlRegistrationMethod pl_rank_method(PlRank rank) {
    if (rank.crossed)
        return PL_REGISTERED_BY_FLANGES;
    if (rank.flanges > 0 && rank.web_holes + rank.other_holes > 0)
        return PL_REGISTERED_BY_FLANGES_AND_HOLES;
    return rank.web_holes >= 2 ? PL_REGISTERED_BY_HOLES : PL_REGISTERED_NOT;
}

int pl_rank_compare(PlRank a, PlRank b) {
    bool a_fixes = pl_rank_method(a) != PL_REGISTERED_NOT, b_fixes = pl_rank_method(b) != PL_REGISTERED_NOT;
    if (!a_fixes || !b_fixes)
        return a_fixes - b_fixes;
    if (a.flanges != b.flanges)
        return a.flanges - b.flanges;
    return a.web_holes != b.web_holes ? a.web_holes - b.web_holes : a.other_holes - b.other_holes;
}
