/* Reads a volume from its floors: the face with the most walls on it takes them, and then the next. */
#include "core/recognize/machined/cut.h"

#include "core/base/order.h"

/* A floor is out of the tool's reach when more than this share of its area hangs over it. */
static const double MOST_OVERHANG = PL_JUST_OVER(0.25);

/* A floor that covers less than this share of the block round its walls does not close the opening. */
static const double LARGEST_SLIVER = 0.02;

/* The sine of the most draft that the side of a casting has. */
static const double CASTING_DRAFT = 0.2;

/* An open floor needs a wall that leans by less than this sine, or it is only a slope. One that is not square
 * to the stock needs a wall that is all but upright. */
static const double STEEP_WALL = 0.72;

typedef struct {
    int face, corners;
    bool square;   /* every wall stands at a right angle to it */
    bool in_plate; /* it lies along a plate */
    double preference, area;
} Floor;

/* The faces of the volume that lie on a face's surface, or NULL. */
static GArray *pieces_of(const PlSurvey *survey, GHashTable *pieces, int face) {
    return g_hash_table_lookup(pieces, GINT_TO_POINTER(survey->surfaces[face]));
}

/* The direction of a cut with this floor: that of its walls if they have one, as over a slanted or curved
 * floor, or else its normal. */
static PlVec3 find_axis(PlSurvey *survey, int floor, const GArray *walls) {
    PlVec3 normal = pl_facing(survey, floor), axis;
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, walls);
    bool curved = !pl_survey_is(survey, floor, PL_SURFACE_PLANE);
    if ((surfaces->len < 3 && !curved) || !pl_find_extrusion(survey, surfaces, &axis) ||
        fabs(pl_vec_dot(axis, normal)) < STEEP_WALL ||
        (!curved && pl_vec_parallel(axis, normal, survey->square)))
        return normal;
    return pl_vec_dot(axis, normal) > 0 ? axis : pl_vec_negate(axis);
}

/* Whether the face across a coedge goes right round the one on this side, as a flange does round an arm. It
 * is then no wall of a cut there. */
static bool is_stood_on(const PlSurvey *survey, int coedge) {
    const PlPart *part = survey->part;
    int far = pl_sharp_beyond(survey->reading, coedge, PL_PAST_CHAMFERS).coedge;
    return !pl_survey_is_outer(survey, far != PL_NONE ? far : pl_coedge_twin(part, coedge)) &&
           pl_survey_is_free(survey, survey->links[coedge].other);
}

/* On a mesh, one freeform fillet may join a floor to all its walls, and the link across it names only the
 * longest. */
static void visit_along_blend(const PlSurvey *survey, int coedge, PlWalk *walk, GArray *walls) {
    const PlPart *part = survey->part;
    int blend = survey->links[coedge].via;
    if (!part->from_mesh || !pl_survey_is(survey, blend, PL_SURFACE_FREEFORM))
        return;
    PL_EACH_FACE_COEDGE(side, part, blend) {
        int wall = part->coedges[side].neighbour;
        if (survey->links[pl_coedge_twin(part, side)].other == part->coedges[coedge].face)
            pl_walk_visit(walk, walls, wall);
    }
}

/* Gathers the floor's pieces and what stands on them. Returns the area that overhangs them. */
static double gather_walls(PlSurvey *survey, int floor, GHashTable *pieces, PlCut *cut) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) neighbours = pl_id_list_new();
    const GArray *own = pieces_of(survey, pieces, floor);
    PL_EACH_ID(piece, own)
        if (pl_survey_is_free(survey, piece) &&
            (piece == floor || !pl_survey_has_corner(survey, piece) || pl_is_in_sight(survey, floor, piece)))
            pl_ids_add(cut->floors, piece);
    g_auto(PlWalk) walk = pl_walk_begin(cut->floors);
    PlVec3 normal = pl_facing(survey, floor);
    PL_EACH_ID(piece, cut->floors) {
        PL_EACH_FACE_COEDGE(coedge, part, piece) {
            int other = survey->links[coedge].other;
            bool smooth = survey->links[coedge].sense == PL_EDGE_SMOOTH && other != PL_NONE;
            if (!pl_survey_is_corner(survey, coedge) && !(smooth && pl_survey_surface(survey, other)->hollow))
                continue;

            if (!smooth && is_stood_on(survey, coedge))
                continue;

            /* A floor may be made of several faces. */
            bool flat =
                pl_survey_is_free(survey, other) && pl_lean(survey, other, normal).low >= PL_FLATTEST_WALL;
            pl_walk_visit(&walk, flat ? cut->floors : neighbours, other);
            if (!flat)
                visit_along_blend(survey, coedge, &walk, neighbours);
        }
    }
    pl_survey_sort(survey, neighbours);
    cut->axis = find_axis(survey, floor, neighbours);

    double overhang = 0;
    g_auto(PlWalk) upward = pl_walk_begin(cut->floors);
    PL_EACH_ID(face, neighbours) {
        pl_walk_mark(&upward, face);
        PlRange lean = pl_lean(survey, face, cut->axis);
        if (pl_is_wall(survey, face, cut->axis) || (lean.low >= -survey->square && lean.high > lean.low))
            pl_ids_add(cut->walls, face);
        else if (lean.low < 0)
            overhang += part->faces[face].area;
    }
    return overhang + pl_cut_spread(survey, &upward, cut, pl_face_reach(survey->part, floor, cut->axis).low);
}

