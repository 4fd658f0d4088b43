/* A shop's rules file: its limits and bend data in general, and its materials. See docs/materials.md. */
#pragma once

#include "core/check/limits.h"
#include "core/shop/material.h"

G_BEGIN_DECLS

/* It goes up when a file would be misread by an earlier release. */
#define PL_RULES_VERSION 1

typedef struct {
    char *material; /* NULL for the general limits */
    PlLimits limits;
    double density, k_factor; /* or NAN */
    GArray *test_bends;       /* of PlTestBend */
} PlRulesSection;

typedef struct {
    GPtrArray *sections; /* of PlRulesSection; the first is the general one */
} PlRules;

PlRules *pl_rules_new(void);
void pl_rules_free(PlRules *rules);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlRules, pl_rules_free)

/* The error starts with `name` and the line's number. */
PlRules *pl_rules_parse(const char *text, const char *name, GError **error);
PlRules *pl_rules_load(const char *path, GError **error);

/* A file that pl_rules_parse() reads. The defaults that it leaves alone are in it as comments. */
char *pl_rules_text(const PlRules *rules);

/* The section of a material, in any case of letters; for NULL, the general one. NULL if there is none. */
PlRulesSection *pl_rules_find(const PlRules *rules, const char *material);

/* Likewise, but it adds what is missing. */
PlRulesSection *pl_rules_obtain(PlRules *rules, const char *material);

/* Sets "density" or "k_factor" from its text, or unsets it for none. */
bool pl_rules_set_number(PlRulesSection *section, const char *name, const char *text, GError **error);

/* What holds for a material, which may be NULL or have no section. */
PlLimits pl_rules_limits(const PlRules *rules, const char *material);

G_END_DECLS
