/* Checking parts that tests build. */
#pragma once

#include "core/check/check.h"
#include "tests/sheet/parts.h"

/* Takes over the shape, and checks it in the pose, unit and face order of the seed. `rules` is the text of a
 * rules file. */
PlChecks *check_shape(PlShape *shape, guint32 seed, const char *rules);

int count_findings(const PlChecks *checks, PlSetting rule);

/* Asserts that the part has no finding at all when it is built to `limit`, and only one, of this rule, when
 * it is built to `beyond`; each in two poses. Where the rule measures, that is the finding's value and limit.
 */
void assert_limit(PlSetting rule, PlShape *(*build)(double size), double limit, double beyond,
                  const char *rules);
