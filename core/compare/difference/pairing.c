#include "core/compare/difference/pairing.h"

#include "core/compare/assign.h"
#include "core/compare/difference/params.h"

/* Two features are one when they share surfaces over this much of the smaller one's area. */
#define SHARED_AREA 0.2

/* A feature is only a rereading when more than this share of its area is no feature in the other revision. */
#define REREAD_AREA 0.6

/* A feature with other dimensions is still the same one within this many of its sizes from where it was. */
#define NEAR_SIZES 2.0

/* The sine of the most that a feature may turn on its way to a distant place. */
#define FAR_TURN 0.5

/* Feature trees are shallower than this. */
#define MAX_LEVELS 16

typedef bool Headline[PL_N_PARAMS];

static bool only_gathers(const PlGauge *gauge, const PlFeature *feature) {
    return feature->id == gauge->web || pl_type_info(feature->type)->flags & PL_TYPE_GROUPING ||
           (feature->faces->len == 0 && feature->children->len > 0);
}

/* Whether the other revision has most of the feature's faces but makes no feature of them, as when a flange
 * has outgrown the web and taken its name. */
static bool is_reread(const PlOverlay *overlay, int side, const PlEntry *entry) {
    const PlGauge *other = overlay->pair->sides[!side];
    double plain = 0;
    for (guint i = 0; i < entry->feature->faces->len; i++) {
        int face = g_array_index(entry->feature->faces, int, i), partner = overlay->partners[side][face];
        int owner = partner == PL_NONE ? PL_NONE : other->reading->faces[partner].feature;
        if (partner != PL_NONE &&
            (owner == PL_NONE || only_gathers(other, pl_reading_feature(other->reading, owner))))
            plain += pl_overlay_part(overlay, side)->faces[face].area;
    }
    return plain > REREAD_AREA * entry->area;
}

static PlEntry describe_feature(const PlOverlay *overlay, int side, const PlFeature *feature,
                                const bool *headline) {
    const PlGauge *gauge = overlay->pair->sides[side];
    PlEntry entry = {.feature = feature, .partner = PL_NONE};
    for (guint i = 0; i < feature->faces->len; i++) {
        int id = g_array_index(feature->faces, int, i);
        const PlFace *face = &gauge->part->faces[id];
        entry.state = MAX(entry.state, overlay->states[side][id]);
        entry.centre = pl_vec_step(entry.centre, face->centroid, face->area);
        entry.area += face->area;
        entry.kept_area += overlay->states[side][id] == PL_FACE_FOREIGN ? 0 : face->area;
    }
    entry.passive = only_gathers(gauge, feature) || is_reread(overlay, side, &entry);
    if (feature->faces->len == 0)
        entry.state = overlay->identical || entry.passive ? PL_FACE_INTACT : PL_FACE_FOREIGN;

    /* Its faces give it a place and a size where it has none of its own. */
    const PlParam *position = pl_feature_param(feature, PL_PARAM_POSITION);
    const PlParam *axis = pl_feature_param(feature, PL_PARAM_AXIS);
    entry.centre = pl_vec_scale(entry.centre, 1 / fmax(entry.area, PL_TINY));
    entry.position = position ? position->vector : entry.centre;
    entry.axis = axis ? axis->vector : entry.axis;
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        if (headline[param->id] && pl_param_info(param->id)->quantity == PL_QUANTITY_LENGTH)
            entry.size = fmax(entry.size, param->number);
    }
    entry.size = entry.size > 0 ? entry.size : sqrt(entry.area);
    if (side == PL_NEW) {
        entry.position = pl_transform_point(&overlay->motions[PL_NEW], entry.position);
        entry.centre = pl_transform_point(&overlay->motions[PL_NEW], entry.centre);
        entry.axis = pl_transform_direction(&overlay->motions[PL_NEW], entry.axis);
    }
    return entry;
}

static void describe_side(PlPairing *pairing, int side, Headline *headlines) {
    const PlGauge *gauge = pairing->overlay->pair->sides[side];
    pairing->counts[side] = (int)gauge->reading->features->len;
    PlEntry *entries = pairing->entries[side] = g_new(PlEntry, pairing->counts[side]);
    PL_EACH_FEATURE(id, gauge->reading) {
        const PlFeature *feature = pl_reading_feature(gauge->reading, id);
        int parent = feature->parent;
        entries[id] = describe_feature(pairing->overlay, side, feature, headlines[feature->type]);
        bool skipped = parent != PL_NONE && parent != gauge->web && entries[parent].passive;
        entries[id].parent = skipped ? entries[parent].parent : parent;
    }
}

