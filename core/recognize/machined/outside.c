/* What is left on the outside of the part: its profile, and its planar faces.
 */
#include "core/proof/forms.h"
#include "core/recognize/machined/cut.h"
#include "core/recognize/machined/families.h"

/* The sine by which the walls of a profile may lean: enough for the draft of a casting. */
static const double PROFILE_DRAFT = 0.26;

/* Facing planes that are closer than this share of their smaller size are the sides of a slit. */
static const double WIDEST_SLIT = PL_JUST_UNDER(1);

/* The face that lies in front of another, or PL_NONE when it looks out of the part. */
static int look_out(const PlSurvey *survey, int face) {
    PlNode node = pl_inside(survey, face);
    PlHit hit;
    return pl_part_cast_ray(survey->part, node.point, node.normal, survey->part->tolerance, INFINITY, face,
                            &hit)
               ? hit.face
               : PL_NONE;
}

static PlVec3 shortest_side(const PlSurvey *survey, int face) {
    int shortest = survey->part->faces[face].coedges.first;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        shortest = pl_link_weight(survey, coedge) < pl_link_weight(survey, shortest) ? coedge : shortest;
    return pl_link_middle(survey, shortest).tangent;
}

/* Adds the slot between two facing planes that have no floor, such as the saw cut in a clamp. */
static void add_slit(PlSurvey *survey, int face) {
    int opposite = look_out(survey, face);
    if (!pl_survey_is_free(survey, opposite) || pl_gap(survey, face, opposite) == 0 ||
        pl_survey_has_corner(survey, opposite))
        return;
    PlVec3 across = pl_survey_surface(survey, face)->axis, up = survey->main;
    if (fabs(pl_vec_dot(up, across)) > survey->square)
        up = pl_survey_orient(survey, shortest_side(survey, face));
    g_auto(PlCut) cut = pl_cut_new(up);
    pl_ids_add(cut.walls, face);
    pl_ids_add(cut.walls, opposite);
    PlBlock block = pl_cut_block_along(survey, &cut, pl_vec_cross(up, across));
    if (pl_gap(survey, face, opposite) <
        WIDEST_SLIT * fmax(pl_block_size(&block, PL_ALONG), pl_block_size(&block, PL_UP)))
        pl_add_milled_slot(survey, &cut);
}

/* Whether much of a wall's outline is inside corners with unexplained faces that do not run along the
 * profile. */
static bool stands_on_floor(const PlSurvey *survey, int wall) {
    double standing = 0, whole = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
        double length = pl_coedge_edge(survey->part, coedge)->length;
        whole += length;
        if (pl_survey_is_corner(survey, coedge) && pl_survey_is_free(survey, survey->links[coedge].other) &&
            !pl_runs_along(survey, survey->links[coedge].other, survey->outline, PROFILE_DRAFT))
            standing += length;
    }
    return standing > PL_JUST_OVER(whole / 5);
}

static bool is_in_profile(const PlSurvey *survey, int face) {
    if (!pl_survey_is_free(survey, face))
        return false;
    const PlSurface *surface = pl_survey_surface(survey, face);
    if (pl_is_turned(survey, face) && surface->kind == PL_SURFACE_TORUS) {
        /* Whether its tube bulges or is hollow, a ring may face either way: out, or into a bore. */
        PlNode node = pl_inside(survey, face);
        return pl_vec_dot(node.normal, pl_surface_spoke(surface, node.point)) > 0;
    }
    if (pl_is_turned(survey, face))
        return !surface->hollow;
    return pl_runs_along(survey, face, survey->outline, PROFILE_DRAFT) && !stands_on_floor(survey, face);
}

/* A turned profile has a diameter, if one holds along all of it. */
static void add_profile(PlSurvey *survey, const GArray *walls, PlVec3 axis) {
    PlRange span = pl_range_empty();
    double diameter = 0;
    bool turned = true;
    PL_EACH_ID(wall, walls) {
        span = pl_range_union(span, pl_sharp_reach(survey->reading, wall, axis, PL_PAST_CHAMFERS));
        turned = turned && pl_is_turned(survey, wall);
        if (pl_survey_is(survey, wall, PL_SURFACE_CYLINDER))
            diameter = fmax(diameter, 2 * pl_survey_surface(survey, wall)->radius);
    }
    for (int round = turned && diameter > 0; round >= 0; round--) {
        PlFeature *profile = pl_reading_add(survey->reading, PL_FEATURE_OUTSIDE_PROFILE, PL_NONE);
        PL_EACH_ID(wall, walls)
            pl_reading_claim(survey->reading, profile, wall,
                             pl_survey_is_stock(survey, wall) ? PL_CLASS_STOCK : PL_CLASS_WALL);
        pl_feature_set_number(profile, PL_PARAM_DEPTH,
                              pl_range_size(pl_sharp_clamp(survey->part, span, axis)));
        if (round)
            pl_feature_set_number(profile, PL_PARAM_DIAMETER, diameter);
        pl_feature_set_word(profile, PL_PARAM_FORM, PL_WORD_PROTRUSION);
        pl_feature_set_vector(profile, PL_PARAM_AXIS, pl_survey_orient(survey, axis));
        if (pl_proposal_prove(survey->reading, profile->id))
            return;
    }
}

/* Whether any of the walls can be seen from outside the part. */
static bool is_exposed(const PlSurvey *survey, const GArray *walls) {
    PL_EACH_ID(wall, walls)
        if (pl_survey_is_stock(survey, wall) || look_out(survey, wall) == PL_NONE)
            return true;
    return false;
}

