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

/* The first change names the part, and the feature whose dimensions are drawn. */
static void highlight(PlStage *stage, PlRevision revision, const PlChangeRef *refs, int count) {
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int));
    const PlChange *first = NULL;
    int part = PL_NONE;
    for (int i = 0; i < count; i++) {
        const PlChange *change = refs[i].change;
        bool of_uses = change->occurrences[PL_OLD] != PL_NONE || change->occurrences[PL_NEW] != PL_NONE;
        bool of_faces = change->faces[PL_OLD]->len > 0 || change->faces[PL_NEW]->len > 0;
        bool is_there = of_uses    ? change->occurrences[revision] != PL_NONE
                        : of_faces ? change->faces[revision]->len > 0 || change->features[revision] != PL_NONE
                                   : refs[i].part->parts[revision] != PL_NONE;
        if (is_there && !first) {
            first = change;
            part = refs[i].part->parts[revision];
        }
        g_array_append_vals(faces, change->faces[revision]->data, change->faces[revision]->len);
    }
    if (!first) {
        pl_stage_select(stage, revision, NULL);
        return;
    }

    /* An outline's own feature has faces that did not change. */
    bool by_feature =
        first->features[revision] != PL_NONE && !(pl_type_info(first->type)->flags & PL_TYPE_GROUPING);
    pl_stage_select(stage, revision,
                    &(PlTarget){first->occurrences[revision], part, &first->features[revision], by_feature,
                                (const int *)faces->data, (int)faces->len});
    omit_same_dimensions(&stage->focus[revision], first);
    for (int i = 0; i < count; i++)
        if (refs[i].change->occurrences[revision] != PL_NONE)
            pl_scene_highlight_also(stage->scenes[revision], PL_HIGHLIGHT_SELECTED,
                                    refs[i].change->occurrences[revision]);
}

/* The stage has both revisions in the old file's coordinates. */
static void add_mark(PlComparePage *self, PlRevision revision, PlEditMark mark) {
    mark = revision == PL_NEW ? pl_edit_mark_move(mark, &self->comparison->motion) : mark;
    g_array_append_val(pl_viewport_get_stage(self->viewport)->marks[revision], mark);
}

/* The first `n_marked` of the changes get their edit's number. */
static void select_changes(PlComparePage *self, const PlChangeRef *refs, int count, int n_marked) {
    PlStage *stage = pl_viewport_get_stage(self->viewport);
    stage->marks_chosen = true;
    for (int revision = PL_OLD; revision <= PL_NEW; revision++) {
        g_array_set_size(stage->marks[revision], 0);
        PlEditMark mark;
        for (int i = 0; i < MIN(n_marked, PL_MARKS_OF_AN_EDIT); i++)
            if (pl_change_mark(self->comparison, refs[i], revision, &mark))
                add_mark(self, revision, mark);
        highlight(stage, revision, refs, count);
    }
}

static void select_change(PlComparePage *self, PlChangeRef ref) {
    select_changes(self, &ref, 1, 1);
    pl_change_table_show_change(self->details, ref.part, ref.change,
                                &pl_viewport_get_stage(self->viewport)->units);
}

/* What merely follows from the edit is not selected with it, but what it replaced is. */
static void select_edit(PlComparePage *self, const PlEdit *edit) {
    g_autoptr(GArray) refs = g_array_new(FALSE, FALSE, sizeof(PlChangeRef));
    for (int i = 0; i < (int)edit->changes->len; i++)
        if (i < edit->n_leading || pl_edit_change(edit, i).change->link == PL_LINK_REPLACED)
            g_array_append_vals(refs, &g_array_index(edit->changes, PlChangeRef, i), 1);
    select_changes(self, (const PlChangeRef *)refs->data, (int)refs->len,
                   edit->kind == PL_EDIT_SUBASSEMBLY ? 1 : edit->n_leading);
    pl_change_table_show_edit(self->details, self->comparison, edit,
                              &pl_viewport_get_stage(self->viewport)->units);
}

void pl_compare_page_show_all(PlComparePage *self) {
    PlStage *stage = pl_viewport_get_stage(self->viewport);
    stage->marks_chosen = false;
    for (int revision = PL_OLD; self->comparison && revision <= PL_NEW; revision++) {
        g_autoptr(GArray) marks = pl_comparison_list_marks(self->comparison, NULL, revision);
        g_array_set_size(stage->marks[revision], 0);
        for (guint i = 0; i < marks->len; i++)
            add_mark(self, revision, g_array_index(marks, PlEditMark, i));
        pl_stage_select(stage, revision, NULL);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->details), FALSE);
}

void pl_compare_page_mark_chosen(PlComparePage *self) {
    const PlChangeItem *item = pl_change_list_get_selected(self->changes);
    if (!item)
        pl_compare_page_show_all(self);
    else if (item->edit)
        select_edit(self, item->edit);
    else
        select_change(self, item->ref);
}

void pl_compare_page_show_chosen(PlComparePage *self) {
    pl_compare_page_mark_chosen(self);
    if (pl_change_list_get_selected(self->changes))
        pl_stage_reveal_selection(pl_viewport_get_stage(self->viewport));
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
    pl_change_list_select(self->changes, pair.change, false);
    if (pair.change && pair.change->kind != PL_CHANGE_THICKNESS) {
        select_change(self, (PlChangeRef){pair.part, pair.change});
        return;
    }

    pl_compare_page_show_all(self);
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