PlVec3 pl_entry_shift(const PlEntry *old_entry, const PlEntry *new_entry, double tolerance) {
    PlVec3 shift = pl_vec_sub(new_entry->position, old_entry->position), axis = old_entry->axis;
    bool level = old_entry->area > 0 &&
                 fabs(pl_vec_dot(pl_vec_sub(new_entry->centre, old_entry->centre), axis)) <= tolerance;
    return level && pl_vec_parallel(axis, new_entry->axis, PL_SMOOTH_ANGLE) ? pl_vec_reject(shift, axis)
                                                                            : shift;
}

/* Pairs two features if both are free and they are of one type. */
static bool join(PlPairing *pairing, int old_id, int new_id) {
    if (old_id == PL_NONE || new_id == PL_NONE)
        return false;
    PlEntry *a = &pairing->entries[PL_OLD][old_id], *b = &pairing->entries[PL_NEW][new_id];
    if (a->partner != PL_NONE || b->partner != PL_NONE || a->feature->type != b->feature->type)
        return false;
    a->partner = new_id;
    b->partner = old_id;
    return true;
}

/* For each feature of one side, the other side's of its type that it shares most surface with, or PL_NONE. */
static int *find_sharers(const PlPairing *pairing, int side) {
    const PlOverlay *overlay = pairing->overlay;
    int *sharers = g_new(int, pairing->counts[side]);
    g_autofree double *shared = g_new0(double, pairing->counts[!side]);
    g_autofree int *counted_for = g_new0(int, pairing->counts[!side]);
    for (int id = 0; id < pairing->counts[side]; id++) {
        const PlEntry *entry = &pairing->entries[side][id];
        double most = 0;
        sharers[id] = PL_NONE;
        for (guint i = 0; i < entry->feature->faces->len; i++) {
            int face = g_array_index(entry->feature->faces, int, i), partner = overlay->partners[side][face];
            const PlEntry *other = partner == PL_NONE ? NULL : pl_pairing_owner(pairing, !side, partner);
            if (!other || other->feature->type != entry->feature->type)
                continue;
            int other_id = other->feature->id;
            shared[other_id] = (counted_for[other_id] == id ? shared[other_id] : 0) +
                               fmin(pl_overlay_part(overlay, side)->faces[face].area,
                                    pl_overlay_part(overlay, !side)->faces[partner].area);
            counted_for[other_id] = id;
            if (shared[other_id] > most && shared[other_id] >= SHARED_AREA * fmin(entry->area, other->area)) {
                most = shared[other_id];
                sharers[id] = other_id;
            }
        }
    }
    return sharers;
}

static void pair_by_surfaces(PlPairing *pairing) {
    g_autofree int *of_old = find_sharers(pairing, PL_OLD);
    g_autofree int *of_new = find_sharers(pairing, PL_NEW);
    for (int id = 0; id < pairing->counts[PL_OLD]; id++) {
        if (of_old[id] != PL_NONE && of_new[of_old[id]] == id)
            join(pairing, id, of_old[id]);
    }
}

/* A feature that waits for a partner. Those with the same type and parent are assigned together. */
typedef struct {
    int type, parent; /* the parent as the old side numbers it */
    int side, id;
} Waiting;

static int compare_waiting(gconstpointer first, gconstpointer second) {
    const Waiting *a = first, *b = second;
    if (a->type != b->type)
        return a->type - b->type;
    if (a->parent != b->parent)
        return a->parent - b->parent;
    return a->side != b->side ? a->side - b->side : a->id - b->id;
}

typedef struct {
    const PlPairing *pairing;
    const Waiting *members[2];
    const bool *headline;
    bool siblings; /* their parents are partners */
    bool carried;  /* their parent changed, and has as many of them as before */
} Group;

static double pairing_cost(int row, int column, gpointer data) {
    const Group *group = data;
    const PlPair *pair = group->pairing->overlay->pair;
    const PlEntry *a = &group->pairing->entries[PL_OLD][group->members[PL_OLD][row].id];
    const PlEntry *b = &group->pairing->entries[PL_NEW][group->members[PL_NEW][column].id];
    double distance = pl_vec_length(pl_entry_shift(a, b, pair->tolerance)), size = (a->size + b->size) / 2;
    PlLeeway leeway = pl_leeway(pair->tolerance, size);
    if (distance > NEAR_SIZES * size && !group->carried &&
        !(pl_vec_parallel(a->axis, b->axis, FAR_TURN) &&
          pl_params_alike(a->feature, b->feature, group->headline, leeway) &&
          (group->siblings || pl_params_compare(a->feature, b->feature, leeway, NULL) == 0)))
        return INFINITY;

    /* The fewest differing values win. The square of the distance then keeps a shifted row in its order. */
    double share = distance / (pair->sides[PL_OLD]->radius + pair->sides[PL_NEW]->radius);
    return pl_params_compare(a->feature, b->feature, leeway, NULL) + (distance > pair->tolerance) +
           fmin(share * share, 1);
}

