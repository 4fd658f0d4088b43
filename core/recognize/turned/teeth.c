/* Teeth and knurls round an axis. Many like faces suggest them, and a section through those counts them. */
#include "core/base/order.h"
#include "core/model/query/round.h"
#include "core/model/query/slice.h"
#include "core/proof/turned/forms.h"
#include "core/recognize/turned/standards.h"
#include "core/recognize/turned/turned.h"

/* Like faces differ in area, and in their distance from the axis, by less than this share. */
static const double LIKE_SHARE = 0.01;

/* Set screws and flats may spoil all but this share of the teeth. */
static const double WHOLE_SHARE = 0.75;

/* The gaps of a gear of ten teeth take 0.38 of its radius. Deeper ones leave blades or fins. */
static const double DEEPEST_GAP = 0.45;

/* Where a flank is cut through, along its length: a set screw may be in the way at one place. */
static const double STATIONS[] = {0.437, 0.13, 0.87};

/* A gap is a V if, this share of its depth from the root, it is less than V_WIDTH of its width as far from
 * the tip. A true V has 0.18. */
static const double NEAR_ROOT = 0.15, V_WIDTH = 0.24;

/* Flanks that lean along the axis by more than this sine are helical, or crossed if they lean both ways. */
static const double LEAST_LEAN = 0.02;

/* Flanks and lands that lean one way by this on average are those of a bevel gear, which has no one diameter.
 */
static const double BEVEL_LEAN = 0.1;

/* Flanks that lean both ways by this make a herringbone. Less is a throat, as on a worm wheel. */
static const double HERRINGBONE_LEAN = 0.3;

/* A gear's teeth are so many modules deep; a belt's and a spline's are shallower than this share of a pitch.
 */
static const PlRange GEAR_DEPTHS = {1.9, 2.7};
static const double DEEPEST_SPLINE = 0.55;

/* The usual depth in modules, which a shifted profile keeps. */
static const double USUAL_DEPTH = 2.25;

/* One gap may be deeper than the rest by this share of their depth, as on a pulley that was drawn by hand. */
static const double UNEVEN_SHARE = 0.15;

/* A diamond knurl has at least this many faces to each tooth of its count: over two rows of pyramids. */
static const double DIAMOND_FACES = 10;

/* A spline is at least this share of its diameter long, and a pulley with no flange is shorter. */
static const double SHORTEST_SPLINE = 0.6;

/* A module is standard when it is this near, and this is its usual pressure angle. */
static const double MODULE_SHARE = 0.004, USUAL_PRESSURE_ANGLE = PL_RADIANS(20);

enum {
    LEAST_LIKE = 8,   /* faces: those of the fewest teeth, less the spoiled ones */
    MOST_AXES = 4,    /* of the spindles that are tried */
    MOST_TRIALS = 24, /* sets of like faces that are cut through on one part */
};

typedef struct {
    PlSurvey *survey;
    PlSpindle spindle;
    const GArray *outline; /* of PlChord, round the axis */
    int count;
    bool internal;
    PlRange radii;
    GArray *faces;
} Wheel;

static const PlChord *chord_at(const GArray *outline, guint i) {
    return &g_array_index(outline, PlChord, i);
}

static double chord_turn(const PlChord *chord) {
    return atan2(pl_vec2_cross(chord->from, chord->to), pl_vec2_dot(chord->from, chord->to));
}

/* Counts how often the outline rises through a radius, if it goes round and does so at one pitch. */
static bool count_teeth(Wheel *wheel, double radius) {
    g_autoptr(GArray) rises = g_array_new(false, false, sizeof(double));
    double turn = 0;
    for (guint i = 0; i < wheel->outline->len; i++) {
        const PlChord *chord = chord_at(wheel->outline, i);
        double from = pl_vec2_length(chord->from), to = pl_vec2_length(chord->to);
        if (from < radius && to >= radius) {
            double at = turn + chord_turn(chord) * (radius - from) / (to - from);
            g_array_append_val(rises, at);
        }
        turn += chord_turn(chord);
    }
    if (fabs(turn) < PL_PI || rises->len < LEAST_LIKE)
        return false;
    double *steps = (double *)(void *)rises->data, first = steps[0];
    for (guint i = 0; i < rises->len; i++)
        steps[i] = fabs((i + 1 < rises->len ? steps[i + 1] : first + turn) - steps[i]);
    g_array_sort(rises, pl_order_doubles);
    double sum = 0, even = 0;
    for (guint i = 0; i < rises->len; i++) {
        bool usual = fabs(steps[i] / steps[rises->len / 2] - 1) < PL_PITCH_PLAY;
        sum += usual ? steps[i] : 0;
        even += usual;
    }
    wheel->count = (int)round(2 * PL_PI * even / fmax(sum, PL_TINY));
    wheel->internal = turn < 0;
    return wheel->count >= PL_LEAST_TEETH && even >= WHOLE_SHARE * wheel->count;
}

