#include "core/compare/annotations.h"

#include "core/annotation/wording.h"
#include "core/base/i18n.h"

/* How much of their faces two annotations share. */
typedef enum {
    APART,
    OVERLAPPING,
    TOGETHER,
} Place;

typedef struct {
    const PlAnnotations *set;
    GPtrArray *texts;
    int *partners;
} Side;

typedef struct {
    const PlPartComparison *part;
    Side sides[2];
} Pairing;

static bool has_kind(const PlComparison *comparison, PlRevision revision, bool drawn_only) {
    const PlModel *model = comparison->documents[revision]->model;
    for (int part = 0; part < (int)model->parts->len; part++) {
        const PlAnnotations *set = pl_model_annotations(model, part);
        PL_EACH_ANNOTATION(id, set)
            if ((pl_annotation_at(set, id)->kind == PL_ANNOTATION_GRAPHIC) == drawn_only)
                return true;
    }
    return false;
}

/* A face that was made anew, as a bore of another size is, is known by its feature. */
static bool has_counterpart(const PlPartComparison *part, PlRevision revision, int face,
                            const GArray *others) {
    int partner = part->faces[revision][face].partner,
        feature = part->readings[revision]->faces[face].feature;
    int other_feature = feature == PL_NONE ? PL_NONE : part->features[revision][feature].partner;
    PL_EACH_ID(other, others)
        if (other == partner || part->faces[!revision][other].partner == face ||
            (partner == PL_NONE && other_feature != PL_NONE &&
             part->readings[!revision]->faces[other].feature == other_feature))
            return true;
    return false;
}

/* Where the faces of the two parts have not been paired, nothing is said to have moved. */
static Place compare_places(const PlPartComparison *part, const PlAnnotation *const pair[2]) {
    if (!part->comparable || part->mirrored)
        return TOGETHER;
    guint n_shared = 0;
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        PL_EACH_ID(face, pair[revision]->faces)
            n_shared += has_counterpart(part, revision, face, pair[!revision]->faces);
    return n_shared == pair[PL_OLD]->faces->len + pair[PL_NEW]->faces->len ? TOGETHER
           : n_shared > 0                                                  ? OVERLAPPING
                                                                           : APART;
}

static bool says_the_same(const Pairing *pairing, int old_id, int new_id) {
    const Side *sides = pairing->sides;
    return g_str_equal(sides[PL_OLD].texts->pdata[old_id], sides[PL_NEW].texts->pdata[new_id]) &&
           pl_modifiers_have(pl_annotation_at(sides[PL_OLD].set, old_id)->modifiers, "composite") ==
               pl_modifiers_have(pl_annotation_at(sides[PL_NEW].set, new_id)->modifiers, "composite");
}

static void pair_off(Pairing *pairing, bool same_text, Place least) {
    Side *old = &pairing->sides[PL_OLD], *new = &pairing->sides[PL_NEW];
    PL_EACH_ANNOTATION(old_id, old->set)
        PL_EACH_ANNOTATION(new_id, new->set) {
            if (old->partners[old_id] != PL_NONE)
                break;
            const PlAnnotation *pair[] = {pl_annotation_at(old->set, old_id),
                                          pl_annotation_at(new->set, new_id)};
            if (new->partners[new_id] != PL_NONE || pair[0]->kind != pair[1]->kind ||
                !g_str_equal(pair[0]->type, pair[1]->type) ||
                (same_text && !says_the_same(pairing, old_id, new_id)) ||
                compare_places(pairing->part, pair) < least)
                continue;
            old->partners[old_id] = new_id;
            new->partners[new_id] = old_id;
        }
}

static Side make_side(const PlComparison *comparison, const PlPartComparison *part, PlRevision revision) {
    const PlAnnotations *set =
        pl_model_annotations(comparison->documents[revision]->model, part->parts[revision]);
    Side side = {set, g_ptr_array_new_with_free_func(g_free), pl_ids_new(set ? set->list->len : 0)};
    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    PL_EACH_ANNOTATION(id, set)
        g_ptr_array_add(side.texts, pl_annotation_text(pl_annotation_at(set, id), &millimetres));
    return side;
}

static void add_change(GArray *changes, const Pairing *pairing, PlAnnotationChange change) {
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        if (change.ids[revision] == PL_NONE)
            continue;
        change.annotations[revision] = pl_annotation_at(pairing->sides[revision].set, change.ids[revision]);
        if (change.annotations[revision]->kind == PL_ANNOTATION_GRAPHIC)
            return;
    }
    bool paired = change.status == PL_STATUS_CHANGED;
    change.moved = paired && compare_places(pairing->part, change.annotations) != TOGETHER;
    if (!paired || change.moved || !says_the_same(pairing, change.ids[PL_OLD], change.ids[PL_NEW]))
        g_array_append_val(changes, change);
}

static void compare_part(const PlComparison *comparison, int index, GArray *changes) {
    const PlPartComparison *part = pl_comparison_part(comparison, index);
    Pairing pairing = {part, {make_side(comparison, part, PL_OLD), make_side(comparison, part, PL_NEW)}};

    /* The surest signs come first. */
    pair_off(&pairing, true, TOGETHER);
    pair_off(&pairing, false, TOGETHER);
    pair_off(&pairing, true, OVERLAPPING);
    pair_off(&pairing, true, APART);
    pair_off(&pairing, false, OVERLAPPING);

    const Side *old = &pairing.sides[PL_OLD], *new = &pairing.sides[PL_NEW];
    PL_EACH_ANNOTATION(id, old->set)
        add_change(changes, &pairing,
                   (PlAnnotationChange){index,
                                        old->partners[id] == PL_NONE ? PL_STATUS_REMOVED : PL_STATUS_CHANGED,
                                        {id, old->partners[id]}});
    PL_EACH_ANNOTATION(id, new->set)
        if (new->partners[id] == PL_NONE)
            add_change(changes, &pairing, (PlAnnotationChange){index, PL_STATUS_ADDED, {PL_NONE, id}});
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        g_ptr_array_unref(pairing.sides[revision].texts);
        g_free(pairing.sides[revision].partners);
    }
}

/* Those of a part that was added or removed go with it. */
GArray *pl_compare_annotations(const PlComparison *comparison) {
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(PlAnnotationChange));
    if (!has_kind(comparison, PL_OLD, false) || !has_kind(comparison, PL_NEW, false))
        return changes;
    for (int index = 0; index < (int)comparison->parts->len; index++) {
        const int *parts = pl_comparison_part(comparison, index)->parts;
        if (parts[PL_OLD] != PL_NONE && parts[PL_NEW] != PL_NONE)
            compare_part(comparison, index, changes);
    }
    return changes;
}

const char *pl_annotations_caveat(const PlComparison *comparison) {
    bool in_old = has_kind(comparison, PL_OLD, false);
    if (in_old != has_kind(comparison, PL_NEW, false))
        return in_old ? _("Only the old file has annotations, so they are not compared.")
                      : _("Only the new file has annotations, so they are not compared.");
    return has_kind(comparison, PL_OLD, true) || has_kind(comparison, PL_NEW, true)
               ? _("Annotations that are only drawn, with no meaning stated, are not compared.")
               : NULL;
}

bool pl_annotations_differ(const PlComparison *comparison) {
    g_autoptr(GArray) changes = pl_compare_annotations(comparison);
    return changes->len > 0 || has_kind(comparison, PL_OLD, false) != has_kind(comparison, PL_NEW, false);
}
