/* Takes each removed volume apart into cuts: walls that run right through, or floors with walls on them. */
#include "core/recognize/machined/cut.h"

#include "core/model/query.h"
#include "core/recognize/machined/families.h"

/* A floor is out of the tool's reach when more than this share of its area hangs over it. */
static const double MOST_OVERHANG = 0.25;

/* A floor that covers less than this share of the block round its walls does not close the opening. */
static const double LARGEST_SLIVER = 0.02;

/* The sine of the most draft that the side of a casting has. */
static const double CASTING_DRAFT = 0.2;

/* An open floor needs a wall that leans by less than this sine, or it is only a slope. */
static const double STEEP_WALL = 0.72;

/* The sine by which the walls of a window with draft may lean. */
static const double MOST_DRAFT = 0.75;

typedef struct {
    int face, corners;
    bool square; /* every wall stands at a right angle to it */
    double preference, area;
} Floor;

/* Whether a floor has only one face below its open edges, as the floor of a bay has. */
static bool opens_on_one_side(const PlSurvey *survey, const PlCut *cut) {
    int side = PL_NONE;
    for (PL_LISTED(floor, cut->floors)) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, floor) {
            int other = survey->links[coedge].other;
            if (survey->links[coedge].sense != PL_EDGE_CONVEX || !pl_survey_is_outer(survey, coedge) ||
                other == PL_NONE)
                continue;
            if (side != PL_NONE && side != survey->surfaces[other])
                return false;
            side = survey->surfaces[other];
        }
    }
    return pl_survey_is(survey, side, PL_SURFACE_PLANE);
}

/* Names a cut whose walls and floor are known. */
static void add_cut(PlSurvey *survey, const PlCut *cut) {
    if (pl_add_milled_slot(survey, cut))
        return;

    /* Open walls make a step when they face one way, with no inside corner or hollow among them. */
    bool hollow = cut->closed || cut->floors->len == 0 || opens_on_one_side(survey, cut);
    PlVec3 facing = pl_face_interior(survey->part, pl_find_largest(survey, cut->walls)).normal;
    pl_survey_begin_walk(survey, cut->walls);
    for (PL_LISTED(wall, cut->walls)) {
        hollow |= pl_survey_surface(survey, wall)->hollow ||
                  pl_vec_dot(pl_face_interior(survey->part, wall).normal, facing) < -0.5;
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
            hollow |= pl_survey_is_corner(survey, coedge) &&
                      pl_survey_visited(survey, survey->links[coedge].other) &&
                      pl_link_rise(survey, coedge, cut->axis) != 0;
    }
    if (hollow)
        pl_add_pocket(survey, cut);
    else
        pl_add_step(survey, cut);
}

/* Completes open walls to a ring through outside corners, as in a cross-shaped opening. `outer` remembers the
 * walls that are known to be on no such ring. */
static bool complete_ring(PlSurvey *survey, PlCut *cut, bool *outer) {
    g_autoptr(GArray) ring = pl_list_new();
    int start = pl_list_at(cut->walls, 0);
    if (outer[start])
        return false;
    bool closed = pl_follow_ring(survey, start, cut->axis, NULL, ring);
    for (PL_LISTED(wall, ring)) {
        closed &= pl_survey_is_free(survey, wall) && !pl_has_floor(survey, wall, cut->axis);
    }

    pl_survey_begin_walk(survey, cut->walls);
    for (PL_LISTED(wall, ring)) {
        if (closed)
            pl_survey_visit(survey, cut->walls, wall);
        else
            outer[wall] = pl_vec_parallel(cut->axis, survey->outline, survey->square);
    }
    return closed;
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
    if (!cut.closed)
        return pl_add_section(survey, &cut);
    add_cut(survey, &cut);
    return true;
}

/* The direction of a cut with this floor: that of its walls if they have one, as over a slanted or curved
 * floor, or else its normal. */
static PlVec3 find_axis(PlSurvey *survey, int floor, const GArray *walls) {
    PlVec3 normal = pl_face_interior(survey->part, floor).normal, axis;
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, walls);
    bool curved = !pl_survey_is(survey, floor, PL_SURFACE_PLANE);
    if ((surfaces->len < 3 && !curved) || !pl_find_extrusion(survey, surfaces, &axis) ||
        fabs(pl_vec_dot(axis, normal)) < STEEP_WALL ||
        (!curved && pl_vec_parallel(axis, normal, survey->square)))
        return normal;
    return pl_vec_dot(axis, normal) > 0 ? axis : pl_vec_negate(axis);
}

