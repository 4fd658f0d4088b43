#include "core/recognize/machined/bore.h"

#include "core/recognize/machined/stack.h"

/* A cone at a mouth that widens the radius by less than this share only breaks the edge. */
static const double LEAST_COUNTERSINK_SHARE = 0.12;

/* A recess more than this many times as wide as the hole in its floor is a hole of its own. */
static const double WIDEST_COUNTERBORE_RATIO = 4;

static void claim_bands(const PlStack *stack, const PlFeature *feature, int first, int last) {
    for (int i = first; i <= last; i++) {
        const PlBand *band = &stack->bands[i];
        if (band->kind != PL_BAND_ROUND)
            pl_reading_claim(stack->reading, feature, band->face,
                             band->kind == PL_BAND_WALL ? PL_CLASS_WALL : PL_CLASS_FLOOR);
    }
}

static void set_diameter(const PlStack *stack, PlFeature *feature, PlParamId param, double depth,
                         double radius) {
    pl_feature_set_number(feature, param, 2 * radius);
    pl_feature_mark(feature, PL_MARK_DIAMETER, param, pl_stack_point(stack, depth, -radius),
                    pl_stack_point(stack, depth, radius));
}

static void set_depth(const PlStack *stack, PlFeature *feature, PlParamId param, double from, double to,
                      double radius) {
    pl_feature_set_number(feature, param, fabs(to - from));
    pl_feature_mark(feature, PL_MARK_DISTANCE, param, pl_stack_point(stack, from, radius),
                    pl_stack_point(stack, to, radius));
}

static double included_angle(const PlStack *stack, const PlBand *band) {
    return PL_DEGREES(2 * stack->part->faces[band->face].surface.half_angle);
}

static void place(const PlStack *stack, PlFeature *feature, double depth, int facing) {
    pl_feature_place(feature, pl_stack_point(stack, depth, 0), pl_vec_scale(stack->inward, -facing));
}

static void set_through(PlFeature *hole, bool through) {
    pl_feature_set_flag(hole, PL_PARAM_THROUGH, through);
    pl_feature_set_word(hole, PL_PARAM_FORM, through ? PL_WORD_PASSAGE : PL_WORD_DEPRESSION);
}

/* Names the bottom that the bands from `first` to `last` make, walking from a wall toward a narrower one or
 * to the end. Returns the depth that the wall is cut to. */
static double describe_bottom(const PlStack *stack, PlFeature *hole, int first, int last, int step,
                              double depth) {
    const PlBand *round = NULL;
    for (int i = first; step > 0 ? i <= last : i >= last; i += step) {
        const PlBand *band = &stack->bands[i];
        if (band->kind == PL_BAND_ROUND) {
            round = band;
        } else if (band->kind == PL_BAND_FLAT) {
            pl_feature_set_word(hole, PL_PARAM_BOTTOM, round ? PL_WORD_FLAT_WITH_RADIUS : PL_WORD_FLAT);
            if (round && stack->part->faces[round->face].surface.kind == PL_SURFACE_TORUS)
                pl_feature_set_number(hole, PL_PARAM_PLANAR_RADIUS,
                                      stack->part->faces[round->face].surface.minor_radius);
            return step > 0 ? band->end : band->start;
        } else {
            pl_feature_set_word(hole, PL_PARAM_BOTTOM,
                                band->kind == PL_BAND_BALL ? PL_WORD_SPHERICAL : PL_WORD_CONICAL);
            if (band->kind == PL_BAND_CONE)
                pl_feature_set_number(hole, PL_PARAM_TIP_ANGLE, included_angle(stack, band));
            break;
        }
    }
    return depth;
}

static void set_wall(const PlStack *stack, PlFeature *hole, const PlStage *stage, double from, double to) {
    set_diameter(stack, hole, PL_PARAM_DIAMETER, from, stage->radius);
    set_depth(stack, hole, PL_PARAM_DEPTH, from, to, stage->radius);
    if (stack->bands[stage->first].facing != 0)
        pl_feature_set_number(hole, PL_PARAM_TAPER, included_angle(stack, &stack->bands[stage->first]));
}

