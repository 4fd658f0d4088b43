/* The one part that a file is about, where there is one. */
#pragma once

#include "core/model/model.h"

G_BEGIN_DECLS

/* The only solid or mesh that is used, offcuts and invisible bodies aside; otherwise PL_NONE. */
int pl_model_main_part(const PlModel *model);

/* The occurrences, as a list of ids, of the loose surfaces that go with a single solid in one product, such
 * as datum targets. It is empty if the file holds any other part. */
GArray *pl_model_list_supplements(const PlModel *model);

G_END_DECLS
