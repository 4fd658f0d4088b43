/* What is highlighted in the two revisions. */
#include "ui/compare/compare-page-private.h"

/* The use of a part that lies nearest to where the other revision has `occurrence`. */
static int partner_use(const PlStage *stage, PlRevision revision, int part, int occurrence) {
    const PlScene *own = stage->scenes[revision], *other = stage->scenes[!revision];
    const PlModel *model = pl_scene_model(own), *other_model = pl_scene_model(other);
    const PlPart *other_part = pl_model_part(other_model, pl_model_occurrence(other_model, occurrence)->part);
    PlVec3 place = pl_transform_point(pl_scene_placement(other, occurrence), pl_box_centre(other_part->box));
    PlVec3 centre = pl_box_centre(pl_model_part(model, part)->box);
    int nearest = PL_NONE;
    double least = INFINITY;
    for (guint id = 0; id < model->occurrences->len; id++) {
        double distance = pl_vec_distance(pl_transform_point(pl_scene_placement(own, id), centre), place);
        if (pl_model_occurrence(model, id)->part == part && distance < least) {
            least = distance;
            nearest = (int)id;
        }
    }
    return nearest;
}

/* Of a feature in both revisions only the dimensions that differ are drawn. */
static void omit_same_dimensions(PlFocus *focus, const PlChange *change) {
    for (PlParamId id = 0; id < PL_N_PARAMS; id++)
        focus->omitted[id] = change->status == PL_STATUS_CHANGED;
    for (guint i = 0; i < change->params->len; i++)
        focus->omitted[g_array_index(change->params, PlParamChange, i).id] = false;
}

static void select_change(PlComparePage *self, const PlPartComparison *part, const PlChange *change) {
    PlStage *stage = pl_viewport_get_stage(self->viewport);
    bool of_uses = change->occurrences[PL_OLD] != PL_NONE || change->occurrences[PL_NEW] != PL_NONE;
    bool of_faces = change->faces[PL_OLD]->len > 0 || change->faces[PL_NEW]->len > 0;
    for (int revision = PL_OLD; revision <= PL_NEW; revision++) {
        const GArray *faces = change->faces[revision];
        PlTarget target = {change->occurrences[revision], part->parts[revision],
                           &change->features[revision],   change->features[revision] != PL_NONE,
                           (const int *)faces->data,      (int)faces->len};
        bool is_there = of_uses    ? target.occurrence != PL_NONE
                        : of_faces ? target.n_faces + target.n_features > 0
                                   : target.part != PL_NONE;
        pl_stage_select(stage, revision, is_there ? &target : NULL);
        omit_same_dimensions(&stage->focus[revision], change);
    }
    pl_change_table_show_change(self->details, part, change, &stage->units);
}

static void select_nothing(PlComparePage *self) {
    for (int revision = PL_OLD; revision <= PL_NEW; revision++)
        pl_stage_select(pl_viewport_get_stage(self->viewport), revision, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->details), FALSE);
}

void pl_compare_page_show_chosen(PlComparePage *self) {
    const PlChangeItem *item = pl_change_list_get_selected(self->changes);
    if (!item) {
        select_nothing(self);
        return;
    }
    select_change(self, item->part, item->change);
    pl_viewport_frame_selection(self->viewport);
}

/* A face that was pointed at, and what answers to it in both revisions. */
typedef struct {
    const PlPartComparison *part;
    int occurrences[2], faces[2];
    const PlChange *change; /* that covers it, or NULL */
} Pair;

/* The change of the part as a whole, or of this one use of it. */
static const PlChange *whole_change(const PlPartComparison *part, PlRevision revision, int occurrence) {
    for (guint i = 0; i < part->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        if (change->kind == PL_CHANGE_PART || change->occurrences[revision] == occurrence)
            return change;
    }
    return NULL;
}

static Pair find_pair(PlComparePage *self, int occurrence, int part, int face) {
    const PlStage *stage = pl_viewport_get_stage(self->viewport);
    PlRevision own = stage->pointed_side, other = !own;
    Pair pair = {
        pl_comparison_find_part(self->comparison, own, part), {PL_NONE, PL_NONE}, {PL_NONE, PL_NONE}};
    PlMatch match = pair.part->faces[own][face];
    pair.occurrences[own] = occurrence;
    pair.faces[own] = face;
    pair.faces[other] = match.partner;
    if (match.partner != PL_NONE)
        pair.occurrences[other] = partner_use(stage, other, pair.part->parts[other], occurrence);
    pair.change = match.change != PL_NONE ? pl_part_comparison_change(pair.part, match.change)
                                          : whole_change(pair.part, own, occurrence);
    return pair;
}

void pl_compare_page_hover(PlComparePage *self, int occurrence, int part, int face) {
    PlStage *stage = pl_viewport_get_stage(self->viewport);
    if (!self->comparison)
        return;
    Pair pair =
        face != PL_NONE ? find_pair(self, occurrence, part, face) : (Pair){.faces = {PL_NONE, PL_NONE}};
    for (int revision = PL_OLD; revision <= PL_NEW; revision++) {
        PlTarget target = {pair.occurrences[revision], PL_NONE, .faces = &pair.faces[revision], .n_faces = 1};
        pl_scene_highlight(stage->scenes[revision], PL_HIGHLIGHT_HOVERED,
                           pair.faces[revision] != PL_NONE ? &target : NULL);
    }
    pl_stage_changed(stage, PL_STAGE_PICTURE);
}

void pl_compare_page_pick(PlComparePage *self, int occurrence, int part, int face) {
    PlStage *stage = pl_viewport_get_stage(self->viewport);
    if (!self->comparison)
        return;
    Pair pair =
        face != PL_NONE ? find_pair(self, occurrence, part, face) : (Pair){.faces = {PL_NONE, PL_NONE}};
    pl_change_list_select(self->changes, pair.change);
    if (pair.change && pair.change->kind != PL_CHANGE_THICKNESS) {
        select_change(self, pair.part, pair.change);
        return;
    }

    select_nothing(self);
    int features[2] = {PL_NONE, PL_NONE};
    for (int revision = PL_OLD; revision <= PL_NEW; revision++) {
        if (pair.faces[revision] == PL_NONE)
            continue;
        features[revision] = pair.part->readings[revision]->faces[pair.faces[revision]].feature;
        pl_stage_select(
            stage, revision,
            &(PlTarget){pair.occurrences[revision], PL_NONE, .faces = &pair.faces[revision], .n_faces = 1});
    }
    if (pair.change)
        pl_change_table_show_change(self->details, pair.part, pair.change, &stage->units);
    else if (features[PL_OLD] != PL_NONE && features[PL_NEW] != PL_NONE &&
             pair.part->features[PL_OLD][features[PL_OLD]].status == PL_STATUS_UNCHANGED)
        pl_change_table_show_feature(self->details, pair.part, features, &stage->units);
}