/* Adds to the walls their pieces that were cut loose from them. */
static void gather_loose_walls(PlSurvey *survey, GHashTable *pieces, PlCut *cut) {
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, cut->walls);
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    PL_EACH_ID(floor, cut->floors)
        pl_walk_mark(&walk, floor);
    PL_EACH_ID(wall, surfaces) {
        const GArray *own = pieces_of(survey, pieces, wall);
        if (own)
            PL_EACH_ID(piece, own)
                if (pl_survey_is_free(survey, piece) && !pl_has_floor(survey, piece, cut->axis))
                    pl_walk_visit(&walk, cut->walls, piece);
    }
    pl_cut_spread(survey, &walk, cut, pl_face_reach(survey->part, pl_ids_get(cut->floors, 0), cut->axis).low);
}

/* Whether a floor is only a sliver in the corner of an opening that runs right through. */
static bool is_sliver(const PlSurvey *survey, const PlCut *cut, double area) {
    g_autoptr(GArray) none = pl_id_list_new();
    PlBlock block = pl_cut_block(survey, &(PlCut){cut->walls, none, cut->axis});
    int floor = pl_ids_get(cut->floors, 0);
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

/* The pieces of one floor would all gather the same cut, so `tried` gets them. */
static void add_floored_cut(PlSurvey *survey, int floor, GHashTable *pieces, PlWalk *tried) {
    g_auto(PlCut) cut = pl_cut_new(survey->main);
    double overhang = gather_walls(survey, floor, pieces, &cut), area = 0;
    PL_EACH_ID(piece, cut.floors) {
        area += survey->part->faces[piece].area;
        if (survey->surfaces[piece] == survey->surfaces[floor])
            pl_walk_mark(tried, piece);
    }
    if (cut.walls->len == 0 || overhang > MOST_OVERHANG * area)
        return;

    gather_loose_walls(survey, pieces, &cut);
    pl_survey_sort(survey, cut.walls);
    cut.closed = pl_cut_is_closed(survey, &cut);
    bool steep = false, own = false, aligned = pl_survey_is_aligned(survey, cut.axis);
    double level = pl_face_reach(survey->part, floor, cut.axis).low;
    PL_EACH_ID(wall, cut.walls) {
        steep |= pl_lean(survey, wall, cut.axis).low < (aligned ? STEEP_WALL : CASTING_DRAFT) &&
                 !pl_is_facet(survey, wall);
        own |= pl_survey_is_free(survey, wall) && pl_face_reach(survey->part, wall, cut.axis).high >
                                                      level + PL_SIZE_SLACK(survey->part->tolerance);
    }
    if (own && cut.closed && is_sliver(survey, &cut, area)) {
        g_array_append_vals(cut.walls, cut.floors->data, cut.floors->len);
        g_array_set_size(cut.floors, 0);
    }
    bool faces_tool = pl_lean(survey, floor, cut.axis).low > -survey->square;
    if (own &&
        (cut.closed ? faces_tool
                    : steep && pl_survey_is(survey, floor, PL_SURFACE_PLANE) && !is_cast(survey, floor)))
        pl_add_cut(survey, &cut);
}

/* A plate is cut from its sides. Otherwise the floor with the most walls comes first, then one that is square
 * to them, then the one that faces the main tool direction. */
static int compare_floors(gconstpointer a, gconstpointer b) {
    const Floor *first = a, *second = b;
    if (first->in_plate != second->in_plate)
        return second->in_plate - first->in_plate;
    if (first->corners != second->corners)
        return second->corners - first->corners;
    if (first->square != second->square)
        return second->square - first->square;
    double difference = first->preference != second->preference ? second->preference - first->preference
                                                                : second->area - first->area;
    return PL_ORDER(difference, 0);
}

/* The volume's faces, as a list for each surface. */
static GHashTable *list_pieces(const PlSurvey *survey, const GArray *volume) {
    GHashTable *pieces = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    PL_EACH_ID(face, volume) {
        if (!pieces_of(survey, pieces, face))
            g_hash_table_insert(pieces, GINT_TO_POINTER(survey->surfaces[face]), pl_id_list_new());
        pl_ids_add(pieces_of(survey, pieces, face), face);
    }
    return pieces;
}

void pl_add_floored_cuts(PlSurvey *survey, const GArray *volume) {
    g_autoptr(GHashTable) pieces = list_pieces(survey, volume);
    g_autoptr(GArray) floors = g_array_new(false, false, sizeof(Floor));
    PL_EACH_ID(face, volume) {
        Floor floor = {face, pl_count_corners(survey, face), true, false, 0, survey->weights[face]};
        PL_EACH_FACE_COEDGE(coedge, survey->part, face)
            floor.square &= !pl_survey_is_corner(survey, coedge) ||
                            fabs(survey->links[coedge].turn - PL_PI / 2) <= PL_SMOOTH_ANGLE;
        if (pl_survey_is(survey, face, PL_SURFACE_PLANE))
            floor.preference = pl_survey_preference(survey, pl_survey_surface(survey, face)->axis);
        floor.in_plate =
            survey->plate && pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
            pl_vec_parallel(pl_survey_surface(survey, face)->axis, survey->outline, survey->square);
        if (floor.corners > 0 && !pl_is_facet(survey, face) && pl_vec_length(pl_facing(survey, face)) > 0)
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
    g_auto(PlWalk) tried = pl_walk_begin(NULL);
    for (guint i = 0; i < floors->len; i++) {
        int floor = g_array_index(floors, Floor, i).face;
        if (pl_survey_is_free(survey, floor) && !pl_walk_visited(&tried, floor))
            add_floored_cut(survey, floor, pieces, &tried);
    }
}
