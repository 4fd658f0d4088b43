#include "core/recognize/machined/bore.h"

#include "core/base/ids.h"
#include "core/proof/forms.h"
#include "core/proof/sharp.h"
#include "core/recognize/machined/ring.h"
#include "core/recognize/machined/stack.h"

/* A cone at a mouth that widens the radius by less than this share only breaks the edge. */
static const double LEAST_COUNTERSINK_SHARE = PL_JUST_UNDER(0.12);

/* A recess more than this many times as wide as the hole in its floor is a hole of its own. */
static const double WIDEST_COUNTERBORE_RATIO = PL_JUST_UNDER(4);

static void claim_bands(const PlStack *stack, const PlFeature *feature, int first, int last) {
    for (const PlBand *band = &stack->bands[first]; band < &stack->bands[last + 1]; band++)
        if (!band->groove)
            pl_reading_claim(stack->reading, feature, band->face,
                             band->kind == PL_BAND_WALL || band->kind == PL_BAND_ROUND ? PL_CLASS_WALL
                                                                                       : PL_CLASS_FLOOR);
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

static void add_chamfer(const PlStack *stack, const PlBand *band, int parent) {
    PlFeature *chamfer = pl_reading_add(stack->reading, PL_FEATURE_CHAMFER, parent);
    double rim = band->facing > 0 ? band->depths.low : band->depths.high;
    pl_reading_claim(stack->reading, chamfer, band->face, PL_CLASS_CHAMFER);
    pl_feature_set_number(chamfer, PL_PARAM_WIDTH, pl_range_size(band->radii));
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE, 90 - included_angle(stack, band) / 2);
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, true);
    pl_feature_mark(chamfer, PL_MARK_DISTANCE, PL_PARAM_WIDTH, pl_stack_point(stack, rim, band->radii.low),
                    pl_stack_point(stack, rim, band->radii.high));
    place(stack, chamfer, rim, band->facing);
}

static bool is_same_cone(const PlStack *stack, const PlBand *a, const PlBand *b) {
    const PlPart *part = stack->part;
    return a && b &&
           pl_surface_same(&part->faces[a->face].surface, &part->faces[b->face].surface,
                           part->faces[a->face].centroid, PL_PAIR_SLACK(part->tolerance),
                           PL_PAIR_SLACK(part->angle_tolerance));
}

/* Makes a chamfer of each cone from `first` to `last`, with all its pieces, unless it is `spared`. */
static void add_chamfers(const PlStack *stack, int first, int last, const PlBand *spared, int parent) {
    for (int i = first; i <= last; i++) {
        PlBand whole = stack->bands[i];
        if (whole.kind != PL_BAND_CONE || whole.groove || is_same_cone(stack, &whole, spared))
            continue;
        int start = i;
        for (; i < last && is_same_cone(stack, &whole, &stack->bands[i + 1]); i++)
            whole = pl_range_size(stack->bands[i + 1].radii) > pl_range_size(whole.radii)
                        ? stack->bands[i + 1]
                        : whole;
        add_chamfer(stack, &whole, parent);
        for (; start <= i; start++)
            pl_reading_claim(stack->reading,
                             pl_reading_feature(stack->reading, (int)stack->reading->features->len - 1),
                             stack->bands[start].face, PL_CLASS_CHAMFER);
    }
}

/* The cone before the first wall, if it is wide enough to seat a screw. */
static const PlBand *find_countersink(const PlStack *stack) {
    const PlStage *stage = &stack->stages[0];
    const PlBand *widest = NULL;
    double share = stack->reading->kind == PL_KIND_SHEET ? 0 : LEAST_COUNTERSINK_SHARE;
    for (const PlBand *band = stack->bands; band < &stack->bands[stage->first]; band++)
        if (band->kind == PL_BAND_CONE && band->facing > 0 &&
            band->radii.high > (widest ? widest->radii.high : stage->radius * (1 + share)))
            widest = band;
    return widest;
}