/* Gathers the floor's pieces and what stands on them. Returns the area that overhangs them. */
static double gather_walls(PlSurvey *survey, int floor, const int *volume_of, PlCut *cut) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) neighbours = pl_list_new();
    for (int piece = survey->surfaces[floor]; piece != PL_NONE; piece = survey->next_piece[piece])
        if (volume_of[piece] == volume_of[floor] && pl_survey_is_free(survey, piece) &&
            (piece == floor || !pl_survey_has_corner(survey, piece) || pl_is_in_sight(survey, floor, piece)))
            pl_list_add(cut->floors, piece);
    pl_survey_begin_walk(survey, cut->floors);
    PlVec3 normal = pl_face_interior(part, floor).normal;
    for (PL_LISTED(piece, cut->floors)) {
        PL_EACH_FACE_COEDGE(coedge, part, piece) {
            int other = survey->links[coedge].other;
            bool smooth = survey->links[coedge].sense == PL_EDGE_SMOOTH && other != PL_NONE;
            if (!pl_survey_is_corner(survey, coedge) && !(smooth && pl_survey_surface(survey, other)->hollow))
                continue;

            /* A floor may be made of several faces. */
            bool flat =
                pl_survey_is_free(survey, other) && pl_lean(survey, other, normal).low >= PL_FLATTEST_WALL;
            pl_survey_visit(survey, flat ? cut->floors : neighbours, other);
        }
    }
    cut->axis = find_axis(survey, floor, neighbours);

    double overhang = 0;
    pl_survey_begin_walk(survey, cut->floors);
    for (PL_LISTED(face, neighbours)) {
        survey->stamps[face] = survey->stamp;
        PlRange lean = pl_lean(survey, face, cut->axis);
        if (pl_is_wall(survey, face, cut->axis) || (lean.low >= -survey->square && lean.high > lean.low))
            pl_list_add(cut->walls, face);
        else if (lean.low < 0)
            overhang += part->faces[face].area;
    }
    return overhang + pl_cut_spread(survey, cut, pl_reach(survey, floor, cut->axis).low);
}

/* Adds to the walls their pieces that were cut loose from them. */
static void gather_loose_walls(PlSurvey *survey, const int *volume_of, int volume, PlCut *cut) {
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, cut->walls);
    pl_survey_begin_walk(survey, cut->walls);
    for (PL_LISTED(floor, cut->floors))
        survey->stamps[floor] = survey->stamp;
    for (PL_LISTED(wall, surfaces))
        for (int piece = survey->surfaces[wall]; piece != PL_NONE; piece = survey->next_piece[piece])
            if (volume_of[piece] == volume && pl_survey_is_free(survey, piece) &&
                !pl_survey_visited(survey, piece) && !pl_has_floor(survey, piece, cut->axis))
                pl_survey_visit(survey, cut->walls, piece);
    pl_cut_spread(survey, cut, pl_reach(survey, pl_list_at(cut->floors, 0), cut->axis).low);
}

/* Whether a floor is only a sliver in the corner of an opening that runs right through. */
static bool is_sliver(const PlSurvey *survey, const PlCut *cut, double area) {
    PlBlock block = pl_block_new(cut->axis, cut->axis);
    pl_block_add_faces(&block, survey, cut->walls);
    int floor = pl_list_at(cut->floors, 0);
    PlVec3 middle = pl_block_point(&block, 0.5, 0.5, 0.5);
    return survey->part->faces[floor].loops.count == 1 &&
           area < LARGEST_SLIVER * pl_block_size(&block, PL_ALONG) * pl_block_size(&block, PL_ACROSS) &&
           pl_is_clear(survey, middle, pl_vec_step(middle, cut->axis, -pl_block_size(&block, PL_UP)));
}

/* Whether a plane is the side of a casting, and no floor: it has draft, and fillets round what grows from it.
 */
static bool is_cast(const PlSurvey *survey, int face) {
    PlVec3 normal = pl_survey_surface(survey, face)->axis;
    bool drafted = false, filleted = false;
    for (int i = 0; i < 3; i++)
        drafted |= pl_vec_parallel(normal, survey->stock.axes[i], CASTING_DRAFT);
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        filleted |=
            pl_survey_is_corner(survey, coedge) && pl_blends_has(survey->blends, survey->links[coedge].via);
    double lean = fabs(pl_vec_dot(normal, survey->outline));
    drafted |= lean > survey->square && lean < CASTING_DRAFT;
    return drafted && filleted && !pl_survey_is_aligned(survey, normal);
}