static bool is_like(const PlSurvey *survey, int a, int b) {
    const PlFace *faces = survey->part->faces;
    return fabs(faces[a].area - faces[b].area) <= LIKE_SHARE * faces[a].area;
}

/* The faces in the outline that most teeth have. */
static GArray *list_typical(const Wheel *wheel) {
    g_autoptr(GArray) faces = pl_id_list_new();
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    for (guint i = 0; i < wheel->outline->len; i++)
        if (pl_survey_is_open(wheel->survey, chord_at(wheel->outline, i)->face))
            pl_walk_visit(&walk, faces, chord_at(wheel->outline, i)->face);
    pl_survey_sort(wheel->survey, faces);
    GArray *typical = pl_id_list_new();
    for (guint first = 0, last = 0; first < faces->len; first = last) {
        while (last < faces->len && is_like(wheel->survey, pl_ids_get(faces, first), pl_ids_get(faces, last)))
            last++;
        if (2 * (last - first) >= (guint)wheel->count)
            g_array_append_vals(typical, &g_array_index(faces, int, first), last - first);
    }
    return typical;
}

/* The mean, and the root mean square, of the faces' lean along the axis. Flat ends are left out. */
static PlVec2 measure_lean(const Wheel *wheel, const GArray *faces) {
    const PlPart *part = wheel->survey->part;
    double sum = 0, squares = 0, whole = PL_TINY;
    PL_EACH_ID(face, faces) {
        if (pl_spindle_is_faced(wheel->survey, &wheel->spindle, face))
            continue;
        PL_EACH_TRIANGLE(triangle, part, face) {
            PlNode middle;
            double area = pl_triangle_middle(part, triangle, &middle),
                   lean = pl_vec_dot(middle.normal, wheel->spindle.axis);
            sum += area * lean;
            squares += area * lean * lean;
            whole += area;
        }
    }
    return pl_vec2(sum / whole, sqrt(squares / whole));
}

/* Whether a face lies between root and tip, and is no diameter, chamfer or side of the blank. */
static bool is_in_teeth(const Wheel *wheel, int face, PlRange levels) {
    const PlSurvey *survey = wheel->survey;
    const PlPart *part = survey->part;
    PlVec3 origin = wheel->spindle.origin, axis = wheel->spindle.axis;
    double play = PL_SIZE_SLACK(part->tolerance) + PL_SPLINE_STRAY * wheel->radii.high / 2;
    PlRange radii = pl_face_radii(part, face, origin, axis), reach = pl_face_levels(part, face, origin, axis);
    double deeper = play + UNEVEN_SHARE * pl_range_size(wheel->radii);
    if (radii.low < wheel->radii.low - (wheel->internal ? play : deeper) ||
        radii.high > wheel->radii.high + (wheel->internal ? deeper : play) || reach.low < levels.low - play ||
        reach.high > levels.high + play)
        return false;
    bool round = pl_face_is_round(part, face, origin, axis);
    if (round && pl_survey_is(survey, face, PL_SURFACE_CONE))
        return false;
    return !(round || pl_spindle_is_faced(survey, &wheel->spindle, face)) ||
           pl_faces_sweep(part, &face, 1, origin, axis) < PL_PI;
}

/* Straight teeth end where their flanks do. Others may be drawn in bands, or as rows of pyramids. */
static void gather_faces(Wheel *wheel, const GArray *typical, bool straight) {
    const PlPart *part = wheel->survey->part;
    g_autoptr(GArray) flanks = pl_id_list_new();
    PL_EACH_ID(face, typical)
        if (!pl_face_is_round(part, face, wheel->spindle.origin, wheel->spindle.axis))
            pl_ids_add(flanks, face);
    PlRange levels = straight ? pl_faces_levels(part, flanks, wheel->spindle.origin, wheel->spindle.axis)
                              : (PlRange){-INFINITY, INFINITY};
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    for (guint i = 0; i < wheel->outline->len; i++) {
        int face = chord_at(wheel->outline, i)->face;
        if (pl_survey_is_open(wheel->survey, face) && pl_walk_mark(&walk, face) &&
            is_in_teeth(wheel, face, levels))
            pl_ids_add(wheel->faces, face);
    }
    PL_EACH_ID(face, wheel->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_survey_is_open(wheel->survey, next) && pl_walk_mark(&walk, next) &&
                is_in_teeth(wheel, next, levels))
                pl_ids_add(wheel->faces, next);
        }
    }
}

