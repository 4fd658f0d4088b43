#include "core/compare/edits/marks.h"

#include "core/compare/edits/spot.h"

/* After so many, each further edit has only one. */
#define MANY_MARKS 60

PlStatus pl_edit_status(const PlEdit *edit) {
    return edit->kind == PL_EDIT_ALIKE ? pl_edit_change(edit, 0).change->status : PL_STATUS_CHANGED;
}

PlEditMark pl_edit_mark_move(PlEditMark mark, const PlTransform *motion) {
    mark.place = pl_transform_point(motion, mark.place);
    mark.tail = pl_transform_point(motion, mark.tail);
    mark.head = pl_transform_point(motion, mark.head);
    return mark;
}

/* `shift` is in the revision's own coordinates. The mark is at the tail in the old one, and at the head in
 * the new. */
static void add_arrow(PlEditMark *mark, PlVec3 shift, PlRevision revision) {
    mark->tail = pl_vec_step(mark->tail, shift, revision == PL_NEW ? -1 : 0);
    mark->head = pl_vec_add(mark->tail, shift);
}

/* What only the other revision has is marked where it would be. */
static PlEditMark mark_in_part(const PlComparison *comparison, PlChangeRef ref, PlRevision revision) {
    const PlChange *change = ref.change;
    PlTransform motions[2] = {pl_transform_invert(&ref.part->registration.motion),
                              ref.part->registration.motion};
    PlRevision source =
        change->faces[revision]->len == 0 && change->faces[!revision]->len > 0 ? !revision : revision;
    PlVec3 centre = pl_change_spot(ref.part, change, source).centre;
    PlEditMark mark = {change->edit,
                       change,
                       pl_status_colour(pl_edit_status(pl_comparison_edit(comparison, change->edit))),
                       pl_change_nearest(ref.part, change, source, centre),
                       centre,
                       centre};
    if (source != revision)
        return pl_edit_mark_move(mark, &motions[source]);
    if (change->kind != PL_CHANGE_PLACEMENT)
        add_arrow(&mark,
                  revision == PL_NEW ? pl_transform_direction(&motions[PL_OLD], change->shift)
                                     : change->shift,
                  revision);
    return mark;
}

static int find_use(const PlModel *model, PlChangeRef ref, PlRevision revision) {
    if (ref.change->kind == PL_CHANGE_PLACEMENT || ref.change->kind == PL_CHANGE_INSTANCES)
        return ref.change->occurrences[revision];
    for (int id = 0; ref.part->parts[revision] != PL_NONE && id < (int)model->occurrences->len; id++)
        if (pl_model_occurrence(model, id)->part == ref.part->parts[revision])
            return id;
    return PL_NONE;
}

bool pl_change_mark(const PlComparison *comparison, PlChangeRef ref, PlRevision revision, PlEditMark *mark) {
    const PlModel *model = comparison->documents[revision]->model;
    int use = find_use(model, ref, revision);
    if (use == PL_NONE)
        return false;
    *mark = pl_edit_mark_move(mark_in_part(comparison, ref, revision),
                              &pl_model_occurrence(model, use)->placement);
    PlTransform back =
        revision == PL_NEW ? pl_transform_invert(&comparison->motion) : pl_transform_identity();
    if (ref.change->kind == PL_CHANGE_PLACEMENT)
        add_arrow(mark, pl_transform_direction(&back, ref.change->shift), revision);
    return true;
}

GArray *pl_comparison_list_marks(const PlComparison *comparison, const PlPartComparison *part,
                                 PlRevision revision) {
    GArray *marks = g_array_new(false, false, sizeof(PlEditMark));
    for (int index = 0; index < (int)comparison->edits->len; index++) {
        const PlEdit *edit = pl_comparison_edit(comparison, index);
        int most = edit->kind == PL_EDIT_SUBASSEMBLY || marks->len > MANY_MARKS ? 1 : PL_MARKS_OF_AN_EDIT;
        for (int i = 0; i < MIN(edit->n_leading, most); i++) {
            PlChangeRef ref = pl_edit_change(edit, i);
            bool of_use = ref.change->kind == PL_CHANGE_PLACEMENT || ref.change->kind == PL_CHANGE_INSTANCES;
            PlEditMark mark;
            if (part == ref.part && part->readings[revision] && !of_use)
                mark = mark_in_part(comparison, ref, revision);
            else if (part || !pl_change_mark(comparison, ref, revision, &mark))
                continue;
            g_array_append_val(marks, mark);
        }
    }
    return marks;
}
