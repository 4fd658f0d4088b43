/* Gathering the walls of a cut, and telling whether they close. */
#include "core/recognize/machined/cut.h"

/* Walls that leave less than this share of a floor's outline open have only been broken through. */
static const double LARGEST_BREACH = 0.06;

enum {

    MOST_COMPLETED = 24,   /* walls whose outline is completed by extending them */
    LONGEST_RING = 100000, /* walls that are followed round */
};

PlCut pl_cut_new(PlVec3 axis) {
    return (PlCut){pl_id_list_new(), pl_id_list_new(), axis};
}

void pl_cut_clear(PlCut *cut) {
    g_clear_pointer(&cut->walls, g_array_unref);
    g_clear_pointer(&cut->floors, g_array_unref);
}

bool pl_is_wall(const PlSurvey *survey, int face, PlVec3 axis) {
    PlRange lean = pl_lean(survey, face, axis);
    double overhang = pl_survey_is(survey, face, PL_SURFACE_FREEFORM) ? PL_SIZE_SLACK(PL_SMOOTH_ANGLE) : 0;
    return lean.low >= -survey->square - overhang && lean.low < PL_FLATTEST_WALL;
}

static bool is_boss(const PlSurvey *survey, int face) {
    int owner = survey->reading->faces[face].feature;
    return owner != PL_NONE && pl_reading_feature(survey->reading, owner)->type == PL_FEATURE_BOSS;
}

double pl_cut_spread(const PlSurvey *survey, PlWalk *walk, PlCut *cut, double level) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) ceilings = pl_id_list_new();
    PL_EACH_ID(wall, cut->walls) {
        if (!pl_survey_is_free(survey, wall))
            continue;
        PL_EACH_FACE_COEDGE(coedge, part, wall) {
            const PlLink *link = &survey->links[coedge];
            bool joined =
                pl_survey_is_corner(survey, coedge) ||
                (link->sense == PL_EDGE_SMOOTH && (pl_survey_surface(survey, wall)->hollow ||
                                                   pl_coedge_rise(survey->part, coedge, cut->axis) != 0));
            if (!joined || link->other == PL_NONE || pl_walk_visited(walk, link->other) ||
                pl_survey_is_stock(survey, link->other) || is_boss(survey, link->other) ||
                pl_vec_dot(pl_link_middle(survey, coedge).point, cut->axis) <= level + part->tolerance)
                continue;
            if (pl_is_wall(survey, link->other, cut->axis))
                pl_walk_visit(walk, cut->walls, link->other);
            else if (pl_lean(survey, link->other, cut->axis).low < 0 &&
                     (link->sense == PL_EDGE_CONCAVE || pl_survey_surface(survey, link->other)->hollow))
                pl_walk_visit(walk, ceilings, link->other);
        }
    }

    double area = 0;
    PL_EACH_ID(ceiling, ceilings)
        area += part->faces[ceiling].area;
    return area;
}

/* The coedge at which a wall hands over to the next one round `axis`: an inside corner before an outside one,
 * and then the longest. Only the faces of `among` count, unless that is NULL. */
static int find_handover(const PlSurvey *survey, int wall, PlVec3 axis, const PlWalk *among) {
    int best = PL_NONE;
    double most = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
        const PlLink *link = &survey->links[coedge];
        if (link->other == PL_NONE || !pl_survey_is_outer(survey, coedge) ||
            pl_coedge_rise(survey->part, coedge, axis) <= 0 ||
            (among ? !pl_walk_visited(among, link->other)
                   : !pl_runs_along(survey, link->other, axis, PL_MOST_RING_LEAN)))
            continue;
        double rating = pl_link_weight(survey, coedge) * (link->sense == PL_EDGE_CONVEX ? 1 : 1e6);
        if (rating > most) {
            most = rating;
            best = coedge;
        }
    }
    return best;
}

static bool is_ringless(const PlSurvey *survey, int wall, PlVec3 axis) {
    PlVec3 known = survey->ringless[wall];
    return pl_vec_dot(known, axis) > 0 && pl_vec_parallel(known, axis, survey->part->angle_tolerance);
}

/* Adds to `path` the walls that follow on from `wall`. Returns the place in it from which they go round empty
 * space, or its length if they do not. */
static guint follow_walls(const PlSurvey *survey, int wall, PlVec3 axis, const PlWalk *among, GArray *path) {
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) swept = g_array_new(false, false, sizeof(double));
    PlVec3 origin = pl_face_interior(survey->part, wall).point, previous = {0, 0, 0};
    double turned = 0;
    gpointer place;
    while (!g_hash_table_lookup_extended(places, GINT_TO_POINTER(wall), NULL, &place)) {
        g_hash_table_insert(places, GINT_TO_POINTER(wall), GUINT_TO_POINTER(path->len));
        pl_ids_add(path, wall);
        g_array_append_val(swept, turned);
        if (path->len > LONGEST_RING || (!among && is_ringless(survey, wall, axis)))
            return path->len;
        int coedge = find_handover(survey, wall, axis, among);
        if (coedge == PL_NONE)
            return path->len;
        wall = survey->links[coedge].other;

        /* Walls round empty space are followed clockwise, so the area that they sweep is negative. */
        PlVec3 corner = pl_vec_sub(pl_link_middle(survey, coedge).point, origin);
        PlVec3 middle = pl_vec_sub(pl_face_interior(survey->part, wall).point, origin);
        turned += pl_vec_dot(pl_vec_add(pl_vec_cross(previous, corner), pl_vec_cross(corner, middle)), axis);
        previous = middle;
    }
    guint first = GPOINTER_TO_UINT(place);
    return turned < g_array_index(swept, double, first) ? first : path->len;
}

