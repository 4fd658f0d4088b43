/* One open file: what was read from it, how the user wants it read, and what is selected. It has no widgets.
 *
 * Signals
 *   changed          the model or the document is another
 *   previewed (PlModel)   more parts are ready, while there is no model yet
 *   shop-changed     a material, a K-factor or a rule is another
 *   checked          the checks are done, or no longer hold
 *   state-changed    work began or ended, or the file changed on disk
 *   failed (heading, GError)   what was open stays as it was */
#pragma once

#include "core/check/check.h"
#include "core/shop/shop.h"
#include "ui/session/reader.h"
#include "ui/session/selection.h"

G_BEGIN_DECLS

#define PL_TYPE_SESSION (pl_session_get_type())
G_DECLARE_FINAL_TYPE(PlSession, pl_session, PL, SESSION, GObject)

/* Starts reading at once, and needs no display. `path` is as for pl_import_file(). */
PlSession *pl_session_new(const char *path);

/* Another session on what this one has read, which from then on goes its own way. */
PlSession *pl_session_copy(PlSession *self);

const char *pl_session_path(PlSession *self);
const char *pl_session_name(PlSession *self);
bool pl_session_is_sample(PlSession *self);

/* NULL until the shape has been read, and until its features have been found. */
PlModel *pl_session_model(PlSession *self);
PlDocument *pl_session_document(PlSession *self);

/* The document as it was read from the file, even while a variant is shown in its place. */
PlDocument *pl_session_source(PlSession *self);

/* Shows a document that was derived from the source, or with NULL the source again. Reading anything anew
 * also leads back to the source. */
void pl_session_show_variant(PlSession *self, PlDocument *variant);

/* Whether work that was derived from the source has yet to be saved. While it has, a change of the
 * preferences does not read the part anew. */
bool pl_session_has_unsaved(PlSession *self);
void pl_session_set_unsaved(PlSession *self, bool unsaved);

PlSelection *pl_session_selection(PlSession *self);

/* Of the selection's part, or NULL. */
PlReading *pl_session_reading(PlSession *self);

/* For the screen. */
PlUnits pl_session_units(PlSession *self);

/* The user's materials and rules, with the choices for this file. It is valid until it changes. */
PlShop *pl_session_shop(PlSession *self);

/* These are about the selection's part, which must have a reading. A choice is remembered for the file. A
 * material, which is NULL for the file's own, brings its own K-factor. */
PlMaking pl_session_making(PlSession *self);
void pl_session_choose_material(PlSession *self, const char *material);
void pl_session_choose_k_factor(PlSession *self, double k_factor);

/* Of a part of the document, by the user's rules; NULL until they are done. They never hold up other work. */
const PlChecks *pl_session_checks(PlSession *self, int part);

/* Whether the model places more than one part, or one more than once. Supplemental surfaces do not count. */
bool pl_session_is_assembly(PlSession *self);

/* The work that is going on, or NULL. Starting other work cancels it. */
PlProgress *pl_session_progress(PlSession *self);
void pl_session_cancel(PlSession *self);

/* For work that is not the session's own. pl_session_cancel() also ends it when it is done. */
PlProgress *pl_session_begin(PlSession *self, const char *text);

/* Whether the file has been written since it was read. */
bool pl_session_is_outdated(PlSession *self);
void pl_session_reload(PlSession *self);

/* How the file is read. The mesh's unit is one of "mm", "in" and "m". */
typedef struct {
    const char *mesh_units;
    double mesh_tolerance; /* millimetres; zero estimates it */
    double mesh_web;       /* millimetres; zero cuts no web */
    bool discard_offcuts;
} PlMeshChoice;

PlMeshChoice pl_session_mesh_choice(PlSession *self);
void pl_session_set_mesh_choice(PlSession *self, PlMeshChoice choice);

/* Of the selection's part, which must have a reading and be of the source. */
PlOverride pl_session_override(PlSession *self);
void pl_session_set_override(PlSession *self, PlOverride override);

G_END_DECLS
