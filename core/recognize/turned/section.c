/* The sections that are drawn of a turned part and of a bar. Of several, the one with most metal is taken,
 * which passes by keyways, flats and cross holes. */
#include "core/model/query/slice.h"
#include "core/recognize/turned/turned.h"

/* Round the axis and along a bar, on no fraction that a designer would choose. */
static const double TURNS[] = {0.013, 0.097, 0.263, 0.389, 0.513, 0.641, 0.763, 0.907};
static const double STATIONS[] = {0.437, 0.571, 0.317, 0.683};

/* A section has to hold this much more to be preferred, so that rounding does not choose. */
static const double CLEARLY_MORE = 1.002;

/* The part of a chord that lies over the x axis, if `half`. */
static bool clip(PlChord *chord, bool half) {
    if (!half || (chord->from.y >= 0 && chord->to.y >= 0))
        return true;
    if (chord->from.y < 0 && chord->to.y < 0)
        return false;
    double x = chord->from.x + (chord->to.x - chord->from.x) * chord->from.y / (chord->from.y - chord->to.y);
    *(chord->from.y < 0 ? &chord->from : &chord->to) = pl_vec2(x, 0);
    return true;
}

/* Replaces `best` with the slice in this frame if that holds more metal. */
static void try_slice(const PlPart *part, PlTransform frame, bool half, GArray **best, double *most) {
    g_autoptr(GArray) chords = pl_part_slice(part, &frame);
    double area = 0;
    for (guint i = 0; i < chords->len; i++) {
        PlChord chord = g_array_index(chords, PlChord, i);
        area += clip(&chord, half) ? pl_vec2_cross(chord.from, chord.to) / 2 : 0;
    }
    if (*best && area <= CLEARLY_MORE * *most)
        return;
    g_clear_pointer(best, g_array_unref);
    *best = g_steal_pointer(&chords);
    *most = area;
}

static void keep(const GArray *chords, bool half, PlWorkpiece *workpiece) {
    g_autoptr(GPtrArray) outlines = pl_slice_link(chords);
    for (guint i = 0; i < outlines->len; i++) {
        const GArray *outline = outlines->pdata[i];
        g_autoptr(GArray) points = g_array_new(false, false, sizeof(PlVec2));
        for (guint k = 0; k < outline->len; k++) {
            PlChord chord = g_array_index(outline, PlChord, k);
            bool leaves = half && chord.to.y < 0;
            if (!clip(&chord, half))
                continue;
            g_array_append_val(points, chord.from);
            if (leaves)
                g_array_append_val(points, chord.to);
        }
        if (points->len > 2)
            g_ptr_array_add(workpiece->section, g_steal_pointer(&points));
    }
}

void pl_cut_half_section(const PlPart *part, PlWorkpiece *workpiece) {
    g_autoptr(GArray) best = NULL;
    double most = 0;
    for (guint i = 0; i < G_N_ELEMENTS(TURNS); i++) {
        PlVec3 normal = pl_vec_rotate(workpiece->across, workpiece->axis, 2 * PL_PI * TURNS[i]);
        try_slice(part, pl_transform_frame(workpiece->origin, normal, workpiece->axis), true, &best, &most);
    }
    keep(best, true, workpiece);
}

void pl_cut_bar_section(const PlPart *part, PlWorkpiece *workpiece) {
    g_autoptr(GArray) best = NULL;
    double most = 0;
    for (guint i = 0; i < G_N_ELEMENTS(STATIONS); i++) {
        PlVec3 centre = pl_vec_step(workpiece->origin, workpiece->axis, STATIONS[i] * workpiece->bar.length);
        try_slice(part, pl_transform_frame(centre, workpiece->axis, workpiece->across), false, &best, &most);
    }
    keep(best, false, workpiece);
}
