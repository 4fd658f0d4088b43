/* Takes each removed volume apart into cuts: walls that run right through, or floors with walls on them. */
#include "core/recognize/machined/cut.h"

#include "core/base/order.h"
#include "core/recognize/machined/families.h"

/* The sine by which the walls of a window with draft may lean. */
static const double MOST_DRAFT = 0.75;

/* The direction of walls with draft: the normal of the faces that they open through, on their wider side. */
static PlVec3 find_rim_axis(PlSurvey *survey, const GArray *walls) {
    const PlPart *part = survey->part;
    PlVec3 rise = {0, 0, 0};
    g_auto(PlWalk) walk = pl_walk_begin(walls);
    PL_EACH_ID(wall, walls) {
        PL_EACH_FACE_COEDGE(coedge, part, wall) {
            const PlLink *link = &survey->links[coedge];
            if (link->sense != PL_EDGE_CONVEX || !pl_survey_is(survey, link->other, PL_SURFACE_PLANE) ||
                pl_walk_visited(&walk, link->other))
                continue;
            PlVec3 normal = pl_survey_surface(survey, link->other)->axis;
            double length = pl_coedge_edge(part, coedge)->length;
            rise = pl_vec_step(rise, normal, pl_vec_dot(rise, normal) < 0 ? -length : length);
        }
    }
    double flare = 0;
    PL_EACH_ID(wall, walls)
        flare += pl_vec_dot(pl_facing(survey, wall), rise);
    return pl_vec_unit(flare < 0 ? pl_vec_negate(rise) : rise);
}

/* Adds to the cut the ring that a wall is on, if there is one and it is free. `followed` gets the walls
 * passed. */
static bool add_ring(PlSurvey *survey, PlCut *cut, int start, GHashTable *followed, bool *outer) {
    g_autoptr(GArray) ring = pl_id_list_new();
    bool closed = pl_follow_ring(survey, start, cut->axis, NULL, ring);
    PL_EACH_ID(wall, ring)
        closed &= pl_survey_is_free(survey, wall) && !pl_has_floor(survey, wall, cut->axis);

    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(wall, ring) {
        g_hash_table_add(followed, GINT_TO_POINTER(wall));
        if (closed)
            pl_walk_visit(&walk, cut->walls, wall);
        else
            outer[wall] = pl_vec_parallel(cut->axis, survey->outline, survey->square);
    }
    return closed;
}

/* Completes open walls to a ring through outside corners, as in a cross-shaped opening, and to one for each
 * stretch of a passage that is broken. `outer` remembers the walls that are known to be on no such ring. */
static bool complete_ring(PlSurvey *survey, PlCut *cut, bool *outer) {
    g_autoptr(GHashTable) followed = g_hash_table_new(NULL, NULL);
    int start = pl_find_largest(survey, cut->walls);
    if (outer[start] || !add_ring(survey, cut, start, followed, outer))
        return false;
    PL_EACH_ID(wall, cut->walls)
        if (!outer[wall] && !g_hash_table_contains(followed, GINT_TO_POINTER(wall)))
            add_ring(survey, cut, wall, followed, outer);

    /* With draft, the corner that the ring was followed from leans away from its direction. */
    PlVec3 exact;
    if (!pl_find_extrusion(survey, cut->walls, &exact)) {
        PlVec3 rim = find_rim_axis(survey, cut->walls);
        cut->axis = pl_vec_length(rim) > 0 ? rim : cut->axis;
    }
    return true;
}

/* Adds the cut that faces make if they all run along one direction. */
static bool add_extrusion(PlSurvey *survey, const GArray *faces, bool *outer) {
    PlVec3 axis;
    if (!pl_find_extrusion(survey, faces, &axis))
        return false;
    g_auto(PlCut) cut = pl_cut_new(pl_survey_orient(survey, axis));
    g_array_append_vals(cut.walls, faces->data, faces->len);
    if (pl_add_t_slot(survey, &cut))
        return true;
    cut.closed = complete_ring(survey, &cut, outer) || pl_cut_is_closed(survey, &cut);
    return cut.closed ? pl_add_cut(survey, &cut) : pl_add_section(survey, &cut);
}

/* Adds the window with draft and outside corners that the faces are some of the walls of. */
static bool add_drafted_window(PlSurvey *survey, const GArray *faces, bool *outer) {
    PlVec3 rise = {0, 0, 0};
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            PlVec3 tangent = pl_link_middle(survey, coedge).tangent;
            if (pl_survey_is_corner(survey, coedge))
                rise = pl_vec_step(rise, tangent, pl_vec_dot(rise, tangent) < 0 ? -1 : 1);
        }
    }
    g_auto(PlCut) cut = pl_cut_new(pl_vec_unit(rise));
    PL_EACH_ID(face, faces)
        if (pl_vec_length(rise) == 0 || !pl_runs_along(survey, face, cut.axis, PL_MOST_RING_LEAN))
            return false;
    g_array_append_vals(cut.walls, faces->data, faces->len);
    cut.closed = complete_ring(survey, &cut, outer);
    return cut.closed && pl_add_cut(survey, &cut);
}

