/* Secondary operations: what is done to a sheet part besides cutting its blank and bending it. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* In the order of a table. */
typedef enum {
    PL_OPERATION_COUNTERSINK,
    PL_OPERATION_COUNTERBORE,
    PL_OPERATION_EXTRUSION,
    PL_OPERATION_THREAD,
    PL_OPERATION_HARDWARE,
    PL_OPERATION_PRESSING,
    PL_OPERATION_BLIND_HOLE,
    PL_OPERATION_EDGE_BREAK,
    PL_OPERATION_ENGRAVING,
    PL_N_OPERATIONS
} PlOperationKind;

typedef struct {
    PlOperationKind kind;
    int feature;
    double diameter; /* of the circle that marks it on the blank, or zero. Of a thread, the major one. */
    PlWord side;     /* up or down: the skin that it opens in or stands on. None for a thread. */
} PlOperation;

/* Of PlOperation, by kind and then by feature. Empty unless the part is a sheet. */
GArray *pl_operations_list(const PlReading *reading);

/* What JSON says, such as "countersink". */
const char *pl_operation_name(PlOperationKind kind);

G_END_DECLS