static void set_countersink(const PlStack *stack, PlFeature *hole, const PlBand *cone) {
    double apex =
        pl_vec_dot(pl_vec_sub(stack->part->faces[cone->face].surface.origin, stack->origin), stack->inward);
    set_diameter(stack, hole, PL_PARAM_COUNTERSINK_DIAMETER, cone->depths.low, cone->radii.high);
    pl_feature_set_number(hole, PL_PARAM_COUNTERSINK_ANGLE, included_angle(stack, cone));
    pl_feature_mark_angle(hole, PL_PARAM_COUNTERSINK_ANGLE, pl_stack_point(stack, apex, 0),
                          pl_stack_point(stack, cone->depths.low, -cone->radii.high),
                          pl_stack_point(stack, cone->depths.low, cone->radii.high));
    for (int i = 0; i < stack->n_bands; i++)
        if (is_same_cone(stack, cone, &stack->bands[i]))
            pl_reading_claim(stack->reading, hole, stack->bands[i].face, PL_CLASS_CHAMFER);
}

/* A stack with no wall: a spot drill's mark, or a countersink that runs right through. */
static PlFeature *add_cone_alone(const PlStack *stack, int parent) {
    const PlBand *cone = stack->bands, *bottom = pl_stack_bottom(stack);
    while (cone->kind != PL_BAND_CONE)
        cone++;
    PlRange span = pl_stack_span(stack);
    PlFeature *hole =
        pl_reading_add(stack->reading, bottom ? PL_FEATURE_HOLE : PL_FEATURE_COUNTERSUNK_HOLE, parent);
    claim_bands(stack, hole, 0, stack->n_bands - 1);
    set_diameter(stack, hole, PL_PARAM_DIAMETER, bottom ? span.low : span.high,
                 bottom ? cone->radii.high : cone->radii.low);
    set_depth(stack, hole, PL_PARAM_DEPTH, span.low, span.high, 0);
    set_through(hole, !bottom);
    if (bottom) {
        pl_feature_set_number(hole, PL_PARAM_TAPER, included_angle(stack, cone));
        pl_feature_set_word(hole, PL_PARAM_BOTTOM,
                            bottom->kind == PL_BAND_FLAT ? PL_WORD_FLAT : PL_WORD_CONICAL);
    } else {
        set_countersink(stack, hole, cone);
    }
    place(stack, hole, span.low, 1);
    return hole;
}

/* The last band before the next stage, or the end of the stack. */
static int last_after(const PlStack *stack, int stage) {
    return stage + 1 < stack->n_stages ? stack->stages[stage + 1].first - 1 : stack->n_bands - 1;
}

static bool narrows_after(const PlStack *stack, int stage) {
    return stage + 1 < stack->n_stages ? stack->stages[stage + 1].radius < stack->stages[stage].radius
                                       : pl_stack_bottom(stack) != NULL;
}

static void add_grooves(const PlStack *stack, int stage, int parent) {
    int last = narrows_after(stack, stage) ? last_after(stack, stage) : stack->stages[stage].last;
    for (int i = stack->stages[stage].first; i <= last; i++) {
        int groove = stack->bands[i].groove;
        if (!groove)
            continue;
        g_autoptr(GArray) faces = pl_id_list_new();
        for (int j = i; j <= last; j++) {
            if (stack->bands[j].groove == groove) {
                pl_ids_add(faces, stack->bands[j].face);
                i = j;
            }
        }
        pl_ring_add(stack->reading, faces, stack->origin, pl_vec_negate(stack->inward), true, parent);
    }
}

