/* The C face of OpenCASCADE. No kernel type or exception crosses it, and a fault behind it becomes an error.
 * edit/ has the headers for changing and writing solids. */
#pragma once

#include "core/base/job.h"
#include "core/model/draft.h"

G_BEGIN_DECLS

/* A solid, or shells and faces that are loose, as the kernel's shape. One thread may use it at a time. */
typedef struct PlKernelBody PlKernelBody;

/* STEP text of one body, as our own reader writes it: the kernel's parser crashes on some malformed text. */
typedef struct {
    GBytes *text;
    GArray *numbers; /* of int: what its entities, from #1 on, are called in the file */
    bool loose;
    bool mirrored; /* it is wanted reflected in the plane x = 0 */
} PlKernelExcerpt;

PlKernelBody *pl_kernel_read_step(const PlKernelExcerpt *excerpt, const PlJob *job, GError **error);

/* An array of PlKernelBody, with all the loose faces in the last. `unit` gets the file's, in millimetres. */
GPtrArray *pl_kernel_read_iges(GBytes *text, double *unit, const PlJob *job, GError **error);

PlKernelBody *pl_kernel_body_ref(PlKernelBody *body);
void pl_kernel_body_unref(PlKernelBody *body);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlKernelBody, pl_kernel_body_unref)

/* One that shares nothing with the body, scaled, and with `mirrored` reflected in the plane x = 0. */
PlKernelBody *pl_kernel_body_copy(const PlKernelBody *body, double scale, bool mirrored, const PlJob *job,
                                  GError **error);

bool pl_kernel_body_is_loose(const PlKernelBody *body);

/* Where an IGES file places it, once or more. */
const PlTransform *pl_kernel_body_placements(const PlKernelBody *body, int *count);

/* Gives it seams, 2D curves and sound tolerances, and sews what is loose. `groups`, which may be NULL, leads
 * from the numbers of faces to numbers above zero: only faces of one group are sewn together. */
bool pl_kernel_heal(PlKernelBody *body, GHashTable *groups, const PlJob *job, GError **error);

typedef enum {
    PL_MESHER_OWN,
    PL_MESHER_KERNEL, /* needs a healed body; faces that it gives up on get our triangles */
} PlMesher;

/* As pl_step_draft(). */
PlDraft *pl_kernel_draft(PlKernelBody *body, PlMesher mesher, const PlJob *job, int *n_faulty,
                         GError **error);

G_END_DECLS