static void add_floored_cut(PlSurvey *survey, int floor, const int *volume_of) {
    g_auto(PlCut) cut = pl_cut_new(survey->main);
    double overhang = gather_walls(survey, floor, volume_of, &cut), area = 0;
    for (PL_LISTED(piece, cut.floors))
        area += survey->part->faces[piece].area;
    if (cut.walls->len == 0 || overhang > MOST_OVERHANG * area)
        return;

    gather_loose_walls(survey, volume_of, volume_of[floor], &cut);
    cut.closed = pl_cut_is_closed(survey, &cut);
    bool steep = false, own = false;
    double level = pl_reach(survey, floor, cut.axis).low;
    for (PL_LISTED(wall, cut.walls)) {
        steep |= pl_lean(survey, wall, cut.axis).low < STEEP_WALL;
        own |= pl_survey_is_free(survey, wall) &&
               pl_reach(survey, wall, cut.axis).high > level + 4 * survey->part->tolerance;
    }
    if (cut.closed && is_sliver(survey, &cut, area)) {
        g_array_append_vals(cut.walls, cut.floors->data, cut.floors->len);
        g_array_set_size(cut.floors, 0);
    }
    bool faces_tool = pl_lean(survey, floor, cut.axis).low > -survey->square;
    if (own &&
        (cut.closed ? faces_tool
                    : steep && pl_survey_is(survey, floor, PL_SURFACE_PLANE) && !is_cast(survey, floor)))
        add_cut(survey, &cut);
}

/* The floor with the most walls comes first, then one that is square to them, then the one that faces the
 * main tool direction. */
static int compare_floors(gconstpointer a, gconstpointer b) {
    const Floor *first = a, *second = b;
    if (first->corners != second->corners)
        return second->corners - first->corners;
    if (first->square != second->square)
        return second->square - first->square;
    double difference = first->preference != second->preference ? second->preference - first->preference
                                                                : second->area - first->area;
    return (difference > 0) - (difference < 0);
}

static void add_floored_cuts(PlSurvey *survey, const GArray *volume, const int *volume_of) {
    g_autoptr(GArray) floors = g_array_new(false, false, sizeof(Floor));
    for (PL_LISTED(face, volume)) {
        Floor floor = {face, pl_count_corners(survey, face), true, 0, survey->part->faces[face].area};
        PL_EACH_FACE_COEDGE(coedge, survey->part, face)
            floor.square &= !pl_survey_is_corner(survey, coedge) ||
                            fabs(survey->links[coedge].turn - PL_PI / 2) <= PL_SMOOTH_ANGLE;
        if (pl_survey_is(survey, face, PL_SURFACE_PLANE))
            floor.preference = pl_survey_preference(survey, pl_survey_surface(survey, face)->axis);
        if (floor.corners > 0)
            g_array_append_val(floors, floor);
    }

    /* The pieces of a floor have all their walls in common. */
    g_autoptr(GHashTable) corners = g_hash_table_new(NULL, NULL);
    for (int pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < floors->len; i++) {
            Floor *floor = &g_array_index(floors, Floor, i);
            gpointer key = GINT_TO_POINTER(survey->surfaces[floor->face] + 1);
            floor->corners = MAX(floor->corners, GPOINTER_TO_INT(g_hash_table_lookup(corners, key)));
            g_hash_table_insert(corners, key, GINT_TO_POINTER(floor->corners));
        }
    }
    g_array_sort(floors, compare_floors);
    for (guint i = 0; i < floors->len; i++)
        if (pl_survey_is_free(survey, g_array_index(floors, Floor, i).face))
            add_floored_cut(survey, g_array_index(floors, Floor, i).face, volume_of);
}

/* Adds the window that a ring of walls with draft makes, or the pocket when they meet in a point. */
static void add_sloped_ring(PlSurvey *survey, const GArray *faces) {
    const PlPart *part = survey->part;
    PlVec3 rise = {0, 0, 0}, facing = {0, 0, 0}, centre = {0, 0, 0};
    for (PL_LISTED(face, faces)) {
        centre = pl_vec_step(centre, part->faces[face].centroid, 1.0 / faces->len);
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            const PlLink *link = &survey->links[coedge];
            if (link->sense == PL_EDGE_CONVEX && pl_survey_is(survey, link->other, PL_SURFACE_PLANE)) {
                PlVec3 normal = pl_survey_surface(survey, link->other)->axis;
                double length = pl_coedge_edge(part, coedge)->length;
                rise = pl_vec_step(rise, normal, pl_vec_dot(rise, normal) < 0 ? -length : length);
            }
        }
        facing = pl_vec_add(facing, pl_face_interior(part, face).normal);
    }

    g_auto(PlCut) cut = pl_cut_new(pl_vec_unit(pl_vec_dot(rise, facing) < 0 ? pl_vec_negate(rise) : rise));
    for (PL_LISTED(face, faces))
        if (pl_vec_length(rise) == 0 || !pl_runs_along(survey, face, cut.axis, MOST_DRAFT))
            return;
    g_array_append_vals(cut.walls, faces->data, faces->len);
    g_autoptr(GArray) ring = pl_list_new();
    cut.closed = pl_follow_ring(survey, pl_list_at(faces, 0), cut.axis, faces, ring);
    if (!cut.closed)
        return;

    /* Walls that meet in a point lie under the middle. */
    PlHit hit;
    PlVec3 beside = pl_vec_lerp(centre, part->faces[pl_list_at(faces, 0)].centroid, 0.02);
    bool blind = pl_part_cast_ray(part, beside, pl_vec_negate(cut.axis), 0, INFINITY, PL_NONE, &hit) &&
                 pl_survey_visited(survey, hit.face);
    int id = (int)survey->reading->features->len;
    add_cut(survey, &cut);
    if (blind) {
        pl_feature_set_flag(pl_reading_feature(survey->reading, id), PL_PARAM_THROUGH, false);
        pl_feature_set_text(pl_reading_feature(survey->reading, id), PL_PARAM_FORM, "depression");
    }
}