static void add_profiles(PlSurvey *survey) {
    const PlPart *part = survey->part;
    g_autofree int *sets = pl_survey_new_sets(survey);
    g_autofree bool *wanted = g_new(bool, part->n_faces);
    PL_EACH_ID(face, survey->order)
        wanted[face] = is_in_profile(survey, face);
    PL_EACH_ID(face, survey->order)
        PL_EACH_FACE_COEDGE(coedge, part, face)
            if (wanted[face] && survey->links[coedge].other != PL_NONE && wanted[survey->links[coedge].other])
                pl_sets_join(sets, face, survey->links[coedge].other);

    /* Every run of walls that is seen from outside belongs to the one profile, however cuts have broken it.
     */
    g_autoptr(GPtrArray) runs = pl_survey_list_sets(survey, sets, wanted);
    g_autoptr(GArray) outline = pl_id_list_new();
    for (guint i = 0; i < runs->len; i++) {
        const GArray *run = g_ptr_array_index(runs, i);
        const PlSurface *first = pl_survey_surface(survey, pl_ids_get(run, 0));
        if (pl_is_turned(survey, pl_ids_get(run, 0)) &&
            !pl_vec_parallel(first->axis, survey->outline, survey->square))
            add_profile(survey, run, first->axis);
        else if (is_exposed(survey, run))
            g_array_append_vals(outline, run->data, run->len);
    }
    /* A flat that runs on far beyond the rest is a face of its own. */
    for (int tower; (tower = pl_outline_find_tower(survey->reading, outline, survey->outline)) != PL_NONE;)
        for (guint i = outline->len; i-- > 0;)
            if (survey->surfaces[pl_ids_get(outline, i)] == survey->surfaces[tower])
                g_array_remove_index(outline, i);
    if (outline->len > 0)
        add_profile(survey, outline, survey->outline);
}

static bool is_in_cross_profile(const PlSurvey *survey, int face) {
    const PlSurface *surface = pl_survey_surface(survey, face);
    return pl_survey_is_free(survey, face) && surface->kind == PL_SURFACE_CYLINDER &&
           (!surface->hollow || (!pl_survey_has_corner(survey, face) &&
                                 pl_sweep(survey, &face, 1, surface) <= PL_JUST_OVER(PL_PI / 2)));
}

/* Adds curves of the outside that run along some other direction, such as the round end of a lug. */
static void add_cross_profiles(PlSurvey *survey) {
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_ID(first, survey->order) {
        if (!is_in_cross_profile(survey, first) || pl_walk_visited(&walk, first))
            continue;
        PlVec3 axis = pl_survey_surface(survey, first)->axis;
        g_autoptr(GArray) walls = pl_id_list_new();
        pl_walk_visit(&walk, walls, first);
        PL_EACH_ID(wall, walls) {
            if (pl_survey_is_free(survey, survey->next_piece[wall]))
                pl_walk_visit(&walk, walls, survey->next_piece[wall]);
            PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
                int next = survey->links[coedge].other;
                if (next != PL_NONE && survey->links[coedge].sense == PL_EDGE_SMOOTH &&
                    is_in_cross_profile(survey, next) &&
                    pl_vec_parallel(pl_survey_surface(survey, next)->axis, axis, survey->square))
                    pl_walk_visit(&walk, walls, next);
            }
        }
        if (is_exposed(survey, walls))
            add_profile(survey, walls, axis);
    }
}

static bool is_faced(const PlSurvey *survey, int face) {
    return !pl_is_facet(survey, face) &&
           (!pl_survey_has_corner(survey, face) || look_out(survey, face) == PL_NONE);
}

/* Adds a plane, with its other pieces, if a face mill can reach it. */
static void add_planar_face(PlSurvey *survey, int face) {
    const PlFace *plane = &survey->part->faces[face];
    bool is_stock = pl_survey_is_stock(survey, face);
    g_autoptr(GArray) pieces = pl_id_list_new();
    for (int piece = survey->surfaces[face]; piece != PL_NONE; piece = survey->next_piece[piece])
        if (pl_survey_is_free(survey, piece) && (is_stock || is_faced(survey, piece)))
            pl_ids_add(pieces, piece);
    if (pieces->len == 0)
        return;

    PlFeature *feature = pl_reading_add(survey->reading, PL_FEATURE_PLANAR_FACE, PL_NONE);
    pl_survey_claim(survey, feature, pieces, is_stock ? PL_CLASS_STOCK : PL_CLASS_FLOOR);
    if (is_stock || !pl_survey_is_aligned(survey, plane->surface.axis))
        return;

    /* Its depth is what was taken off the stock. */
    double top = -INFINITY;
    for (int corner = 0; corner < 2; corner++)
        top = fmax(top,
                   pl_vec_dot(pl_block_point(&survey->stock, corner, corner, corner), plane->surface.axis));
    double depth = top - pl_vec_dot(plane->centroid, plane->surface.axis);
    PlVec3 point = pl_face_interior(survey->part, face).point;
    pl_feature_set_number(feature, PL_PARAM_DEPTH, depth);
    pl_feature_mark(feature, PL_MARK_DISTANCE, PL_PARAM_DEPTH, point,
                    pl_vec_step(point, plane->surface.axis, depth));
}

void pl_add_outside(PlSurvey *survey) {
    PL_EACH_ID(face, survey->order)
        if (pl_survey_is_free(survey, face) && pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
            !pl_survey_is_stock(survey, face) && !pl_survey_has_corner(survey, face) &&
            !pl_is_facet(survey, face))
            add_slit(survey, face);
    add_profiles(survey);
    add_cross_profiles(survey);
    PL_EACH_ID(face, survey->order)
        if (survey->surfaces[face] == face && pl_survey_is(survey, face, PL_SURFACE_PLANE))
            add_planar_face(survey, face);
}
