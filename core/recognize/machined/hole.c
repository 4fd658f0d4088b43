/* Holes: hollow faces round one axis, with the floors between them, however other features have cut them. */

#include "core/proof/forms.h"
#include "core/recognize/machined/bore.h"
#include "core/recognize/machined/families.h"

/* A wall that goes further round than this is a hole whatever it is joined to. */
static const double SURE_SWEEP = PL_RADIANS(325);

/* A blind bore with a flat that is shallower than this share of its radius guides no shaft: it is a recess.
 */
static const double SHALLOWEST_D = PL_JUST_UNDER(0.5);

/* Each piece of a broken hole is tried against no more than this many others. */
enum {
    MOST_PIECES = 32
};

static bool has_axis(const PlSurvey *survey, int face) {
    return pl_survey_is(survey, face, PL_SURFACE_CYLINDER) || pl_survey_is(survey, face, PL_SURFACE_CONE);
}

static bool is_hollow(const PlSurvey *survey, int face) {
    return pl_survey_is_free(survey, face) && pl_survey_surface(survey, face)->hollow;
}

/* Whether something stands on a floor within a wall: an island, or the inner side of a broken ring groove. */
static bool has_island(const PlSurvey *survey, int floor, const PlSurface *wall) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, floor) {
        const PlLink *link = &survey->links[coedge];
        if (link->base ||
            (pl_survey_is_corner(survey, coedge) && !pl_survey_surface(survey, link->other)->hollow &&
             pl_is_coaxial(survey, link->other, wall)))
            return true;
    }
    return false;
}

/* How far a floor may reach out under the rounds and chamfers on the lips where its wall breaks out. */
static double measure_lips(const PlSurvey *survey, int wall) {
    const PlPart *part = survey->part;
    double widest = 0;
    PL_EACH_FACE_COEDGE(coedge, part, wall)
        if (survey->links[coedge].via != PL_NONE && survey->links[coedge].sense == PL_EDGE_CONVEX &&
            pl_coedge_rise(part, coedge, pl_survey_surface(survey, wall)->axis))
            widest = fmax(widest, pl_sharp_beyond(survey->reading, coedge, PL_PAST_BLENDS).gap);
    return widest;
}

/* Whether a plane lies within the wall that `coedge` belongs to, with nothing standing on it. */
static bool is_floor_of(const PlSurvey *survey, int floor, int coedge) {
    const PlPart *part = survey->part;
    const PlSurface *wall = pl_survey_surface(survey, part->coedges[coedge].face);
    if (fabs(pl_vec_dot(pl_survey_surface(survey, floor)->axis, wall->axis)) < PL_JUST_UNDER(0.5))
        return false;
    double radius = pl_surface_axis_distance(wall, pl_link_middle(survey, coedge).point) +
                    measure_lips(survey, part->coedges[coedge].face) + PL_OFFSET_SLACK(part->tolerance);
    PL_EACH_FACE_COEDGE(rim, part, floor) {
        PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, rim)->samples) {
            if (pl_surface_axis_distance(wall, part->samples[sample].point) > radius)
                return false;
        }
    }
    return !has_island(survey, floor, wall);
}

/* The plane that closes a cylinder to a D: all its upright corners are with that one plane. */
static int find_flat(const PlSurvey *survey, int wall) {
    const PlSurface *surface = pl_survey_surface(survey, wall);
    int flat = PL_NONE, corners = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
        int other = survey->links[coedge].other;
        if (!pl_coedge_rise(survey->part, coedge, surface->axis) ||
            survey->links[coedge].sense == PL_EDGE_CONVEX)
            continue;
        if (!pl_survey_is_free(survey, other) || !pl_survey_is(survey, other, PL_SURFACE_PLANE) ||
            (flat != PL_NONE && other != flat) ||
            !pl_runs_along(survey, other, surface->axis, survey->square))
            return PL_NONE;
        flat = other;
        corners++;
    }

    bool deep = corners >= 2 && (pl_range_size(pl_face_reach(survey->part, wall, surface->axis)) >=
                                     SHALLOWEST_D * surface->radius ||
                                 !pl_has_floor(survey, wall, surface->axis));
    return deep && surface->kind == PL_SURFACE_CYLINDER &&
                   pl_sweep(survey, &wall, 1, surface) > PL_LEAST_ROUND_SWEEP
               ? flat
               : PL_NONE;
}

