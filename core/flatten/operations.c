#include "core/flatten/operations.h"

#include "core/base/ids.h"
#include "core/recognize/sheet/sheet.h"

const char *pl_operation_name(PlOperationKind kind) {
    static const char *const names[PL_N_OPERATIONS] = {"countersink", "counterbore", "extrusion",
                                                       "thread",      "hardware",    "pressing",
                                                       "blind_hole",  "edge_break",  "engraving"};
    return names[kind];
}

/* The direction that a feature states, or else the skin along which it has its longest edge. */
static PlWord side_of(const PlReading *reading, const PlFeature *feature) {
    const PlPart *part = reading->part;
    PlWord side = pl_feature_word(feature, PL_PARAM_DIRECTION);
    if (side != PL_NO_WORD || pl_type_info(feature->type)->flags & PL_TYPE_PRESSED)
        return side;
    double lengths[PL_SIDE_BOTTOM + 1] = {0};
    PL_EACH_ID(face, feature->faces)
        PL_EACH_FACE_COEDGE(coedge, part, face)
            lengths[reading->faces[part->coedges[coedge].neighbour].side] +=
                pl_coedge_edge(part, coedge)->length;
    return lengths[PL_SIDE_TOP] >= lengths[PL_SIDE_BOTTOM] ? PL_WORD_UP : PL_WORD_DOWN;
}

/* The major diameter of a thread that is modelled in a hole, or zero. */
static double thread_diameter(const PlReading *reading, const PlFeature *hole) {
    const PlSheet *sheet = reading->sheet;
    const PlPart *part = reading->part;
    int cut = hole->faces->len > 0 ? sheet->faces[pl_ids_get(hole->faces, 0)].cut : PL_NONE;
    PlSurface crest;
    if (cut == PL_NONE || !pl_sheet_find_thread(sheet, cut, &crest))
        return 0;
    double radius = 0;
    PL_EACH_ID(face, hole->faces)
        if (part->faces[face].surface.kind == PL_SURFACE_FREEFORM)
            PL_EACH_IN_SPAN(node, part->faces[face].nodes)
                radius = fmax(radius, pl_surface_axis_distance(&crest, part->nodes[node].point));
    return 2 * radius;
}

/* The diameter of the operation's mark, zero if it has none, and NAN if the feature does not need it. */
static double measure(const PlReading *reading, const PlFeature *feature, PlOperationKind kind) {
    const PlTypeInfo *type = pl_type_info(feature->type);
    const PlFeature *parent =
        feature->parent == PL_NONE ? feature : pl_reading_feature(reading, feature->parent);
    bool bought = parent->type == PL_FEATURE_HARDWARE, hole = type->flags & PL_TYPE_HOLE && !bought;
    switch (kind) {
    case PL_OPERATION_COUNTERSINK:
        return hole ? pl_feature_number(feature, PL_PARAM_COUNTERSINK_DIAMETER) : NAN;
    case PL_OPERATION_COUNTERBORE:
        return hole ? pl_feature_number(feature, PL_PARAM_COUNTERBORE_DIAMETER) : NAN;
    case PL_OPERATION_EXTRUSION:
        return pl_feature_number(feature, PL_PARAM_COLLAR_DIAMETER);
    case PL_OPERATION_THREAD: {
        double diameter = hole ? thread_diameter(reading, feature) : 0;
        return diameter > 0 ? diameter : NAN;
    }
    case PL_OPERATION_HARDWARE:
        return feature->type == PL_FEATURE_HARDWARE ? fmax(pl_feature_number(feature, PL_PARAM_DIAMETER),
                                                           pl_feature_number(feature, PL_PARAM_ACROSS))
                                                    : NAN;
    case PL_OPERATION_PRESSING:
        return type->flags & PL_TYPE_PRESSED && !pl_feature_param(feature, PL_PARAM_GAP) ? 0 : NAN;
    case PL_OPERATION_BLIND_HOLE:
        return hole && !pl_feature_flag(feature, PL_PARAM_THROUGH) &&
                       !(pl_type_info(parent->type)->flags & PL_TYPE_HOLE)
                   ? 0
                   : NAN;
    case PL_OPERATION_EDGE_BREAK:
        return feature->type == PL_FEATURE_CHAMFER && !bought ? 0 : NAN;
    default:
        return feature->type == PL_FEATURE_ENGRAVING ? 0 : NAN;
    }
}

GArray *pl_operations_list(const PlReading *reading) {
    GArray *operations = g_array_new(false, false, sizeof(PlOperation));
    for (PlOperationKind kind = 0; reading->sheet && kind < PL_N_OPERATIONS; kind++) {
        PL_EACH_FEATURE(id, reading) {
            const PlFeature *feature = pl_reading_feature(reading, id);
            PlOperation operation = {kind, id, measure(reading, feature, kind), PL_NO_WORD};
            if (isnan(operation.diameter))
                continue;
            operation.side = kind == PL_OPERATION_THREAD ? PL_NO_WORD : side_of(reading, feature);
            g_array_append_val(operations, operation);
        }
    }
    return operations;
}
