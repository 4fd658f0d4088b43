#include "core/report/summary.h"

#include "core/report/frame.h"

/* Faces between the skins that touch each other: the edge of one cut. */
typedef struct {
    double lengths[2]; /* along the top and the bottom skin */
    bool square;       /* cut straight through, with no bevel or countersink */
    double bore;       /* the diameter, where all of it is one hole; otherwise not a number */
} Contour;

static bool is_hole(const PlFeature *feature) {
    return pl_type_info(feature->type)->flags & PL_TYPE_HOLE;
}

static Contour trace_contour(const PlReading *reading, int seed, bool *seen, GArray *stack) {
    const PlPart *part = reading->part;
    int owner = reading->faces[seed].feature;
    Contour contour = {.square = true, .bore = NAN};
    if (owner != PL_NONE && is_hole(pl_reading_feature(reading, owner)))
        contour.bore = pl_feature_number(pl_reading_feature(reading, owner), PL_PARAM_DIAMETER);

    seen[seed] = true;
    g_array_append_val(stack, seed);
    while (stack->len > 0) {
        int face = g_array_index(stack, int, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        contour.square &= reading->faces[face].face_class == PL_CLASS_TRIM;
        if (reading->faces[face].feature != owner)
            contour.bore = NAN;
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int neighbour = part->coedges[coedge].neighbour;
            if (neighbour == PL_NONE || seen[neighbour])
                continue;
            PlSide side = reading->faces[neighbour].side;
            if (side != PL_SIDE_NONE) {
                contour.lengths[side == PL_SIDE_BOTTOM] += pl_coedge_edge(part, coedge)->length;
            } else {
                seen[neighbour] = true;
                g_array_append_val(stack, neighbour);
            }
        }
    }
    return contour;
}

/* A hole is cut at its bore, a square edge is measured midway through the sheet, and a bevelled edge on
 * the skin where more material is left. */
static double cut_length(const Contour *contour, bool outline) {
    if (isfinite(contour->bore))
        return PL_PI * contour->bore;
    if (contour->square)
        return (contour->lengths[0] + contour->lengths[1]) / 2;
    return (outline ? fmax : fmin)(contour->lengths[0], contour->lengths[1]);
}

static void measure_cuts(const PlReading *reading, PlSummary *summary) {
    g_autofree bool *seen = g_new0(bool, reading->part->n_faces);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(int));
    Contour longest = {.bore = NAN};
    PL_EACH_FACE(face, reading->part) {
        if (seen[face] || reading->faces[face].side != PL_SIDE_NONE)
            continue;
        /* Engraving touches one skin only, and is no cut. */
        Contour contour = trace_contour(reading, face, seen, stack);
        if (contour.lengths[0] == 0 || contour.lengths[1] == 0)
            continue;
        summary->pierces++;
        summary->cut_length += cut_length(&contour, false);
        if (cut_length(&contour, true) > cut_length(&longest, true))
            longest = contour;
    }
    summary->cut_length += cut_length(&longest, true) - cut_length(&longest, false);
}

PlSummary pl_summary_measure(const PlReading *reading) {
    PlSummary summary = {0};
    summary.frame = pl_reading_frame(reading, &summary.size);
    PL_EACH_FEATURE(id, reading)
        summary.holes += is_hole(pl_reading_feature(reading, id));
    PL_EACH_FACE(face, reading->part)
        summary.unclassified += reading->faces[face].face_class == PL_CLASS_UNCLASSIFIED;
    if (reading->kind == PL_KIND_SHEET)
        measure_cuts(reading, &summary);
    for (guint i = 0; i < reading->bends->len; i++)
        summary.bend_lines = MAX(summary.bend_lines, g_array_index(reading->bends, PlBendRow, i).line);
    return summary;
}

GPtrArray *pl_reading_all_warnings(const PlReading *reading) {
    GPtrArray *all = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    const GPtrArray *sources[] = {reading->part->warnings, reading->warnings};
    for (gsize i = 0; i < G_N_ELEMENTS(sources); i++)
        for (guint k = 0; sources[i] && k < sources[i]->len; k++)
            if (g_hash_table_add(seen, g_ptr_array_index(sources[i], k)))
                g_ptr_array_add(all, g_ptr_array_index(sources[i], k));
    return all;
}