/* Joins each hollow cylinder and cone to its floor, and to what carries on round its axis. */
static void join_neighbours(const PlSurvey *survey, int *sets, bool *stacked) {
    const PlPart *part = survey->part;
    PL_EACH_ID(face, survey->order) {
        if (!has_axis(survey, face) || !is_hollow(survey, face))
            continue;
        stacked[face] = true;
        int flat = find_flat(survey, face);
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int other = survey->links[coedge].other;
            bool belongs =
                pl_survey_is(survey, other, PL_SURFACE_PLANE)
                    ? other == flat ||
                          (pl_survey_is_corner(survey, coedge) && is_floor_of(survey, other, coedge))
                    : is_hollow(survey, other) && pl_is_coaxial(survey, other, &part->faces[face].surface);
            if (belongs) {
                stacked[other] = true;
                pl_sets_join(sets, face, other);
            }
        }
    }

    /* A floor leads on to the hole in its middle. */
    PL_EACH_ID(floor, survey->order) {
        if (!stacked[floor] || !pl_survey_is(survey, floor, PL_SURFACE_PLANE))
            continue;
        int wall = PL_NONE;
        PL_EACH_FACE_COEDGE(coedge, part, floor)
            if (pl_survey_is_corner(survey, coedge) && has_axis(survey, survey->links[coedge].other) &&
                pl_sets_find(sets, survey->links[coedge].other) == pl_sets_find(sets, floor))
                wall = survey->links[coedge].other;
        PL_EACH_FACE_COEDGE(coedge, part, floor) {
            int other = survey->links[coedge].other;
            if (wall != PL_NONE && is_hollow(survey, other) && has_axis(survey, other) &&
                pl_is_coaxial(survey, other, pl_survey_surface(survey, wall)))
                pl_sets_join(sets, floor, other);
        }
    }
}

static PlVec3 point_on_axis(const PlFace *face) {
    return pl_surface_axis_foot(&face->surface, face->centroid);
}

/* Whether a drill could pass from one piece of a surface to the other. */
static bool is_open_between(const PlSurvey *survey, int a, int b) {
    const PlFace *first = &survey->part->faces[a], *second = &survey->part->faces[b];
    PlVec3 from = point_on_axis(first), to = point_on_axis(second);

    /* The way is tried near the wall, where a narrower hole between the two would block it. */
    PlVec3 aside = pl_vec_sub(pl_inside(survey, a).point, from);
    aside = pl_vec_scale(pl_vec_reject(aside, first->surface.axis),
                         first->surface.kind == PL_SURFACE_CONE ? 0 : 0.9);
    return pl_is_clear(survey, pl_vec_add(from, aside), pl_vec_add(to, aside));
}

/* Whether a wall ends in a shoulder of its own on the side where another piece lies: each then has a mouth
 * there, as on the two sides of a housing. */
static bool has_shoulder_toward(const PlSurvey *survey, const bool *stacked, int wall, int piece) {
    const PlFace *faces = survey->part->faces;
    PlVec3 way = pl_vec_sub(point_on_axis(&faces[piece]), point_on_axis(&faces[wall]));
    PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
        int other = survey->links[coedge].other;
        if (pl_survey_is(survey, other, PL_SURFACE_PLANE) && stacked[other] &&
            pl_vec_dot(faces[other].surface.axis, way) > 0) {
            double shoulder = pl_vec_dot(faces[other].centroid, pl_vec_unit(way));
            if (pl_face_reach(survey->part, piece, pl_vec_unit(way)).low > shoulder - survey->part->tolerance)
                return true;
        }
    }
    return false;
}