bool pl_follow_ring(PlSurvey *survey, int start, PlVec3 axis, const GArray *among, GArray *ring) {
    g_auto(PlWalk) walk = pl_walk_begin(among);
    guint first = follow_walls(survey, start, axis, among ? &walk : NULL, ring);

    /* Every one of a row of slots leads right round the part, so walls that lead nowhere are followed once.
     */
    for (guint i = 0; !among && i < first; i++)
        survey->ringless[pl_ids_get(ring, i)] = axis;
    return first == 0;
}

/* The share of the floors' outlines that no wall stands on. */
static double open_share(const PlSurvey *survey, const GArray *floors) {
    double open = 0, whole = 0;
    PL_EACH_ID(floor, floors) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, floor) {
            double length =
                pl_survey_is_outer(survey, coedge) ? pl_coedge_edge(survey->part, coedge)->length : 0;
            whole += length;
            open += survey->links[coedge].sense == PL_EDGE_CONVEX ? length : 0;
        }
    }
    return whole > 0 ? open / whole : 1;
}

/* Cuts from a convex polygon what lies behind a wall. */
static void clip_polygon(GArray *polygon, PlVec3 point, PlVec3 normal) {
    guint count = polygon->len;
    for (guint i = 0; i < count; i++) {
        PlVec3 from = g_array_index(polygon, PlVec3, i), to = g_array_index(polygon, PlVec3, (i + 1) % count);
        double before = pl_vec_dot(pl_vec_sub(from, point), normal),
               after = pl_vec_dot(pl_vec_sub(to, point), normal);
        if (before >= 0)
            g_array_append_val(polygon, from);
        if ((before >= 0) != (after >= 0)) {
            PlVec3 crossing = pl_vec_lerp(from, to, before / (before - after));
            g_array_append_val(polygon, crossing);
        }
    }
    g_array_remove_range(polygon, 0, count);
}

/* Whether the walls, extended until they meet, enclose a section through `centre` that lies in the stock. */
static bool closes_in_stock(const PlSurvey *survey, const PlCut *cut, PlVec3 centre) {
    const PlPart *part = survey->part;
    const PlBlock *stock = &survey->stock;
    PlVec3 reach = pl_vec_scale(pl_vec_perpendicular(cut->axis), 4 * pl_box_diagonal(part->box));
    g_autoptr(GArray) polygon = g_array_new(false, false, sizeof(PlVec3));
    for (int i = 0; i < 4; i++) {
        PlVec3 corner = pl_vec_add(centre, pl_vec_rotate(reach, cut->axis, i * PL_PI / 2));
        g_array_append_val(polygon, corner);
    }
    PL_EACH_ID(wall, cut->walls) {
        PlSpan nodes = part->faces[wall].nodes;
        int count = pl_survey_is(survey, wall, PL_SURFACE_PLANE) ? MIN(nodes.count, 1) : nodes.count;
        for (int i = 0; i < count; i += 1 + count / 64)
            clip_polygon(polygon, part->nodes[nodes.first + i].point, part->nodes[nodes.first + i].normal);
    }

    for (guint i = 0; i < polygon->len; i++) {
        for (int axis = 0; axis < 3; axis++) {
            double at = pl_vec_dot(g_array_index(polygon, PlVec3, i), stock->axes[axis]);
            if (at < stock->low[axis] - part->tolerance || at > stock->high[axis] + part->tolerance)
                return false;
        }
    }
    return polygon->len > 0;
}

/* Whether no wall reaches behind another. */
static bool is_convex(const PlSurvey *survey, const GArray *walls) {
    PL_EACH_ID(wall, walls)
        if (!pl_survey_is(survey, wall, PL_SURFACE_PLANE) && !pl_survey_surface(survey, wall)->hollow)
            return false;
    return pl_lie_in_front(survey, walls, walls);
}

/* Whether one curved wall goes right round empty space: its rim is an opening in the face next to it. */
static bool surrounds_alone(const PlSurvey *survey, int wall) {
    const PlPart *part = survey->part;
    if (pl_survey_is(survey, wall, PL_SURFACE_PLANE))
        return false;
    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (edge->convexity == PL_EDGE_CONVEX && edge->vertices[0] == edge->vertices[1] &&
            pl_survey_is_outer(survey, coedge) && !pl_survey_is_outer(survey, pl_coedge_twin(part, coedge)))
            return true;
    }
    return false;
}

bool pl_cut_is_closed(PlSurvey *survey, const PlCut *cut) {
    double open = open_share(survey, cut->floors);
    if (open == 0)
        return true;

    int largest = pl_find_largest(survey, cut->walls);
    g_autoptr(GArray) ring = pl_id_list_new();
    if (pl_follow_ring(survey, largest, cut->axis, cut->walls, ring))
        return true;
    if (cut->walls->len == 1)
        return surrounds_alone(survey, largest);

    if (cut->walls->len > MOST_COMPLETED || !is_convex(survey, cut->walls))
        return open < LARGEST_BREACH;
    PL_EACH_ID(wall, cut->walls)
        if (closes_in_stock(survey, cut, survey->part->faces[wall].centroid))
            return true;
    return false;
}