static void add_chamfer(const PlStack *stack, const PlBand *band, int parent) {
    PlFeature *chamfer = pl_reading_add(stack->reading, PL_FEATURE_CHAMFER, parent);
    double rim = band->facing > 0 ? band->start : band->end;
    double narrowest = fmin(band->start_radius, band->end_radius);
    pl_reading_claim(stack->reading, chamfer, band->face, PL_CLASS_CHAMFER);
    pl_feature_set_number(chamfer, PL_PARAM_WIDTH, pl_band_radius(band) - narrowest);
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE, 90 - included_angle(stack, band) / 2);
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, true);
    pl_feature_mark(chamfer, PL_MARK_DISTANCE, PL_PARAM_WIDTH, pl_stack_point(stack, rim, narrowest),
                    pl_stack_point(stack, rim, pl_band_radius(band)));
    place(stack, chamfer, rim, band->facing);
}

/* Turns each cone from `first` to `last` into a chamfer, unless it is a piece of `spared`. */
static void add_chamfers(const PlStack *stack, int first, int last, const PlBand *spared, int parent) {
    for (int i = first; i <= last; i++) {
        const PlBand *band = &stack->bands[i];
        bool is_spared = spared && fabs(band->start - spared->start) + fabs(band->end - spared->end) <=
                                       fabs(spared->end - spared->start);
        if (band->kind == PL_BAND_CONE && !is_spared)
            add_chamfer(stack, band, parent);
    }
}

/* The cone before the first wall, if it is wide enough to seat a screw. */
static const PlBand *find_countersink(const PlStack *stack) {
    const PlStage *stage = &stack->stages[0];
    double share = stack->reading->kind == PL_KIND_SHEET ? 0 : LEAST_COUNTERSINK_SHARE;
    for (int i = 0; i < stage->first; i++)
        if (stack->bands[i].kind == PL_BAND_CONE &&
            stack->bands[i].start_radius > stage->radius * (1 + share))
            return &stack->bands[i];
    return NULL;
}

static void set_countersink(const PlStack *stack, PlFeature *hole, const PlBand *cone) {
    double apex =
        pl_vec_dot(pl_vec_sub(stack->part->faces[cone->face].surface.origin, stack->origin), stack->inward);
    set_diameter(stack, hole, PL_PARAM_COUNTERSINK_DIAMETER, cone->start, cone->start_radius);
    pl_feature_set_number(hole, PL_PARAM_COUNTERSINK_ANGLE, included_angle(stack, cone));
    pl_feature_mark_angle(hole, PL_PARAM_COUNTERSINK_ANGLE, pl_stack_point(stack, apex, 0),
                          pl_stack_point(stack, cone->start, -cone->start_radius),
                          pl_stack_point(stack, cone->start, cone->start_radius));
    pl_reading_claim(stack->reading, hole, cone->face, PL_CLASS_CHAMFER);
}

/* A stack with no wall: a spot drill's mark, or a countersink that runs right through. */
static PlFeature *add_cone_alone(const PlStack *stack, int parent) {
    const PlBand *cone = stack->bands, *bottom = pl_stack_bottom(stack);
    while (cone->kind != PL_BAND_CONE)
        cone++;
    double mouth = stack->bands[0].start, end = stack->bands[stack->n_bands - 1].end;
    PlFeature *hole =
        pl_reading_add(stack->reading, bottom ? PL_FEATURE_HOLE : PL_FEATURE_COUNTERSUNK_HOLE, parent);
    claim_bands(stack, hole, 0, stack->n_bands - 1);
    set_diameter(stack, hole, PL_PARAM_DIAMETER, bottom ? mouth : end,
                 bottom ? cone->start_radius : cone->end_radius);
    set_depth(stack, hole, PL_PARAM_DEPTH, mouth, end, 0);
    set_through(hole, !bottom);
    if (bottom) {
        pl_feature_set_number(hole, PL_PARAM_TAPER, included_angle(stack, cone));
        pl_feature_set_word(hole, PL_PARAM_BOTTOM,
                            bottom->kind == PL_BAND_FLAT ? PL_WORD_FLAT : PL_WORD_CONICAL);
    } else {
        set_countersink(stack, hole, cone);
    }
    place(stack, hole, mouth, 1);
    return hole;
}

/* The bands between a stage and its neighbours, or the ends of the stack. */
static int first_before(const PlStack *stack, int stage) {
    return stage > 0 ? stack->stages[stage - 1].last + 1 : 0;
}

static int last_after(const PlStack *stack, int stage) {
    return stage + 1 < stack->n_stages ? stack->stages[stage + 1].first - 1 : stack->n_bands - 1;
}