/* The angle over which the outline lies less than a share of the depth from the root. */
static double measure_gaps(const Wheel *wheel, double share) {
    double radius = wheel->internal ? wheel->radii.high - share * pl_range_size(wheel->radii)
                                    : wheel->radii.low + share * pl_range_size(wheel->radii);
    double angle = 0;
    for (guint i = 0; i < wheel->outline->len; i++) {
        const PlChord *chord = chord_at(wheel->outline, i);
        double from = pl_vec2_length(chord->from), to = pl_vec2_length(chord->to);
        double below = CLAMP((radius - fmin(from, to)) / fmax(fabs(to - from), PL_TINY), 0, 1);
        angle += fabs(chord_turn(chord)) * (wheel->internal ? 1 - below : below);
    }
    return angle;
}

/* The normal module, or NAN if the flanks are no involutes. The tip lies one module from the pitch circle.
 * Where the profile is shifted it does not, and the base circle or the depth gives the module. */
static double find_module(const Wheel *wheel, double twist) {
    const PlPart *part = wheel->survey->part;
    double tip = wheel->internal ? wheel->radii.low : wheel->radii.high, side = wheel->internal ? -1 : 1;
    double module = 2 * tip / (wheel->count + 2 * side);
    for (int i = 0; i < 4; i++)
        module = 2 * tip / (wheel->count * hypot(1, twist * (tip - side * module)) + 2 * side);
    double depth = pl_range_size(wheel->radii);
    if (depth < GEAR_DEPTHS.low * module || depth > GEAR_DEPTHS.high * module)
        return NAN;
    double angle = pl_teeth_pressure_angle(part, wheel->faces, wheel->spindle.origin, wheel->spindle.axis,
                                           wheel->count, module);
    const double witnesses[] = {module, module * cos(angle) / cos(USUAL_PRESSURE_ANGLE), depth / USUAL_DEPTH};
    for (guint i = 0; i < G_N_ELEMENTS(witnesses); i++) {
        double standard = pl_module_standardise(witnesses[i], MODULE_SHARE),
               own = acos(cos(angle) * module / standard);
        if (own >= PL_LEAST_PRESSURE_ANGLE && own <= PL_MOST_PRESSURE_ANGLE)
            return standard;
    }
    return fabs(witnesses[1] / module - 1) <= MODULE_SHARE ? module : NAN;
}

/* Whether the gaps end against a flange or a hub that stands over the tips. */
static bool is_flanged(const Wheel *wheel) {
    const PlSurvey *survey = wheel->survey;
    int ends = 0;
    PL_EACH_ID(face, wheel->faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            int next = survey->links[coedge].other;
            if (survey->links[coedge].sense == PL_EDGE_CONCAVE &&
                pl_spindle_is_faced(survey, &wheel->spindle, next))
                ends |= pl_vec_dot(pl_survey_surface(survey, next)->axis, wheel->spindle.axis) > 0 ? 1 : 2;
        }
    }
    return ends == 3;
}

static PlWord name_straight_teeth(const Wheel *wheel, double module, double width) {
    double pitch = 2 * PL_PI * wheel->radii.high / wheel->count;
    if (!isnan(module))
        return PL_WORD_SPUR;
    if (!wheel->internal && is_flanged(wheel))
        return PL_WORD_PULLEY;
    if (pl_range_size(wheel->radii) > DEEPEST_SPLINE * pitch)
        return PL_WORD_SPUR;
    return wheel->internal || width >= SHORTEST_SPLINE * 2 * wheel->radii.high ? PL_WORD_SPLINED
                                                                               : PL_WORD_PULLEY;
}

/* Puts a radius that was measured on splines onto the cylinder that has it, if there is one. */
static double snap_radius(const Wheel *wheel, double radius) {
    PL_EACH_ID(face, wheel->spindle.faces) {
        const PlSurface *surface = pl_survey_surface(wheel->survey, face);
        if (surface->kind == PL_SURFACE_CYLINDER &&
            fabs(surface->radius - radius) <= PL_SPLINE_STRAY * radius / 2)
            return surface->radius;
    }
    return radius;
}

