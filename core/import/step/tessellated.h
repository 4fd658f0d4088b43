/* The triangles of AP242 files that hold no exact geometry, which the kernel reads as empty. */
#pragma once

#include "core/import/step/scan.h"
#include "core/mesh/soup.h"

/* One product's triangles. */
typedef struct {
    char *name; /* or NULL */
    PlSoup *soup;
    double unit;        /* millimetres to the soup's unit; zero where the file names none */
    GArray *placements; /* of PlTransform, in millimetres: one for each use */
} PlStepMesh;

/* An array of PlStepMesh, which may be empty. The scan has passed pl_step_check(). */
GPtrArray *pl_step_read_meshes(const PlStepScan *scan, GError **error);
