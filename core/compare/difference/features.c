/* The changes of features. Geometry has the last word: a feature whose faces stayed has not changed, whatever
 * recognition made of them. */
#include "core/compare/difference/difference.h"

#include "core/compare/difference/params.h"
#include "core/compare/shape/probe.h"

/* A shift is tried on no more of a feature's faces than this. */
#define SHIFT_FACES 16

void pl_difference_cover(PlPartComparison *result, int side, int face, int change) {
    PlChange *cover = &g_array_index(result->changes, PlChange, change);
    PlStatus lone = side == PL_OLD ? PL_STATUS_REMOVED : PL_STATUS_ADDED;
    result->faces[side][face].status = cover->status == PL_STATUS_CHANGED ? PL_STATUS_CHANGED : lone;
    result->faces[side][face].change = change;
    g_array_append_val(cover->faces[side], face);
}

PlChange *pl_difference_add_feature(PlPartComparison *result, const PlEntry *old_entry,
                                    const PlEntry *new_entry) {
    const PlEntry *entries[2] = {old_entry, new_entry};
    PlStatus status = !old_entry ? PL_STATUS_ADDED : !new_entry ? PL_STATUS_REMOVED : PL_STATUS_CHANGED;
    int index = (int)result->changes->len;
    PlChange *change = pl_part_comparison_add(result, PL_CHANGE_FEATURE, status);
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        if (!entries[side])
            continue;
        const PlFeature *feature = entries[side]->feature;
        change->type = feature->type;
        change->features[side] = feature->id;
        result->features[side][feature->id].status = status;
        result->features[side][feature->id].change = index;
        for (guint i = 0; i < feature->faces->len; i++) {
            int face = g_array_index(feature->faces, int, i);
            if (result->faces[side][face].change == PL_NONE)
                pl_difference_cover(result, side, face, index);
        }
    }
    return change;
}

/* Whether a face of the feature has left its surface, other than a skin that a new thickness carried off. */
static bool left_its_surfaces(const PlPairing *pairing, int side, const PlEntry *entry, double thickening) {
    if (entry->state != PL_FACE_FOREIGN || thickening == 0)
        return entry->state == PL_FACE_FOREIGN;
    const PlReading *reading = pairing->overlay->pair->sides[side]->reading;
    for (guint i = 0; i < entry->feature->faces->len; i++) {
        int face = g_array_index(entry->feature->faces, int, i);
        if (pairing->overlay->states[side][face] == PL_FACE_FOREIGN &&
            reading->faces[face].side == PL_SIDE_NONE)
            return true;
    }
    return false;
}

/* Whether the shift, in the old part's coordinates, brings most of the old feature's foreign faces onto the
 * new part. It does not where one edge was trimmed and the feature's middle followed. */
static bool shift_fits(const PlOverlay *overlay, const PlEntry *entry, PlVec3 shift) {
    const PlPart *part = pl_overlay_part(overlay, PL_OLD);
    int balance = 0;
    guint tried = 0;
    for (guint i = 0; i < entry->feature->faces->len && tried < SHIFT_FACES; i++) {
        int face = g_array_index(entry->feature->faces, int, i);
        if (overlay->states[PL_OLD][face] != PL_FACE_FOREIGN)
            continue;
        PlNode probe = pl_face_interior(part, face);
        probe.point = pl_vec_add(probe.point, shift);
        probe = pl_probe_move(probe, &overlay->motions[PL_OLD]);
        balance += pl_probe_touch(overlay->pair->sides[PL_NEW], probe,
                                  PL_PAIR_SLACK(overlay->pair->tolerance)) != PL_NONE
                       ? 1
                       : -1;
        tried++;
    }
    return tried > 0 && balance >= 0;
}

static bool has_dimension(const GArray *params) {
    for (guint i = 0; i < params->len; i++) {
        if (pl_param_is_dimension(g_array_index(params, PlParamChange, i).id))
            return true;
    }
    return false;
}

