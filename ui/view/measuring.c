#include "ui/view/measuring.h"

static PlChoice choose(const PlStage *stage, int side, PlVec2 pixel, bool free_point) {
    PlPick pick;
    PlChoice choice = {.side = side};
    pl_stage_pick(stage, &choice.side, pixel, &pick);
    const PlScene *scene = stage->scenes[choice.side];
    choice.exists = scene && pl_scene_snap(scene, &stage->camera, pixel, free_point, &choice.snap);
    return choice;
}

static bool is_same(const PlChoice *a, const PlChoice *b) {
    const PlItem *first = &a->snap.item, *second = &b->snap.item;
    if (a->side != b->side || a->snap.occurrence != b->snap.occurrence || first->kind != second->kind)
        return false;
    return first->kind == PL_ITEM_POINT ? pl_vec_distance(first->point, second->point) < PL_LENGTH_TOLERANCE
                                        : first->id == second->id;
}

void pl_measuring_hover(PlStage *stage, int side, const PlVec2 *pixel, bool free_point) {
    bool existed = stage->hovered.exists;
    stage->hovered = pixel ? choose(stage, side, *pixel, free_point) : (PlChoice){0};
    if (existed || stage->hovered.exists)
        pl_stage_changed(stage, PL_STAGE_NOTES);
}

void pl_measuring_click(PlStage *stage, int side, PlVec2 pixel, bool free_point) {
    PlChoice choice = choose(stage, side, pixel, free_point), first = stage->first;
    stage->first.exists = stage->hovered.exists = false;
    if (choice.exists && stage->tool == PL_TOOL_MEASURE_BETWEEN && !first.exists) {
        stage->first = choice;
    } else if (choice.exists) {
        /* Choosing the same thing twice asks for its size. */
        const PlItem *item = &choice.snap.item;
        bool alone = !first.exists || is_same(&first, &choice);
        PlKeptMeasurement kept = {alone ? pl_measure_size(item) : pl_measure_between(&first.snap.item, item),
                                  choice.side};
        g_array_append_val(stage->measurements, kept);
    }
    pl_stage_changed(stage, PL_STAGE_NOTES | PL_STAGE_TOOLS);
}

void pl_measuring_undo(PlStage *stage) {
    if (!stage->first.exists && stage->measurements->len > 0)
        g_array_set_size(stage->measurements, stage->measurements->len - 1);
    stage->first.exists = false;
    pl_stage_changed(stage, PL_STAGE_NOTES | PL_STAGE_TOOLS);
}

void pl_measuring_clear(PlStage *stage) {
    g_array_set_size(stage->measurements, 0);
    stage->first.exists = stage->hovered.exists = false;
    pl_stage_changed(stage, PL_STAGE_NOTES | PL_STAGE_TOOLS);
}

char *pl_measuring_text(const PlStage *stage) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < stage->measurements->len; i++) {
        const PlKeptMeasurement *kept = &g_array_index(stage->measurements, PlKeptMeasurement, i);
        g_autofree char *line = pl_measurement_text(&kept->measurement, &stage->units, "; ");
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", line);
    }
    return g_string_free(text, FALSE);
}

void pl_measuring_draw(const PlStage *stage, int side, PlNotes *notes) {
    for (guint i = 0; i < stage->measurements->len; i++) {
        const PlKeptMeasurement *kept = &g_array_index(stage->measurements, PlKeptMeasurement, i);
        if (kept->side == side)
            pl_notes_measurement(notes, &kept->measurement);
    }
    if (stage->first.exists && stage->first.side == side)
        pl_notes_item(notes, &stage->first.snap.item);
    if (!stage->hovered.exists || stage->hovered.side != side)
        return;
    pl_notes_item(notes, &stage->hovered.snap.item);
    if (stage->tool == PL_TOOL_MEASURE_SIZE) {
        PlMeasurement size = pl_measure_size(&stage->hovered.snap.item);
        pl_notes_measurement(notes, &size);
    }
}