/* Joins the pieces of a wall that other features have parted. */
static void join_pieces(const PlSurvey *survey, int *sets, const bool *stacked) {
    PL_EACH_ID(face, survey->order) {
        int tried = 0;
        for (int piece = survey->next_piece[face]; stacked[face] && piece != PL_NONE && tried++ < MOST_PIECES;
             piece = survey->next_piece[piece])
            if (has_axis(survey, face) && stacked[piece] &&
                pl_sets_find(sets, face) != pl_sets_find(sets, piece) &&
                !has_shoulder_toward(survey, stacked, face, piece) &&
                !has_shoulder_toward(survey, stacked, piece, face) && is_open_between(survey, face, piece))
                pl_sets_join(sets, face, piece);
    }
}

typedef enum {
    ATTACHED_TO_NOTHING,
    ATTACHED_TO_WALL,  /* runs on into the wall or floor of something larger */
    ATTACHED_TO_ISLAND /* stands round a floor with something on it */
} Attachment;

/* What holds a wall to faces outside its stack. */
static Attachment find_attachment(const PlSurvey *survey, const PlWalk *stack, int wall) {
    const PlPart *part = survey->part;
    Attachment attachment = ATTACHED_TO_NOTHING;
    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        const PlLink *link = &survey->links[coedge];
        if (link->other == PL_NONE || pl_walk_visited(stack, link->other) || link->foot ||
            link->sense == PL_EDGE_CONVEX)
            continue;
        attachment = ATTACHED_TO_WALL;
        if (pl_survey_is(survey, link->other, PL_SURFACE_PLANE) && pl_survey_is_outer(survey, coedge) &&
            !pl_coedge_rise(survey->part, coedge, pl_survey_surface(survey, wall)->axis) &&
            has_island(survey, link->other, pl_survey_surface(survey, wall)))
            return ATTACHED_TO_ISLAND;
    }
    return attachment;
}

/* Drops from a stack the walls that belong to a pocket or slot. Returns whether a hole is left. */
static bool prune_stack(PlSurvey *survey, GArray *stack) {
    g_autoptr(GArray) kept = pl_id_list_new();
    g_autoptr(GArray) pieces = pl_id_list_new();
    bool is_hole = false;
    g_auto(PlWalk) walk = pl_walk_begin(stack);
    PL_EACH_ID(face, stack) {
        if (!has_axis(survey, face)) {
            pl_ids_add(kept, face);
            continue;
        }
        g_array_set_size(pieces, 0);
        for (int piece = survey->surfaces[face]; piece != PL_NONE && pieces->len < MOST_PIECES;
             piece = survey->next_piece[piece])
            if (pl_walk_visited(&walk, piece))
                pl_ids_add(pieces, piece);
        double sweep =
            pl_sweep(survey, (int *)pieces->data, (int)pieces->len, pl_survey_surface(survey, face));
        Attachment attachment = ATTACHED_TO_NOTHING;
        PL_EACH_ID(piece, pieces)
            attachment = MAX(attachment, find_attachment(survey, &walk, piece));
        if (attachment == ATTACHED_TO_NOTHING || (attachment == ATTACHED_TO_WALL && sweep > SURE_SWEEP)) {
            pl_ids_add(kept, face);
            is_hole |= sweep > PL_LEAST_ROUND_SWEEP &&
                       (pl_survey_is(survey, face, PL_SURFACE_CYLINDER) || attachment == ATTACHED_TO_NOTHING);
        }
    }
    /* A floor goes with its wall. */
    g_auto(PlWalk) walls = pl_walk_begin(kept);
    g_array_set_size(stack, 0);
    PL_EACH_ID(face, kept) {
        bool held = !pl_survey_is(survey, face, PL_SURFACE_PLANE);
        PL_EACH_FACE_COEDGE(coedge, survey->part, face)
            held |=
                pl_survey_is_corner(survey, coedge) && pl_walk_visited(&walls, survey->links[coedge].other);
        if (held)
            pl_ids_add(stack, face);
    }
    return is_hole;
}

/* Whether a stack is only a cone, in any number of pieces, between faces that are not its own: the chamfer on
 * a groove or a pocket. */