/* The coedge of the first ledge on a stage's wall, which need not be a face of the stack, and its depth. */
static int find_ledge(const PlStack *stack, const PlStage *stage, double *depth) {
    int ledge = PL_NONE;
    *depth = INFINITY;
    for (int i = stage->first; i <= stage->last; i++) {
        double level = INFINITY;
        int coedge = stack->bands[i].kind == PL_BAND_WALL && !stack->bands[i].groove
                         ? pl_sharp_find_ledge(stack->reading, stack->bands[i].face, stack->inward, &level)
                         : PL_NONE;
        if (level - pl_vec_dot(stack->origin, stack->inward) < *depth) {
            *depth = level - pl_vec_dot(stack->origin, stack->inward);
            ledge = coedge;
        }
    }
    return ledge;
}

/* Makes a chamfer of a cone in the corner between a wall and a flat, so that depths are measured past it. */
static void add_corner_chamfer(const PlStack *stack, const PlBand *cone, const PlBand *flat, int parent) {
    PlFeature *chamfer = pl_reading_add(stack->reading, PL_FEATURE_CHAMFER, parent);
    for (const PlBand *piece = cone; piece < flat; piece++)
        pl_reading_claim(stack->reading, chamfer, piece->face, PL_CLASS_CHAMFER);
    pl_feature_set_number(chamfer, PL_PARAM_WIDTH, pl_range_size(cone->radii));
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE, 90 - included_angle(stack, cone) / 2);
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, false);
    pl_feature_mark(chamfer, PL_MARK_DISTANCE, PL_PARAM_WIDTH,
                    pl_stack_point(stack, cone->depths.high, cone->radii.low),
                    pl_stack_point(stack, cone->depths.high, cone->radii.high));
    place(stack, chamfer, cone->depths.high, 1);
}

/* The flat that a cone after a stage's wall only breaks the corner of, or NULL. */
static const PlBand *find_chamfered_flat(const PlStack *stack, int index) {
    const PlBand *cone = &stack->bands[stack->stages[index].last + 1],
                 *last = &stack->bands[last_after(stack, index)];
    if (cone >= last || cone->kind != PL_BAND_CONE || cone->facing <= 0 || cone->groove)
        return NULL;
    const PlBand *flat = cone + 1;
    while (flat < last && is_same_cone(stack, cone, flat))
        flat++;
    return flat->kind == PL_BAND_FLAT && flat->facing > 0 &&
                   pl_is_corner_chamfer(stack->part, (PlHalfSection){cone->depths, cone->radii},
                                        flat->depths.low)
               ? flat
               : NULL;
}

/* The band that a tool as wide as the stage would come down on, and the depth where it would. A chamfer in
 * the corner there becomes a child of `hole`. */
static const PlBand *find_shoulder(const PlStack *stack, int index, int hole, double *depth) {
    const PlStage *stage = &stack->stages[index];
    if (find_ledge(stack, stage, depth) != PL_NONE &&
        *depth < stage->end - PL_SIZE_SLACK(stack->part->tolerance))
        return NULL;
    const PlBand *flat = find_chamfered_flat(stack, index);
    *depth = flat ? flat->depths.low : fmin(*depth, stage->end);
    if (flat) {
        add_corner_chamfer(stack, &stack->bands[stage->last + 1], flat, hole);
        return flat;
    }
    for (const PlBand *band = &stack->bands[stage->last + 1]; band <= &stack->bands[last_after(stack, index)];
         band++) {
        if (band->groove && stack->reading->faces[band->face].feature == PL_NONE)
            return NULL;
        if (band->facing <= 0 ||
            (band->groove && band->kind != PL_BAND_FLAT && band->radii.low >= stage->radius))
            continue;
        if (band->kind == PL_BAND_FLAT)
            *depth = band->depths.low;
        else if (band->groove && band->kind == PL_BAND_CONE)
            *depth = band->depths.low + pl_range_size(band->depths) * (band->radii.high - stage->radius) /
                                            pl_range_size(band->radii);
        return band;
    }
    return NULL;
}