/* The depth of the shoulder among the bands from `first` to `last`, or `otherwise`. */
static double shoulder_depth(const PlStack *stack, int first, int last, double otherwise) {
    for (int i = first; i <= last; i++)
        if (stack->bands[i].kind == PL_BAND_FLAT)
            return stack->bands[i].start;
    return otherwise;
}

/* Describes a stage that is cut from the mouth's side, from the depth `from`. */
static void describe_forward(const PlStack *stack, PlFeature *hole, int index, double from) {
    const PlStage *stage = &stack->stages[index];
    bool is_last = index == stack->n_stages - 1;
    bool blind = is_last ? pl_stack_bottom(stack) != NULL : stack->stages[index + 1].radius < stage->radius;
    double to = stage->end;
    int last = last_after(stack, index);
    claim_bands(stack, hole, stage->first, blind || is_last ? last : stage->last);
    if (blind)
        to = describe_bottom(stack, hole, stage->last + 1, last, 1, to);
    else if (is_last)
        to = fmax(to, stack->bands[last].end);
    else
        to = shoulder_depth(stack, stage->last + 1, last, to);
    set_wall(stack, hole, stage, from, to);
    set_through(hole, !blind && !pl_stack_bottom(stack));
    if (is_last && !blind)
        add_chamfers(stack, stage->last + 1, last, NULL, hole->id);
}

/* Describes a stage that is cut from the far side. */
static void describe_backward(const PlStack *stack, PlFeature *hole, int index) {
    const PlStage *stage = &stack->stages[index];
    int first = first_before(stack, index), last = last_after(stack, index);
    bool is_last = index == stack->n_stages - 1;
    double from = is_last ? fmax(stage->end, stack->bands[last].end)
                          : shoulder_depth(stack, stage->last + 1, last, stage->end);
    claim_bands(stack, hole, first, is_last ? last : stage->last);
    set_wall(stack, hole, stage, from,
             describe_bottom(stack, hole, stage->first - 1, first, -1, stack->bands[stage->first].start));
    set_through(hole, false);
    place(stack, hole, from, -1);
    if (is_last)
        add_chamfers(stack, stage->last + 1, last, NULL, hole->id);
}

/* Whether narrower walls, or the bottom, hide a stage from both ends. */
static bool is_groove(const PlStack *stack, int index) {
    bool before = false, after = pl_stack_bottom(stack) != NULL;
    for (int i = 0; i < stack->n_stages; i++)
        if (stack->stages[i].radius < stack->stages[index].radius)
            *(i < index ? &before : &after) = true;
    return before && after;
}

static void add_groove(const PlStack *stack, int index, int parent) {

    const PlStage *stage = &stack->stages[index];
    double start = stack->bands[stage->first].start, bore_radius = stack->stages[index - 1].radius;
    int first = first_before(stack, index), last = last_after(stack, index);
    double from = shoulder_depth(stack, first, stage->first - 1, start);
    double to = shoulder_depth(stack, stage->last + 1, last, stage->end);
    PlFeature *groove = pl_reading_add(stack->reading, PL_FEATURE_SLOT, parent);
    for (int i = first; i <= last; i++)
        if (stack->bands[i].kind != PL_BAND_ROUND)
            pl_reading_claim(stack->reading, groove, stack->bands[i].face,
                             stack->bands[i].kind == PL_BAND_WALL ? PL_CLASS_FLOOR : PL_CLASS_WALL);
    set_depth(stack, groove, PL_PARAM_WIDTH, from, to, stage->radius);
    pl_feature_set_number(groove, PL_PARAM_DEPTH, fabs(stage->radius - bore_radius));
    set_diameter(stack, groove, PL_PARAM_DIAMETER, from, stage->radius);
    pl_feature_set_word(groove, PL_PARAM_PROFILE, PL_WORD_SQUARE);
    pl_feature_set_words(groove, PL_PARAM_ENDS, PL_WORD_LOOP, PL_WORD_LOOP);
    pl_feature_set_word(groove, PL_PARAM_FORM, PL_WORD_DEPRESSION);
    place(stack, groove, (from + to) / 2, 1);
}