static bool is_rim_chamfer(const PlSurvey *survey, const GArray *stack) {
    int cone = pl_ids_get(stack, 0);
    PL_EACH_ID(face, stack)
        if (!pl_survey_is(survey, face, PL_SURFACE_CONE) || survey->surfaces[face] != survey->surfaces[cone])
            return false;
    PL_EACH_FACE_COEDGE(coedge, survey->part, cone) {
        int other = survey->links[coedge].other;
        if (other != PL_NONE && pl_is_coaxial(survey, other, pl_survey_surface(survey, cone)))
            return true;
    }
    return false;
}

GPtrArray *pl_find_hole_stacks(PlSurvey *survey) {
    int n_faces = survey->part->n_faces;
    g_autofree int *sets = pl_survey_new_sets(survey);
    g_autofree bool *stacked = g_new0(bool, n_faces);
    join_neighbours(survey, sets, stacked);
    join_pieces(survey, sets, stacked);

    g_autoptr(GPtrArray) stacks = pl_survey_list_sets(survey, sets, stacked);
    GPtrArray *holes = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < stacks->len; i++) {
        GArray *stack = g_ptr_array_index(stacks, i);
        if (!prune_stack(survey, stack) || is_rim_chamfer(survey, stack))
            continue;

        g_ptr_array_add(holes, g_array_ref(stack));
    }
    return holes;
}

static bool try_hole(PlSurvey *survey, const GArray *faces) {
    PlVec3 axis = survey->main;
    PL_EACH_ID(face, faces)
        if (has_axis(survey, face))
            axis = pl_survey_orient(survey, pl_survey_surface(survey, face)->axis);
    for (unsigned way = 0; way < PL_N_BORE_READINGS; way++) {
        int proposal = pl_proposal_begin(survey->reading);
        pl_bore_propose(survey->reading, (const int *)faces->data, (int)faces->len, axis, PL_NONE, way);
        if (pl_proposal_prove(survey->reading, proposal))
            return true;
    }
    return false;
}

/* Reads each wall of a stack as a hole of its own: with the cones and floors next to it, or else alone. */
static void split_stack(PlSurvey *survey, const GArray *stack) {
    g_auto(PlWalk) among = pl_walk_begin(stack);
    PL_EACH_ID(wall, stack) {
        if (!pl_survey_is_free(survey, wall) || !pl_survey_is(survey, wall, PL_SURFACE_CYLINDER) ||
            pl_sweep(survey, &wall, 1, pl_survey_surface(survey, wall)) <= PL_LEAST_ROUND_SWEEP)
            continue;
        g_autoptr(GArray) faces = pl_id_list_new();
        g_auto(PlWalk) walk = pl_walk_begin(NULL);
        pl_walk_visit(&walk, faces, wall);
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
            int other = survey->links[coedge].other;
            if (pl_survey_is_free(survey, other) && pl_walk_visited(&among, other) &&
                !pl_survey_is(survey, other, PL_SURFACE_CYLINDER) &&
                (survey->links[coedge].sense != PL_EDGE_CONVEX ||
                 !pl_survey_is(survey, other, PL_SURFACE_PLANE)))
                pl_walk_visit(&walk, faces, other);
        }
        if (!try_hole(survey, faces) && faces->len > 1)
            try_hole(survey, g_array_set_size(faces, 1));
    }
}

void pl_reserve_holes(PlSurvey *survey, const GPtrArray *stacks, bool reserved) {
    for (guint i = 0; i < stacks->len; i++) {
        const GArray *stack = g_ptr_array_index(stacks, i);
        PL_EACH_ID(face, stack)
            pl_reading_claim(survey->reading, NULL, face, reserved ? PL_CLASS_WALL : PL_CLASS_UNCLASSIFIED);
    }
}

void pl_add_holes(PlSurvey *survey, const GPtrArray *stacks) {
    for (guint i = 0; i < stacks->len; i++) {
        const GArray *stack = g_ptr_array_index(stacks, i);
        if (!try_hole(survey, stack) && stack->len > 1)
            split_stack(survey, stack);
    }
}