/* A flat bottom may be a face that is shared with another feature, and have a fillet round it. */
static void describe_flat_bottom(const PlStack *stack, PlFeature *hole, const PlStage *stage) {
    const PlPart *part = stack->part;
    const PlBand *next = stage->last + 1 < stack->n_bands ? &stack->bands[stage->last + 1] : NULL;
    int fillet = next && next->kind == PL_BAND_ROUND && !next->groove ? next->face : PL_NONE;
    double depth;
    int ledge = find_ledge(stack, stage, &depth);
    if (ledge != PL_NONE) {
        pl_feature_set_word(hole, PL_PARAM_BOTTOM, PL_WORD_FLAT);
        fillet = pl_sharp_passes(stack->reading, part->coedges[ledge].neighbour, PL_PAST_BLENDS)
                     ? part->coedges[ledge].neighbour
                     : fillet;
    }
    if (fillet == PL_NONE)
        return;
    pl_feature_set_word(hole, PL_PARAM_BOTTOM, PL_WORD_FLAT_WITH_RADIUS);
    if (part->faces[fillet].surface.kind == PL_SURFACE_TORUS)
        pl_feature_set_number(hole, PL_PARAM_PLANAR_RADIUS, part->faces[fillet].surface.minor_radius);
}

static void describe_bottom(const PlStack *stack, PlFeature *hole, const PlStage *stage,
                            const PlBand *bottom) {
    if (bottom && bottom->kind == PL_BAND_FLAT)
        pl_feature_set_word(hole, PL_PARAM_BOTTOM, PL_WORD_FLAT);
    if (!bottom || bottom->kind == PL_BAND_FLAT)
        describe_flat_bottom(stack, hole, stage);
    else if (!bottom->groove)
        pl_feature_set_word(hole, PL_PARAM_BOTTOM,
                            bottom->kind == PL_BAND_BALL ? PL_WORD_SPHERICAL : PL_WORD_CONICAL);
    if (bottom && !bottom->groove && bottom->kind == PL_BAND_CONE)
        pl_feature_set_number(hole, PL_PARAM_TIP_ANGLE, included_angle(stack, bottom));
}

static void set_across(const PlStack *stack, PlFeature *hole, const PlStage *stage, double mouth) {
    const PlSurface *flat = &stack->part->faces[stack->flat].surface;
    PlVec3 centre = pl_stack_point(stack, mouth, 0);
    pl_reading_claim(stack->reading, hole, stack->flat, PL_CLASS_WALL);
    pl_feature_set_number(hole, PL_PARAM_ACROSS, stage->radius + pl_surface_distance(flat, centre));
    pl_feature_mark(hole, PL_MARK_DISTANCE, PL_PARAM_ACROSS, pl_surface_project(flat, centre),
                    pl_vec_step(centre, flat->axis, stage->radius));
}

/* Describes a stage as the hole that is drilled from the mouth down to its end. */
static void describe_stage(const PlStack *stack, PlFeature *hole, int index, PlRange span, bool stopped) {
    const PlStage *stage = &stack->stages[index];
    bool is_last = index == stack->n_stages - 1, narrows = narrows_after(stack, index);
    int last = last_after(stack, index);
    claim_bands(stack, hole, stage->first, narrows || is_last ? last : stage->last);
    add_grooves(stack, index, hole->id);

    /* A wall that opens into a wider one is drilled to that one's shoulder. */
    double end = is_last ? span.high : stage->end;
    for (int i = stage->last + 1; i <= last && !narrows && !is_last; i++)
        end = stack->bands[i].kind == PL_BAND_FLAT && !stack->bands[i].groove ? stack->bands[i].depths.low
                                                                              : end;
    const PlBand *bottom = narrows || stopped ? find_shoulder(stack, index, hole->id, &end) : NULL;
    if (narrows || stopped)
        describe_bottom(stack, hole, stage, bottom);
    set_diameter(stack, hole, PL_PARAM_DIAMETER, span.low, stage->radius);
    set_depth(stack, hole, PL_PARAM_DEPTH, span.low, end, stage->radius);
    if (stack->bands[stage->first].facing != 0)
        pl_feature_set_number(hole, PL_PARAM_TAPER, included_angle(stack, &stack->bands[stage->first]));
    set_through(hole, !narrows && !stopped);
    if (stack->flat != PL_NONE && (is_last || !narrows))
        set_across(stack, hole, stage, span.low);
    place(stack, hole, span.low, 1);
    if (is_last && !narrows)
        add_chamfers(stack, stage->last + 1, last, NULL, hole->id);
}

