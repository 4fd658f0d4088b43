#include "tests/check/findings.h"

#include "core/check/table.h"
#include "core/model/query.h"
#include "core/shop/rules.h"

#define WITHIN 0.005

PlChecks *check_shape(PlShape *shape, guint32 seed, const char *rules) {
    g_autoptr(PlShape) taken = shape;
    g_autoptr(PlReading) reading = pl_test_read(pl_shape_save_variant(taken, seed));
    g_autoptr(PlRules) parsed = pl_rules_parse(rules, "rules.ini", NULL);
    PlLimits limits = pl_rules_limits(parsed, NULL);
    return pl_check(reading, &limits);
}

int count_findings(const PlChecks *checks, PlSetting rule) {
    int count = 0;
    PL_EACH_FINDING(id, checks)
    count += pl_checks_finding(checks, id)->rule == rule;
    return count;
}

static void assert_measure(const PlChecks *checks, const PlFinding *finding, double limit, double beyond) {
    PL_ASSERT_NEAR(finding->value, beyond, WITHIN);
    PL_ASSERT_NEAR(finding->limit, limit, WITHIN);
    PL_ASSERT_NEAR(pl_vec_distance(finding->ends[0], finding->ends[1]), beyond, WITHIN);
    PlHit hit;
    PL_ASSERT(pl_part_nearest(checks->reading->part, finding->position, MAX(beyond, T), &hit));
}

void assert_limit(PlSetting rule, PlShape *(*build)(double size), double limit, double beyond,
                  const char *rules) {
    const char *name = pl_setting_info(rule)->name;
    for (guint32 seed = 2 * rule + 1; seed <= 2 * rule + 2; seed++) {
        g_autoptr(PlChecks) sound = check_shape(build(limit), seed, rules);
        g_autoptr(PlChecks) faulty = check_shape(build(beyond), seed, rules);
        PL_CHECK(sound->findings->len + sound->unjudged->len == 0, "%s: %u findings at %g, seed %u", name,
                 sound->findings->len, limit, seed);
        if (PL_CHECK(faulty->findings->len == 1 && count_findings(faulty, rule) == 1,
                     "%s: %u findings at %g, seed %u", name, faulty->findings->len, beyond, seed) &&
            pl_setting_info(rule)->usual.kind != PL_LIMIT_ON)
            assert_measure(faulty, pl_checks_finding(faulty, 0), limit, beyond);
    }
}
