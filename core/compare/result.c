#include "core/compare/result.h"

#include "core/base/i18n.h"

static void clear_change(gpointer data) {
    PlChange *change = data;
    g_array_unref(change->params);
    g_array_unref(change->faces[PL_OLD]);
    g_array_unref(change->faces[PL_NEW]);
}

PlMatch *pl_matches_new(int count) {
    PlMatch *matches = g_new(PlMatch, count + 1);
    for (int i = 0; i < count; i++)
        matches[i] = (PlMatch){PL_STATUS_UNCHANGED, PL_NONE, PL_NONE};
    return matches;
}

PlPartComparison *pl_part_comparison_new(const PlReading *old_reading, const PlReading *new_reading) {
    PlPartComparison *result = g_new(PlPartComparison, 1);
    *result = (PlPartComparison){.parts = {PL_NONE, PL_NONE},
                                 .readings = {old_reading, new_reading},
                                 .registration.motion = pl_transform_identity(),
                                 .comparable = true,
                                 .changes = g_array_new(false, false, sizeof(PlChange))};
    g_array_set_clear_func(result->changes, clear_change);
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        if (!result->readings[side])
            continue;
        result->faces[side] = pl_matches_new(result->readings[side]->part->n_faces);
        result->features[side] = pl_matches_new((int)result->readings[side]->features->len);
    }
    return result;
}

void pl_part_comparison_free(PlPartComparison *result) {
    if (!result)
        return;
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        g_free(result->faces[side]);
        g_free(result->features[side]);
    }
    g_array_unref(result->changes);
    g_clear_pointer(&result->reread, pl_reading_unref);
    g_free(result);
}

PlChange *pl_part_comparison_add(PlPartComparison *result, PlChangeKind kind, PlStatus status) {
    PlChange change = {
        .kind = kind,
        .status = status,
        .features = {PL_NONE, PL_NONE},
        .params = g_array_new(false, false, sizeof(PlParamChange)),
        .faces = {g_array_new(false, false, sizeof(int)), g_array_new(false, false, sizeof(int))},
        .occurrences = {PL_NONE, PL_NONE},
        .cause = PL_NONE};
    g_array_append_val(result->changes, change);
    result->status = kind == PL_CHANGE_PART ? status : PL_STATUS_CHANGED;
    return &g_array_index(result->changes, PlChange, result->changes->len - 1);
}

void pl_part_comparison_add_whole(PlPartComparison *result, PlChangeKind kind, PlStatus status) {
    PlMatch match = {status, PL_NONE, (int)result->changes->len};
    pl_part_comparison_add(result, kind, status);
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const PlReading *reading = result->readings[side];
        if (!reading)
            continue;
        PL_EACH_FACE(face, reading->part)
            result->faces[side][face] = match;
        PL_EACH_FEATURE(feature, reading)
            result->features[side][feature] = match;
    }
}

static void clear_edit(gpointer data) {
    g_array_unref(((PlEdit *)data)->changes);
}

PlComparison *pl_comparison_new(PlDocument *old_document, PlDocument *new_document) {
    PlComparison *comparison = g_atomic_rc_box_new0(PlComparison);
    comparison->documents[PL_OLD] = pl_document_ref(old_document);
    comparison->documents[PL_NEW] = pl_document_ref(new_document);
    comparison->motion = pl_transform_identity();
    comparison->parts = g_ptr_array_new_with_free_func((GDestroyNotify)pl_part_comparison_free);
    comparison->edits = g_array_new(false, false, sizeof(PlEdit));
    g_array_set_clear_func(comparison->edits, clear_edit);
    return comparison;
}

PlComparison *pl_comparison_ref(PlComparison *comparison) {
    return g_atomic_rc_box_acquire(comparison);
}

static void clear_comparison(gpointer data) {
    PlComparison *comparison = data;
    g_array_unref(comparison->edits);
    g_ptr_array_unref(comparison->parts);
    pl_document_unref(comparison->documents[PL_OLD]);
    pl_document_unref(comparison->documents[PL_NEW]);
}

void pl_comparison_unref(PlComparison *comparison) {
    g_atomic_rc_box_release_full(comparison, clear_comparison);
}

const PlPartComparison *pl_comparison_find_part(const PlComparison *comparison, PlRevision revision,
                                                int part) {
    for (int i = 0; i < (int)comparison->parts->len; i++) {
        if (pl_comparison_part(comparison, i)->parts[revision] == part)
            return pl_comparison_part(comparison, i);
    }
    return NULL;
}

int pl_comparison_count_changes(const PlComparison *comparison) {
    int count = 0;
    for (int i = 0; i < (int)comparison->parts->len; i++)
        count += (int)pl_comparison_part(comparison, i)->changes->len;
    return count;
}

static const struct {
    const char *name, *label;
    PlColour colour;
} statuses[] = {
    [PL_STATUS_UNCHANGED] = {"unchanged", N_("Unchanged"), 0xc3c9cfff},
    [PL_STATUS_CHANGED] = {"changed", N_("Changed"), 0xe6b800ff},
    [PL_STATUS_ADDED] = {"added", N_("Added"), 0x0072b2ff},
    [PL_STATUS_REMOVED] = {"removed", N_("Removed"), 0xd55e00ff},
};

static const struct {
    const char *name, *label;
} methods[] = {
    [PL_REGISTERED_NOT] = {"none", N_("Not aligned")},
    [PL_REGISTERED_IN_PLACE] = {"in place", N_("Compared in place")},
    [PL_REGISTERED_BY_FLANGES] = {"flanges", N_("Aligned by flanges")},
    [PL_REGISTERED_BY_FLANGES_AND_HOLES] = {"flanges and holes", N_("Aligned by flanges and holes")},
    [PL_REGISTERED_BY_HOLES] = {"holes", N_("Aligned by holes")},
    [PL_REGISTERED_BY_FEATURES] = {"features", N_("Aligned by features")},
    [PL_REGISTERED_BY_FACES] = {"faces", N_("Aligned by faces")},
};

const char *pl_status_name(PlStatus status) {
    return statuses[status].name;
}

const char *pl_status_label(PlStatus status) {
    return _(statuses[status].label);
}

PlColour pl_status_colour(PlStatus status) {
    return statuses[status].colour;
}

const char *pl_registration_method_name(PlRegistrationMethod method) {
    return methods[method].name;
}

const char *pl_registration_method_label(PlRegistrationMethod method) {
    return _(methods[method].label);
}

const char *pl_change_type_name(const PlChange *change) {
    if (change->kind == PL_CHANGE_FEATURE)
        return pl_type_info(change->type)->name;
    return change->kind == PL_CHANGE_FACES ? "faces" : "part";
}