static bool pair_group(PlPairing *pairing, Group *group, const int counts[2]) {
    g_autofree PlVec3 *old_points = g_new(PlVec3, counts[PL_OLD]);
    g_autofree PlVec3 *new_points = g_new(PlVec3, counts[PL_NEW]);
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        for (int i = 0; i < counts[side]; i++)
            (side == PL_OLD ? old_points : new_points)[i] =
                pairing->entries[side][group->members[side][i].id].position;
    }
    g_autofree int *columns =
        pl_assign(old_points, counts[PL_OLD], new_points, counts[PL_NEW], pairing_cost, group);
    bool progress = false;
    for (int row = 0; row < counts[PL_OLD]; row++) {
        if (columns[row] != PL_NONE)
            progress |=
                join(pairing, group->members[PL_OLD][row].id, group->members[PL_NEW][columns[row]].id);
    }
    return progress;
}

static GArray *list_waiting(const PlPairing *pairing, bool by_parent) {
    GArray *waiting = g_array_new(false, false, sizeof(Waiting));
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        for (int id = 0; id < pairing->counts[side]; id++) {
            const PlEntry *entry = &pairing->entries[side][id];
            int parent = by_parent ? entry->parent : PL_NONE;
            int parents_partner = parent == PL_NONE ? PL_NONE : pairing->entries[side][parent].partner;
            if (entry->partner != PL_NONE || entry->passive || entry->state == PL_FACE_INTACT ||
                (parent != PL_NONE && parents_partner == PL_NONE))
                continue;
            Waiting item = {entry->feature->type, side == PL_OLD ? parent : parents_partner, side, id};
            g_array_append_val(waiting, item);
        }
    }
    g_array_sort(waiting, compare_waiting);
    return waiting;
}

static bool pair_by_assignment(PlPairing *pairing, Headline *headlines, bool by_parent) {
    g_autoptr(GArray) waiting = list_waiting(pairing, by_parent);
    const Waiting *items = (const Waiting *)waiting->data;
    bool progress = false;
    for (guint first = 0, end = 0; first < waiting->len; first = end) {
        const Waiting *head = &items[first];
        int counts[2] = {0, 0};
        for (; end < waiting->len && items[end].type == head->type && items[end].parent == head->parent;
             end++)
            counts[items[end].side]++;
        const PlEntry *parent = head->parent == PL_NONE ? NULL : &pairing->entries[PL_OLD][head->parent];
        Group group = {pairing,
                       {head, head + counts[PL_OLD]},
                       headlines[head->type],
                       by_parent,
                       parent && !parent->passive && parent->state == PL_FACE_FOREIGN &&
                           counts[PL_OLD] == counts[PL_NEW]};
        if (counts[PL_OLD] > 0 && counts[PL_NEW] > 0)
            progress |= pair_group(pairing, &group, counts);
    }
    return progress;
}

/* The parents of two partners are partners. Children come last in a reading, so one pass climbs the tree. */
static bool pair_by_children(PlPairing *pairing) {
    bool progress = false;
    for (int id = pairing->counts[PL_OLD] - 1; id >= 0; id--) {
        const PlEntry *entry = &pairing->entries[PL_OLD][id];
        if (entry->partner == PL_NONE)
            continue;
        const PlEntry *other = &pairing->entries[PL_NEW][entry->partner];
        progress |= join(pairing, entry->feature->parent, other->feature->parent);
        progress |= join(pairing, entry->parent, other->parent);
    }
    return progress;
}

PlPairing *pl_pairing_new(const PlOverlay *overlay) {
    PlPairing *pairing = g_new0(PlPairing, 1);
    pairing->overlay = overlay;
    Headline headlines[PL_N_FEATURE_TYPES];
    for (int type = 0; type < PL_N_FEATURE_TYPES; type++)
        pl_params_find_headline(type, headlines[type]);
    describe_side(pairing, PL_OLD, headlines);
    describe_side(pairing, PL_NEW, headlines);

    /* The webs are partners, and so are features that stayed on their surfaces: all the common ones. */
    join(pairing, overlay->pair->sides[PL_OLD]->web, overlay->pair->sides[PL_NEW]->web);
    pair_by_surfaces(pairing);

    /* Then, level by level, features under partners, and those that are known only by their children. */
    for (int level = 0; level < MAX_LEVELS; level++) {
        if (!pair_by_assignment(pairing, headlines, true) && !pair_by_children(pairing))
            break;
    }

    /* Last, those that kept their place or all their values under another parent. */
    if (pair_by_assignment(pairing, headlines, false))
        pair_by_children(pairing);
    return pairing;
}

void pl_pairing_free(PlPairing *pairing) {
    g_free(pairing->entries[PL_OLD]);
    g_free(pairing->entries[PL_NEW]);
    g_free(pairing);
}