static int find_narrowest(const PlStack *stack) {
    int stage = 0;
    while (stage + 1 < stack->n_stages && narrows_after(stack, stage))
        stage++;
    return stage;
}

static PlFeature *add_first_stages(const PlStack *stack, PlRange span, bool stopped, int parent, int *next) {
    const PlStage *top = &stack->stages[0];
    bool shouldered = stack->n_stages > 1 && stack->bands[top->last].radii.low >
                                                 top[1].radius + PL_SIZE_SLACK(stack->part->tolerance);
    bool counterbored = shouldered && top->radius < WIDEST_COUNTERBORE_RATIO * top[1].radius;
    const PlBand *countersink = counterbored ? NULL : find_countersink(stack);
    PlFeature *hole = pl_reading_add(stack->reading,
                                     counterbored  ? PL_FEATURE_COUNTERBORED_HOLE
                                     : countersink ? PL_FEATURE_COUNTERSUNK_HOLE
                                                   : PL_FEATURE_HOLE,
                                     parent);
    claim_bands(stack, hole, 0, counterbored ? top[1].first - 1 : top->last);
    describe_stage(stack, hole, counterbored, span, stopped && counterbored == stack->n_stages - 1);
    if (counterbored) {
        double depth;
        add_grooves(stack, 0, hole->id);
        find_shoulder(stack, 0, hole->id, &depth);
        set_diameter(stack, hole, PL_PARAM_COUNTERBORE_DIAMETER, span.low, top->radius);
        set_depth(stack, hole, PL_PARAM_COUNTERBORE_DEPTH, span.low, depth, -top->radius);
    }
    if (countersink)
        set_countersink(stack, hole, countersink);
    add_chamfers(stack, 0, top->first - 1, countersink, hole->id);
    *next = counterbored + 1;
    return hole;
}

/* The steps that are cut from the far side: the first is a child of `parent`, and the rest are its children.
 */
static void add_far_stages(PlStack *stack, PlRange span, int parent) {
    pl_stack_turn(stack);
    span = (PlRange){-span.high, -span.low};
    for (int index = 0; index < find_narrowest(stack); index++) {
        PlFeature *hole = pl_reading_add(stack->reading, PL_FEATURE_HOLE, parent);
        claim_bands(stack, hole, 0, index == 0 ? stack->stages[0].first : -1);
        describe_stage(stack, hole, index, span, false);
        if (index == 0) {
            add_chamfers(stack, 0, stack->stages[0].first - 1, NULL, hole->id);
            parent = hole->id;
        }
    }
}

PlFeature *pl_bore_propose(PlReading *reading, const int *faces, int count, PlVec3 toward, int parent,
                           unsigned way) {
    g_auto(PlStack) stack = pl_stack_new(reading, faces, count, toward);
    if (stack.n_bands == 0)
        return NULL;
    if (way & PL_BORE_TURNED)
        pl_stack_turn(&stack);
    if (stack.n_stages == 0)
        return add_cone_alone(&stack, parent);

    PlRange span = pl_stack_span(&stack);
    int index, narrowest = find_narrowest(&stack);
    PlFeature *hole = add_first_stages(&stack, span, way & PL_BORE_BLIND, parent, &index);
    for (; index <= narrowest; index++)
        describe_stage(&stack, pl_reading_add(reading, PL_FEATURE_HOLE, hole->id), index, span,
                       (way & PL_BORE_BLIND) && index == stack.n_stages - 1);
    if (narrowest + 1 < stack.n_stages)
        add_far_stages(&stack, span, hole->id);
    return hole;
}
