#include "core/compare/difference/reread.h"

#include "core/compare/difference/difference.h"
#include "core/recognize/reread.h"

static int largest_face(const PlReading *reading, const PlFeature *feature) {
    int largest = PL_NONE;
    for (guint i = 0; i < feature->faces->len; i++) {
        int face = g_array_index(feature->faces, int, i);
        if (largest == PL_NONE || reading->part->faces[face].area > reading->part->faces[largest].area)
            largest = face;
    }
    return largest;
}

/* A face of the new part that lies in a skin of the old web, or PL_NONE. */
static int find_old_web(const PlOverlay *overlay) {
    const PlReading *reading = overlay->pair->sides[PL_OLD]->reading;
    int best = PL_NONE;
    PL_EACH_FACE(face, reading->part)
        if (reading->faces[face].face_class == PL_CLASS_WEB && overlay->partners[PL_OLD][face] != PL_NONE &&
            (best == PL_NONE || reading->part->faces[face].area > reading->part->faces[best].area))
            best = face;
    return best == PL_NONE ? PL_NONE : overlay->partners[PL_OLD][best];
}

PlReading *pl_reread_like_old(const PlOverlay *overlay, const PlPartComparison *result) {
    const PlGauge *olds = overlay->pair->sides[PL_OLD], *news = overlay->pair->sides[PL_NEW];
    if (overlay->identical || olds->web == PL_NONE || news->web == PL_NONE || news->reading->bends->len == 0)
        return NULL;
    int face = find_old_web(overlay);
    if (face == PL_NONE ||
        (news->reading->faces[face].feature == news->web && pl_difference_shares_top(result)))
        return NULL;
    g_autoptr(PlReading) reread = pl_recognize_from_web(
        news->reading->part, face, pl_transform_direction(&overlay->motions[PL_OLD], olds->reading->top));
    bool as_good = reread && pl_reading_explained(reread) >= pl_reading_explained(news->reading) - PL_TINY;
    return as_good ? g_steal_pointer(&reread) : NULL;
}

/* The feature of `own` that has most of this one's place, or PL_NONE. */
static int find_counterpart(const PlReading *reread, const PlReading *own, int id) {
    int face = largest_face(reread, pl_reading_feature(reread, id));
    return face == PL_NONE ? PL_NONE : own->faces[face].feature;
}

void pl_reread_restore(PlPartComparison *result, PlReading *reread, const PlReading *own) {
    PlMatch *matches = pl_matches_new((int)own->features->len);
    PL_EACH_FEATURE(id, reread) {
        PlMatch match = result->features[PL_NEW][id];
        int counterpart = find_counterpart(reread, own, id);
        if (counterpart != PL_NONE && matches[counterpart].change == PL_NONE)
            matches[counterpart] = match;
    }
    PL_EACH_FEATURE(id, result->readings[PL_OLD]) {
        PlMatch *match = &result->features[PL_OLD][id];
        match->partner = match->partner == PL_NONE ? PL_NONE : find_counterpart(reread, own, match->partner);
    }
    for (int i = 0; i < (int)result->changes->len; i++) {
        PlChange *change = pl_change_at(result, i);
        if (change->features[PL_NEW] == PL_NONE)
            continue;
        change->features[PL_NEW] = find_counterpart(reread, own, change->features[PL_NEW]);
        if (change->features[PL_NEW] == PL_NONE && change->features[PL_OLD] == PL_NONE)
            change->kind = PL_CHANGE_FACES;
    }
    g_free(result->features[PL_NEW]);
    result->features[PL_NEW] = matches;
    result->readings[PL_NEW] = own;
    result->reread = pl_reading_ref(reread);
}
