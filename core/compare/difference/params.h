/* Comparing the parameters of two features of one type. */
#pragma once

#include "core/compare/comparison.h"

typedef struct {
    double length;  /* millimetres */
    double degrees; /* the turn that moves the feature's far side by `length` */
} PlLeeway;

PlLeeway pl_leeway(double tolerance, double size);

/* Counts the parameters that differ, leaving out places and inferred values. Appends a PlParamChange for each
 * to `changes`, unless that is NULL. */
int pl_params_compare(const PlFeature *old_feature, const PlFeature *new_feature, PlLeeway leeway,
                      GArray *changes);

/* Whether the parameter is a dimension, as opposed to a word, a flag or a count. */
bool pl_param_is_dimension(PlParamId id);

/* For each parameter, whether it is one of the dimensions by which the table names features of this type. */
void pl_params_find_headline(PlFeatureType type, bool headline[PL_N_PARAMS]);

/* Whether at least half of the headline's dimensions are the same in both. */
bool pl_params_alike(const PlFeature *old_feature, const PlFeature *new_feature, const bool *headline,
                     PlLeeway leeway);
