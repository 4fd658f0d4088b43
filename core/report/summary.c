#include "core/report/summary.h"

#include "core/flatten/flat.h"
#include "core/measure/frame.h"

/* An edge is cut square when it is this near to a right angle with the skin. */
#define SQUARE_TOLERANCE PL_RADIANS(5)

/* Faces between the skins that touch each other: the edge of one cut. */
typedef struct {
    double lengths[2];        /* along the top and the bottom skin */
    bool slanted;             /* somewhere it is bevelled or countersunk */
    bool cornered;            /* otherwise its edges are all rings, as in a hole */
    double shortest, longest; /* of its edges */
} Contour;

static void add_edge(Contour *contour, const PlEdge *edge, PlSide side) {
    contour->cornered |= edge->vertices[0] != edge->vertices[1];
    contour->shortest = fmin(contour->shortest, edge->length);
    contour->longest = fmax(contour->longest, edge->length);
    if (side != PL_SIDE_NONE) {
        contour->lengths[side == PL_SIDE_BOTTOM] += edge->length;
        contour->slanted |= fabs(edge->angle - PL_PI / 2) > SQUARE_TOLERANCE;
    }
}

static Contour trace_contour(const PlReading *reading, int seed, bool *seen, GArray *stack) {
    const PlPart *part = reading->part;
    Contour contour = {.shortest = INFINITY};
    seen[seed] = true;
    g_array_append_val(stack, seed);
    while (stack->len > 0) {
        int face = g_array_index(stack, int, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int neighbour = part->coedges[coedge].neighbour;
            if (neighbour == PL_NONE)
                continue;
            add_edge(&contour, pl_coedge_edge(part, coedge), reading->faces[neighbour].side);
            if (!seen[neighbour] && reading->faces[neighbour].side == PL_SIDE_NONE) {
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
    if (!contour->cornered)
        return outline ? contour->longest : contour->shortest;
    if (!contour->slanted)
        return (contour->lengths[0] + contour->lengths[1]) / 2;
    return (outline ? fmax : fmin)(contour->lengths[0], contour->lengths[1]);
}

/* A duct or a drawn shell has no blank, and is trimmed as it stands. */
static void measure_cuts(const PlReading *reading, PlSummary *summary) {
    g_autofree bool *seen = g_new0(bool, reading->part->n_faces);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(int));
    Contour longest = {0};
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

PlSummary pl_summary_measure(const PlReading *reading, const PlBlank *blank) {
    PlSummary summary = {.blank = blank};
    summary.frame = pl_reading_frame(reading, &summary.size);
    PL_EACH_FEATURE(id, reading)
        summary.holes += (pl_type_info(pl_reading_feature(reading, id)->type)->flags & PL_TYPE_HOLE) != 0;
    PL_EACH_FACE(face, reading->part)
        summary.unclassified += reading->faces[face].face_class == PL_CLASS_UNCLASSIFIED;
    if (blank->flat) {
        summary.cut_length = blank->flat->cut_length;
        summary.pierces = blank->flat->pierces;
    } else if (reading->kind == PL_KIND_SHEET) {
        measure_cuts(reading, &summary);
    }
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