static bool describe(Wheel *wheel) {
    const PlPart *part = wheel->survey->part;
    const PlSpindle *spindle = &wheel->spindle;
    PlRange levels = pl_faces_levels(part, wheel->faces, spindle->origin, spindle->axis),
            radii = pl_faces_radii(part, wheel->faces, spindle->origin, spindle->axis);
    wheel->radii = radii = (PlRange){snap_radius(wheel, radii.low), snap_radius(wheel, radii.high)};
    PlVec2 lean = measure_lean(wheel, wheel->faces);
    double twist = pl_teeth_twist(part, wheel->faces, spindle->origin, spindle->axis),
           middle = (radii.low + radii.high) / 2;
    bool helical = fabs(twist) * middle > LEAST_LEAN, crossed = lean.y > BEVEL_LEAN + fabs(twist) * middle;
    if (fabs(lean.x) > BEVEL_LEAN || pl_range_size(radii) > DEEPEST_GAP * radii.high)
        return false;
    double module = crossed ? NAN : find_module(wheel, helical ? twist : 0);
    bool diamond = crossed && wheel->faces->len >= DIAMOND_FACES * wheel->count &&
                   pl_range_size(radii) < DEEPEST_SPLINE * 2 * PL_PI * radii.high / wheel->count;
    bool pointed = diamond || measure_gaps(wheel, NEAR_ROOT) < V_WIDTH * measure_gaps(wheel, 1 - NEAR_ROOT);
    bool knurl = isnan(module) && pointed && !wheel->internal;

    PlFeature *feature =
        pl_reading_add(wheel->survey->reading, knurl ? PL_FEATURE_KNURL : PL_FEATURE_TEETH, PL_NONE);
    pl_feature_set_word(feature, PL_PARAM_PROFILE,
                        knurl && diamond                                   ? PL_WORD_DIAMOND
                        : helical || (lean.y > HERRINGBONE_LEAN && !knurl) ? PL_WORD_HELICAL
                        : knurl                                            ? PL_WORD_STRAIGHT
                                : name_straight_teeth(wheel, module, pl_range_size(levels)));
    pl_feature_set_number(feature, PL_PARAM_COUNT, wheel->count);
    if (!isnan(module))
        pl_feature_set_number(feature, PL_PARAM_MODULE, module);
    pl_spindle_set_diameter(spindle, feature, knurl ? PL_PARAM_DIAMETER : PL_PARAM_TIP_DIAMETER, levels.high,
                            wheel->internal ? radii.low : radii.high);
    if (!knurl) {
        pl_spindle_set_diameter(spindle, feature, PL_PARAM_ROOT_DIAMETER, levels.low,
                                wheel->internal ? radii.high : radii.low);
        pl_feature_set_flag(feature, PL_PARAM_INTERNAL, wheel->internal);
    }
    pl_spindle_set_length(spindle, feature, knurl ? PL_PARAM_LENGTH : PL_PARAM_WIDTH, levels, radii.high);
    if (helical && !crossed) {
        /* The pitch circle of a helical gear is larger than a spur gear's by the secant of this angle. */
        double angle = isnan(module) ? atan(fabs(twist) * middle)
                                     : asin(fmin(1, fabs(twist) * wheel->count * module / 2));
        pl_feature_set_number(feature, PL_PARAM_HELIX_ANGLE, round(10 * PL_DEGREES(angle)) / 10);
        pl_feature_set_word(feature, PL_PARAM_HAND, twist > 0 ? PL_WORD_RIGHT : PL_WORD_LEFT);
    }
    return pl_survey_propose(wheel->survey, feature, wheel->faces);
}

/* Reads the outline that a flank lies in, if it does. */
static bool read_outline(PlSurvey *survey, const PlSpindle *spindle, const GArray *outline, int flank) {
    PlRange own = pl_range_empty();
    for (guint i = 0; i < outline->len; i++)
        if (chord_at(outline, i)->face == flank)
            own = pl_range_add(pl_range_add(own, pl_vec2_length(chord_at(outline, i)->from)),
                               pl_vec2_length(chord_at(outline, i)->to));
    g_autoptr(GArray) faces = pl_id_list_new();
    Wheel wheel = {survey, *spindle, outline, .faces = faces};
    if (own.low >= own.high || !count_teeth(&wheel, (own.low + own.high) / 2))
        return false;
    g_autoptr(GArray) typical = list_typical(&wheel);
    if (typical->len == 0)
        return false;
    wheel.radii = pl_faces_radii(survey->part, typical, spindle->origin, spindle->axis);
    gather_faces(&wheel, typical, measure_lean(&wheel, typical).y < LEAST_LEAN / 2);
    return faces->len > 0 && describe(&wheel);
}