/* Up and down count from the top skin, so they can be compared only where both readings have the same one. */
static void compare_directions(const PlPartComparison *result, const PlEntry *a, const PlEntry *b,
                               GArray *params) {
    PlParamChange change = {
        PL_PARAM_DIRECTION,
        {pl_feature_param(a->feature, PL_PARAM_DIRECTION), pl_feature_param(b->feature, PL_PARAM_DIRECTION)}};
    if (change.values[PL_OLD] && change.values[PL_NEW] && pl_difference_shares_top(result) &&
        change.values[PL_OLD]->word != change.values[PL_NEW]->word)
        g_array_append_val(params, change);
}

static void compare_partners(const PlPairing *pairing, const PlEntry *a, const PlEntry *b, double thickening,
                             PlPartComparison *result) {
    if (a->state == PL_FACE_INTACT && b->state == PL_FACE_INTACT)
        return;
    PlLeeway leeway = pl_leeway(result->tolerance, fmin(a->size, b->size));
    g_autoptr(GArray) params = g_array_new(false, false, sizeof(PlParamChange));
    pl_params_compare(a->feature, b->feature, leeway, params);
    compare_directions(result, a, b, params);

    PlVec3 shift = pl_entry_shift(a, b, result->tolerance);
    double moved = pl_vec_length(shift), least = result->tolerance;
    double turned = PL_DEGREES(asin(fmin(pl_vec_length(pl_vec_cross(a->axis, b->axis)), 1)));

    /* While its faces keep their surfaces, a feature's words and its place along its axis follow from its
     * neighbours, and so does a shift by as much as the thickness changed. */
    if (!left_its_surfaces(pairing, PL_OLD, a, thickening) &&
        !left_its_surfaces(pairing, PL_NEW, b, thickening)) {
        bool skins_moved = a->state == PL_FACE_FOREIGN || b->state == PL_FACE_FOREIGN;
        least += skins_moved ? G_SQRT2 * thickening : 0;
        if (!has_dimension(params) && (!skins_moved || moved <= least))
            return;
        if (pl_vec_length(pl_vec_reject(shift, a->axis)) <= least && !skins_moved)
            moved = 0;
    }
    moved = moved > least ? moved : 0;
    turned = turned > leeway.degrees ? turned : 0;
    bool mostly_kept = 2 * (a->kept_area + b->kept_area) > a->area + b->area;
    if (params->len == 0 && turned == 0 &&
        (moved == 0 || (mostly_kept && !shift_fits(pairing->overlay, a, shift))))
        return;
    PlChange *change = pl_difference_add_feature(result, a, b);
    g_array_append_vals(change->params, params->data, params->len);
    change->moved = moved;
    change->shift = moved > 0 ? shift : change->shift;
    change->turned = turned;
}

/* A feature without a partner is new if it brings a surface, or if one that does has taken over its faces, as
 * a countersunk hole takes a plain one's. Otherwise the same faces were only read differently. */
static bool is_new(const PlPairing *pairing, int side, const PlEntry *entry) {
    if (entry->state != PL_FACE_RETRIMMED)
        return entry->state == PL_FACE_FOREIGN;
    for (guint i = 0; i < entry->feature->faces->len; i++) {
        int partner = pairing->overlay->partners[side][g_array_index(entry->feature->faces, int, i)];
        const PlEntry *heir = partner == PL_NONE ? NULL : pl_pairing_owner(pairing, !side, partner);
        if (heir && !heir->passive && heir->partner == PL_NONE && heir->state == PL_FACE_FOREIGN)
            return true;
    }
    return false;
}

void pl_difference_add_features(const PlPairing *pairing, double thickening, PlPartComparison *result) {
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        for (int id = 0; id < pairing->counts[side]; id++) {
            const PlEntry *entry = &pairing->entries[side][id];
            result->features[side][id].partner = entry->partner;
            if (entry->passive)
                continue;
            if (entry->partner == PL_NONE && is_new(pairing, side, entry))
                pl_difference_add_feature(result, side == PL_OLD ? entry : NULL,
                                          side == PL_NEW ? entry : NULL);
            else if (entry->partner != PL_NONE && side == PL_OLD &&
                     !pairing->entries[PL_NEW][entry->partner].passive)
                compare_partners(pairing, entry, &pairing->entries[PL_NEW][entry->partner], thickening,
                                 result);
        }
    }
}
