/* The programs load the shim only when they first need it, since linking the kernel's libraries takes longer
 * than reading most files. The tests link it directly. */
#pragma once

#include "core/kernel/edit/edit.h"

/* Every function of kernel.h and edit/edit.h, with its result, its parameters and their names. Those in the
 * first list begin any work with the kernel, and have an `error` for when it is missing. */
#define PL_KERNEL_ENTRIES(X)                                                                                 \
    X(PlKernelBody *, pl_kernel_read_step,                                                                   \
      (const PlKernelExcerpt *excerpt, const PlJob *job, GError **error), (excerpt, job, error))             \
    X(GPtrArray *, pl_kernel_read_iges, (GBytes * text, double *unit, const PlJob *job, GError **error),     \
      (text, unit, job, error))                                                                              \
    X(PlSolids *, pl_solids_new,                                                                             \
      (GPtrArray * bodies, const PlModel *model, const PlJob *job, GError **error),                          \
      (bodies, model, job, error))

#define PL_KERNEL_FUNCTIONS(X)                                                                               \
    X(PlKernelBody *, pl_kernel_body_ref, (PlKernelBody * body), (body))                                     \
    X(PlKernelBody *, pl_kernel_body_copy,                                                                   \
      (const PlKernelBody *body, double scale, bool mirrored, const PlJob *job, GError **error),             \
      (body, scale, mirrored, job, error))                                                                   \
    X(bool, pl_kernel_body_is_loose, (const PlKernelBody *body), (body))                                     \
    X(const PlTransform *, pl_kernel_body_placements, (const PlKernelBody *body, int *count), (body, count)) \
    X(bool, pl_kernel_heal, (PlKernelBody * body, GHashTable * groups, const PlJob *job, GError **error),    \
      (body, groups, job, error))                                                                            \
    X(PlDraft *, pl_kernel_draft,                                                                            \
      (PlKernelBody * body, PlMesher mesher, const PlJob *job, int *n_faulty, GError **error),               \
      (body, mesher, job, n_faulty, error))                                                                  \
    X(PlSolid *, pl_solids_get, (PlSolids * solids, int part), (solids, part))                               \
    X(GBytes *, pl_solids_write_step, (PlSolids * solids, GError * *error), (solids, error))                 \
    X(bool, pl_solid_matches, (PlSolid * solid), (solid))                                                    \
    X(PlNode, pl_solid_foot, (PlSolid * solid, int face, PlVec3 target), (solid, face, target))              \
    X(bool, pl_solid_edit,                                                                                   \
      (PlSolid * solid, const PlSolidEdit *edit, GArray *faulty, double *volume_change),                     \
      (solid, edit, faulty, volume_change))                                                                  \
    X(bool, pl_solid_is_valid, (const PlSolid *solid), (solid))

#define PL_KERNEL_PROCEDURES(X)                                                                              \
    X(void, pl_kernel_body_unref, (PlKernelBody * body), (body))                                             \
    X(void, pl_solids_free, (PlSolids * solids), (solids))

#define PL_KERNEL_ALL(X) PL_KERNEL_ENTRIES(X) PL_KERNEL_FUNCTIONS(X) PL_KERNEL_PROCEDURES(X)
#define PL_KERNEL_MEMBER(result, name, parameters, arguments) result(*name) parameters;

typedef struct {
    PL_KERNEL_ALL(PL_KERNEL_MEMBER)
} PlKernelModule;

/* All that the module exports. */
extern const PlKernelModule pl_kernel_module;