/* Makes one stage of a wall that grooves interrupt. Their bands lie between its first and its last. */
static void bridge_grooves(PlStack *stack, GArray *grooves) {
    for (int i = 1; i + 1 < stack->n_stages; i++) {
        PlStage *before = &stack->stages[i - 1], *after = &stack->stages[i + 1];
        if (stack->stages[i].radius < before->radius ||
            fabs(before->radius - after->radius) > stack->part->tolerance)
            continue;
        g_array_append_vals(grooves, before, 3);
        before->last = after->last;
        before->end = after->end;
        memmove(&stack->stages[i], &stack->stages[i + 2], (stack->n_stages - i - 2) * sizeof(PlStage));
        stack->n_stages -= 2;
        i--;
    }
}

/* Adds every stage from `index` on as a child. */
static void add_further_stages(const PlStack *stack, int index, int parent) {
    for (; index < stack->n_stages; index++) {
        const PlStage *stage = &stack->stages[index];
        if (is_groove(stack, index)) {
            add_groove(stack, index, parent);
            continue;
        }
        PlFeature *hole = pl_reading_add(stack->reading, PL_FEATURE_HOLE, parent);
        bool hidden = false;
        for (int i = 0; i < index; i++)
            hidden |= stack->stages[i].radius < stage->radius;
        if (hidden) {
            describe_backward(stack, hole, index);
            continue;
        }
        double from = shoulder_depth(stack, first_before(stack, index), stage->first - 1,
                                     stack->bands[stage->first].start);
        describe_forward(stack, hole, index, from);
        place(stack, hole, from, 1);
    }
}

static PlFeature *add_stages(const PlStack *stack, int parent) {
    const PlStage *top = &stack->stages[0], *next = stack->n_stages > 1 ? top + 1 : NULL;
    bool counterbored =
        next && next->radius < top->radius && top->radius < WIDEST_COUNTERBORE_RATIO * next->radius;
    const PlBand *countersink = counterbored ? NULL : find_countersink(stack);
    PlFeatureType type = counterbored  ? PL_FEATURE_COUNTERBORED_HOLE
                         : countersink ? PL_FEATURE_COUNTERSUNK_HOLE
                                       : PL_FEATURE_HOLE;
    PlFeature *hole = pl_reading_add(stack->reading, type, parent);
    double mouth = INFINITY;
    for (int i = 0; i <= top->last; i++)
        mouth = fmin(mouth, stack->bands[i].start);

    claim_bands(stack, hole, 0, counterbored ? next->first - 1 : top->last);
    describe_forward(stack, hole, counterbored, mouth);
    if (counterbored) {
        set_diameter(stack, hole, PL_PARAM_COUNTERBORE_DIAMETER, mouth, top->radius);
        set_depth(stack, hole, PL_PARAM_COUNTERBORE_DEPTH, mouth,
                  shoulder_depth(stack, top->last + 1, next->first - 1, top->end), -top->radius);
    }
    if (countersink)
        set_countersink(stack, hole, countersink);
    place(stack, hole, mouth, 1);
    add_chamfers(stack, 0, top->first - 1, countersink, hole->id);
    add_further_stages(stack, counterbored ? 2 : 1, hole->id);
    return hole;
}

PlFeature *pl_bore_add(PlReading *reading, const int *faces, int count, PlVec3 toward, int parent) {
    /* The axis is that of the largest cylinder or cone. */
    const PlFace *largest = NULL;
    for (int i = 0; i < count; i++) {
        const PlFace *face = &reading->part->faces[faces[i]];
        if ((face->surface.kind == PL_SURFACE_CYLINDER || face->surface.kind == PL_SURFACE_CONE) &&
            (!largest || face->area > largest->area))
            largest = face;
    }
    if (!largest)
        return NULL;

    g_autofree PlBand *bands = g_new(PlBand, count);
    g_autofree PlStage *stages = g_new(PlStage, count);
    PlVec3 axis = largest->surface.axis;
    PlStack stack = {reading,
                     reading->part,
                     largest->surface.origin,
                     axis,
                     pl_vec_perpendicular(axis),
                     bands,
                     stages,
                     count,
                     0};
    pl_stack_survey(&stack, faces, toward);
    if (stack.n_stages == 0)
        return add_cone_alone(&stack, parent);

    g_autoptr(GArray) grooves = g_array_new(false, false, sizeof(PlStage));
    bridge_grooves(&stack, grooves);
    PlFeature *hole = add_stages(&stack, parent);
    for (guint i = 0; i < grooves->len; i += 3) {
        PlStack around = stack;
        around.stages = &g_array_index(grooves, PlStage, i);
        around.n_stages = 3;
        add_groove(&around, 1, hole->id);
    }
    return hole;
}