/* Adds the window that a ring of walls with draft makes, or the pocket when they meet in a point. */
static void add_sloped_ring(PlSurvey *survey, const GArray *faces) {
    const PlPart *part = survey->part;
    g_auto(PlCut) cut = pl_cut_new(find_rim_axis(survey, faces));
    PlVec3 centre = {0, 0, 0};
    PL_EACH_ID(face, faces) {
        if (pl_vec_length(cut.axis) == 0 || !pl_runs_along(survey, face, cut.axis, MOST_DRAFT))
            return;
        centre = pl_vec_step(centre, part->faces[face].centroid, 1.0 / faces->len);
    }
    g_array_append_vals(cut.walls, faces->data, faces->len);
    g_autoptr(GArray) ring = pl_id_list_new();
    cut.closed = pl_follow_ring(survey, pl_ids_get(faces, 0), cut.axis, faces, ring);
    if (!cut.closed)
        return;

    /* Walls that meet in a point lie under the middle. */
    g_auto(PlWalk) walk = pl_walk_begin(faces);
    PlHit hit;
    PlVec3 beside = pl_vec_lerp(centre, part->faces[pl_ids_get(faces, 0)].centroid, 0.02);
    cut.pointed = pl_part_cast_ray(part, beside, pl_vec_negate(cut.axis), 0, INFINITY, PL_NONE, &hit) &&
                  pl_walk_visited(&walk, hit.face);
    pl_add_cut(survey, &cut);
}

/* Whether a volume is more than a lone face, or pieces of one, on the outside of the part. */
static bool is_hollow(const PlSurvey *survey, const GArray *volume) {
    PL_EACH_ID(face, volume)
        if (pl_survey_surface(survey, face)->hollow || pl_survey_has_corner(survey, face) ||
            pl_survey_is(survey, face, PL_SURFACE_FREEFORM))
            return true;
    return false;
}

static bool is_whole(const PlSurvey *survey, const GArray *volume) {
    PL_EACH_ID(face, volume)
        if (!pl_survey_is_free(survey, face))
            return false;
    return true;
}

/* Whether a volume has an inside corner with a face that is not its own. */
static bool leans_on_others(PlSurvey *survey, const GArray *volume) {
    g_auto(PlWalk) walk = pl_walk_begin(volume);
    PL_EACH_ID(face, volume)
        PL_EACH_FACE_COEDGE(coedge, survey->part, face)
            if (pl_survey_is_corner(survey, coedge) && !pl_walk_visited(&walk, survey->links[coedge].other))
                return true;
    return false;
}

/* The slot that owns a piece of a face's surface, or NULL. */
static const PlFeature *find_slot_on(const PlSurvey *survey, int face) {
    const PlReading *reading = survey->reading;
    for (int piece = survey->surfaces[face]; piece != PL_NONE; piece = survey->next_piece[piece])
        if (reading->faces[piece].feature != PL_NONE &&
            pl_reading_feature(reading, reading->faces[piece].feature)->type == PL_FEATURE_SLOT)
            return pl_reading_feature(reading, reading->faces[piece].feature);
    return NULL;
}

/* Gives a curved slot a stretch of itself that is out of sight round its bend. */
static bool return_to_slot(PlSurvey *survey, const GArray *volume) {
    const PlFeature *slot = NULL;
    PL_EACH_ID(face, volume)
        if (!slot && pl_survey_is(survey, face, PL_SURFACE_CYLINDER))
            slot = find_slot_on(survey, face);
    if (!slot || pl_feature_param(slot, PL_PARAM_RADIUS) ||
        pl_feature_has_word(slot, PL_PARAM_ENDS, PL_WORD_RADIUSED))
        return false;
    PL_EACH_ID(face, volume)
        if (find_slot_on(survey, face) != slot)
            return false;
    PL_EACH_ID(face, volume)
        pl_reading_claim(survey->reading, slot, face,
                         pl_survey_is(survey, face, PL_SURFACE_PLANE) ? PL_CLASS_FLOOR : PL_CLASS_WALL);
    return true;
}

static double weigh(const PlSurvey *survey, const GArray *faces) {
    double weight = 0;
    PL_EACH_ID(face, faces)
        weight += survey->weights[face];
    return weight;
}

static int compare_volumes(gconstpointer a, gconstpointer b, gpointer survey) {
    double first = weigh(survey, *(GArray *const *)a), second = weigh(survey, *(GArray *const *)b);
    return PL_ORDER(second, first);
}

void pl_add_cuts(PlSurvey *survey) {
    g_autoptr(GPtrArray) volumes = pl_find_volumes(survey);
    g_autofree bool *outer = g_new0(bool, survey->part->n_faces);

    /* The largest volumes go first: they head the tree, and a fragment can find what it came from. */
    g_ptr_array_sort_with_data(volumes, compare_volumes, survey);
    for (guint i = 0; i < volumes->len; i++) {
        const GArray *volume = g_ptr_array_index(volumes, i);
        if ((is_whole(survey, volume) && return_to_slot(survey, volume)) || !is_hollow(survey, volume))
            continue;
        bool simple = is_whole(survey, volume) && !leans_on_others(survey, volume);
        if (!simple || !(add_extrusion(survey, volume, outer) || pl_add_woodruff_slot(survey, volume) ||
                         add_drafted_window(survey, volume, outer)))
            pl_add_floored_cuts(survey, volume);
    }

    /* What the floors have left may still be an opening. */
    g_autoptr(GPtrArray) rest = pl_find_volumes(survey);
    for (guint i = 0; i < rest->len; i++) {
        const GArray *volume = g_ptr_array_index(rest, i);
        if (is_hollow(survey, volume) && is_whole(survey, volume) && !add_extrusion(survey, volume, outer))
            add_sloped_ring(survey, volume);
    }
}
