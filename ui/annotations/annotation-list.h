/* The sidebar's page of a file's annotations, with their switch and the saved views. It is a page of a
 * GtkStack, and hides itself where the file has none. */
#pragma once

#include "ui/session/session.h"
#include "ui/view/viewport.h"

G_BEGIN_DECLS

#define PL_TYPE_ANNOTATION_LIST (pl_annotation_list_get_type())
G_DECLARE_FINAL_TYPE(PlAnnotationList, pl_annotation_list, PL, ANNOTATION_LIST, GtkBox)

/* Makes one, and adds it to the stack. */
void pl_annotation_list_add(GtkStack *stack, PlSession *session, PlViewport *viewport);

G_END_DECLS
