/* From a manifest's bodies to their parts. Each fills in the body's parts, or its error, or neither if it is
 * only a picture of other bodies. Different bodies may be done at the same time. */
#pragma once

#include "core/import/import.h"
#include "core/import/manifest.h"

/* By our own reader if that gives sound parts, and otherwise by the kernel. `n_overruns` counts the
 * file's bodies whose healing has run out of time. */
void pl_convert_exact(PlBody *body, const PlImportOptions *options, int *n_overruns, const PlJob *job);

/* The seconds of processor time that healing a body usually gets. */
double pl_healing_budget(int n_faces, int n_overruns);

/* The exact bodies are done by now. */
void pl_convert_triangles(PlBody *body, const PlImportOptions *options, const PlJob *job);

/* A whole file that is a mesh. */
PlModel *pl_convert_mesh_file(PlInput *input, const PlImportOptions *options, const PlJob *job,
                              GError **error);