/* Whether a volume is more than a lone face, or pieces of one, on the outside of the part. */
static bool is_hollow(const PlSurvey *survey, const GArray *volume) {
    for (PL_LISTED(face, volume))
        if (pl_survey_surface(survey, face)->hollow || pl_survey_has_corner(survey, face) ||
            pl_survey_is(survey, face, PL_SURFACE_FREEFORM))
            return true;
    return false;
}

static bool is_whole(const PlSurvey *survey, const GArray *volume) {
    for (PL_LISTED(face, volume))
        if (!pl_survey_is_free(survey, face))
            return false;
    return true;
}

/* Whether a volume has an inside corner with a face that is not its own. */
static bool leans_on_others(PlSurvey *survey, const GArray *volume) {
    pl_survey_begin_walk(survey, volume);
    for (PL_LISTED(face, volume))
        PL_EACH_FACE_COEDGE(coedge, survey->part, face)
            if (pl_survey_is_corner(survey, coedge) &&
                !pl_survey_visited(survey, survey->links[coedge].other))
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
    for (PL_LISTED(face, volume))
        if (!slot && pl_survey_is(survey, face, PL_SURFACE_CYLINDER))
            slot = find_slot_on(survey, face);
    if (!slot || pl_feature_param(slot, PL_PARAM_RADIUS) ||
        g_strv_contains((const char *const *)pl_feature_param(slot, PL_PARAM_ENDS)->words, "radiused"))
        return false;
    for (PL_LISTED(face, volume))
        if (find_slot_on(survey, face) != slot)
            return false;
    for (PL_LISTED(face, volume))
        pl_reading_claim(survey->reading, slot, face,
                         pl_survey_is(survey, face, PL_SURFACE_PLANE) ? PL_CLASS_FLOOR : PL_CLASS_WALL);
    return true;
}

static int compare_volumes(gconstpointer a, gconstpointer b) {
    return (int)(*(GArray *const *)b)->len - (int)(*(GArray *const *)a)->len;
}

void pl_add_cuts(PlSurvey *survey) {
    g_autoptr(GPtrArray) volumes = pl_find_volumes(survey);
    g_autofree bool *outer = g_new0(bool, survey->part->n_faces);
    g_autofree int *volume_of = g_new0(int, survey->part->n_faces);
    for (guint i = 0; i < volumes->len; i++)
        for (PL_LISTED(face, (GArray *)g_ptr_array_index(volumes, i)))
            volume_of[face] = (int)i + 1;

    /* The most complete volumes go first, so that a fragment can find what it came from. */
    g_ptr_array_sort(volumes, compare_volumes);
    for (guint i = 0; i < volumes->len; i++) {
        const GArray *volume = g_ptr_array_index(volumes, i);
        if ((is_whole(survey, volume) && return_to_slot(survey, volume)) || !is_hollow(survey, volume))
            continue;
        bool simple = is_whole(survey, volume) && !leans_on_others(survey, volume);
        if (!simple || !(add_extrusion(survey, volume, outer) || pl_add_woodruff_slot(survey, volume)))
            add_floored_cuts(survey, volume, volume_of);
    }

    /* What the floors have left may still be an opening. */
    g_autoptr(GPtrArray) rest = pl_find_volumes(survey);
    for (guint i = 0; i < rest->len; i++) {
        const GArray *volume = g_ptr_array_index(rest, i);
        if (is_hollow(survey, volume) && is_whole(survey, volume) && !add_extrusion(survey, volume, outer))
            add_sloped_ring(survey, volume);
    }
}