static bool cut_through(PlSurvey *survey, const PlSpindle *spindle, int flank) {
    PlRange levels = pl_face_levels(survey->part, flank, spindle->origin, spindle->axis);
    for (guint i = 0; i < G_N_ELEMENTS(STATIONS); i++) {
        PlVec3 centre =
            pl_vec_step(spindle->origin, spindle->axis, levels.low + STATIONS[i] * pl_range_size(levels));
        PlTransform frame = pl_transform_frame(centre, spindle->axis, pl_vec_perpendicular(spindle->axis));
        g_autoptr(GArray) chords = pl_part_slice(survey->part, &frame);
        g_autoptr(GPtrArray) outlines = pl_slice_link(chords);
        for (guint k = 0; k < outlines->len; k++)
            if (read_outline(survey, spindle, outlines->pdata[k], flank))
                return true;
    }
    return false;
}

/* Whether the first face could be a flank round the axis, with enough of the others at its distance. */
static bool stand_round(const PlSurvey *survey, const GArray *like, const PlSpindle *spindle) {
    const PlPart *part = survey->part;
    int first = pl_ids_get(like, 0), count = 0;
    double radius = pl_axis_distance(spindle->origin, spindle->axis, part->faces[first].centroid);
    PL_EACH_ID(face, like)
        count += fabs(pl_axis_distance(spindle->origin, spindle->axis, part->faces[face].centroid) - radius) <
                 LIKE_SHARE * radius;
    return count >= LEAST_LIKE && !pl_spindle_is_faced(survey, spindle, first) &&
           !pl_face_is_round(part, first, spindle->origin, spindle->axis);
}

/* The axis of like faces that stand in one whole ring, as on a gear with no bore and no round land. */
static bool fit_axis(const PlSurvey *survey, const GArray *like, PlSpindle *spindle) {
    const PlFace *faces = survey->part->faces;
    PlVec3 centre = {0, 0, 0};
    PL_EACH_ID(face, like)
        centre = pl_vec_step(centre, faces[face].centroid, 1.0 / like->len);
    for (int i = 0; i < 3; i++) {
        *spindle = (PlSpindle){centre, pl_survey_orient(survey, survey->stock.axes[i]), spindle->faces};
        if (stand_round(survey, like, spindle))
            return true;
    }
    return false;
}

/* Returns whether the part was cut through. */
static bool try_like_faces(PlSurvey *survey, GPtrArray *spindles, const GArray *like) {
    int first = pl_ids_get(like, 0);
    if (pl_is_turned(survey, first) || pl_add_rack(survey, like))
        return false;
    for (guint i = 0; i < MIN(spindles->len, MOST_AXES); i++) {
        if (stand_round(survey, like, spindles->pdata[i])) {
            if (cut_through(survey, spindles->pdata[i], first))
                return true;
            break;
        }
    }
    g_autoptr(GArray) none = pl_id_list_new();
    PlSpindle fitted = {.faces = none};
    if (!fit_axis(survey, like, &fitted))
        return false;
    if (cut_through(survey, &fitted, first))
        pl_spindles_require(survey, spindles, fitted.origin, fitted.axis);
    return true;
}

void pl_add_teeth(PlSurvey *survey, GPtrArray *spindles) {
    const GArray *order = survey->order;
    int trials = 0;
    for (guint first = 0, last = 0; first < order->len && trials < MOST_TRIALS; first = last) {
        while (last < order->len &&
               (last == first || is_like(survey, pl_ids_get(order, first), pl_ids_get(order, last))))
            last++;
        for (PlSurfaceKind kind = 0; kind <= PL_SURFACE_FREEFORM && last - first >= LEAST_LIKE; kind++) {
            g_autoptr(GArray) like = pl_id_list_new();
            for (guint i = first; i < last; i++)
                if (pl_survey_is_open(survey, pl_ids_get(order, i)) &&
                    pl_survey_is(survey, pl_ids_get(order, i), kind))
                    pl_ids_add(like, pl_ids_get(order, i));
            trials += like->len >= LEAST_LIKE && try_like_faces(survey, spindles, like);
        }
    }
}
