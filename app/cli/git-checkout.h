/* Git hands over one file of a revision. An assembly needs that revision's other files round it. */
#pragma once

#include "core/compare/comparison.h"

typedef struct {
    char *file;   /* to read */
    char *origin; /* where the other files are from, to put after its name: "@HEAD"; or empty */
    char *folder; /* the temporary one that holds them, or NULL */
} PlCheckout;

/* `path` is the file's place in the repository, whose top is the current folder, and `file` is what git gave.
 * That is used as it is if it is the working copy, if it refers to no other file, or if no revision with it
 * is found. */
PlCheckout *pl_checkout_new(const char *path, const char *file, PlRevision revision);
void pl_checkout_free(PlCheckout *checkout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlCheckout, pl_checkout_free)
