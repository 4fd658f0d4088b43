#include "core/proof/sides.h"

#include "core/base/ids.h"
#include "core/model/query.h"
#include "core/proof/prism.h"
#include "core/proof/sharp.h"

/* One surface among the walls. */
typedef struct {
    int face;
    int corners; /* where it hands over to the next wall */
    bool under;  /* another wall stands on it */
} Side;

/* Where a side ends. */
typedef struct {
    guint side;
    PlVec3 point;
} Corner;

typedef struct {
    const PlReading *reading;
    GHashTable *walls; /* from a face to the index of its side */
    GArray *sides;     /* of Side */
    GArray *corners;   /* of Corner */
} Count;

static void add_wall(Count *count, GArray *walls, int face) {
    const PlPart *part = count->reading->part;
    if (g_hash_table_contains(count->walls, GINT_TO_POINTER(face)))
        return;
    guint side = 0;
    while (side < count->sides->len &&
           !pl_surface_same(&part->faces[g_array_index(count->sides, Side, side).face].surface,
                            &part->faces[face].surface, part->faces[face].centroid,
                            PL_PAIR_SLACK(part->tolerance), PL_PAIR_SLACK(part->angle_tolerance)))
        side++;
    if (side == count->sides->len)
        g_array_append_vals(count->sides, &(Side){face}, 1);
    g_hash_table_insert(count->walls, GINT_TO_POINTER(face), GUINT_TO_POINTER(side));
    pl_ids_add(walls, face);
}

static bool is_of_boss(const PlReading *reading, int face) {
    int owner = reading->faces[face].feature;
    return owner != PL_NONE && pl_reading_feature(reading, owner)->type == PL_FEATURE_BOSS;
}

static GArray *list_walls(Count *count, const PlFeature *pocket) {
    const PlReading *reading = count->reading;
    const PlPart *part = reading->part;
    GArray *walls = pl_id_list_new();
    PL_EACH_ID(face, pocket->faces) {
        if (reading->faces[face].face_class == PL_CLASS_WALL) {
            add_wall(count, walls, face);
            continue;
        }
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            PlBeyond beyond = pl_sharp_beyond(reading, coedge, PL_PAST_CHAMFERS);
            if (part->loops[part->coedges[coedge].loop].outer && beyond.turn < 0 &&
                reading->faces[beyond.face].feature != pocket->id && !is_of_boss(reading, beyond.face) &&
                !pl_sharp_passes(reading, beyond.face, PL_PAST_CHAMFERS))
                add_wall(count, walls, beyond.face);
        }
    }
    return walls;
}

/* A corner that a cut has parted is still one. */
static void add_corner(Count *count, guint side, PlSample at) {
    for (guint i = 0; i < count->corners->len; i++) {
        const Corner *known = &g_array_index(count->corners, Corner, i);
        if (known->side == side && pl_axis_distance(at.point, at.tangent, known->point) <=
                                       PL_CLEAR_MARGIN(count->reading->part->tolerance))
            return;
    }
    g_array_append_vals(count->corners, (&(Corner){side, at.point}), 1);
    g_array_index(count->sides, Side, side).corners++;
}

static void follow_wall(Count *count, int wall, PlVec3 axis) {
    const PlPart *part = count->reading->part;
    guint side = GPOINTER_TO_UINT(g_hash_table_lookup(count->walls, GINT_TO_POINTER(wall)));
    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        PlBeyond beyond = pl_sharp_beyond(count->reading, coedge, PL_PAST_CHAMFERS);
        gpointer next;
        if (!g_hash_table_lookup_extended(count->walls, GINT_TO_POINTER(beyond.face), NULL, &next) ||
            GPOINTER_TO_UINT(next) == side)
            continue;
        PlSample middle = pl_coedge_sample_at(part, coedge, 0.5);
        if (pl_coedge_rise(part, coedge, axis) > 0)
            add_corner(count, side, middle);
        else if (fabs(pl_vec_dot(middle.tangent, axis)) <= PL_SMOOTH_ANGLE &&
                 pl_coedge_side(part, coedge, axis) < 0)
            g_array_index(count->sides, Side, side).under = true;
    }
}

int pl_pocket_count_sides(const PlReading *reading, const PlFeature *pocket, PlVec3 axis) {
    g_autoptr(GHashTable) indices = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) sides = g_array_new(false, false, sizeof(Side));
    g_autoptr(GArray) corners = g_array_new(false, false, sizeof(Corner));
    Count count = {reading, indices, sides, corners};
    g_autoptr(GArray) walls = list_walls(&count, pocket);
    PL_EACH_ID(wall, walls)
        follow_wall(&count, wall, axis);

    /* A surface that hands over in several places, as in a cross-shaped pocket, is several sides. */
    int total = 0;
    for (guint i = 0; i < sides->len; i++) {
        const Side *side = &g_array_index(sides, Side, i);
        total += side->under ? 0 : MAX(1, side->corners);
    }
    return MAX(1, total);
}
